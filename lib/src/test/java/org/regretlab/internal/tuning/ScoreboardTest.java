package org.regretlab.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.regretlab.internal.simulation.Curve;

class ScoreboardTest {
    private static final double LOST = Double.POSITIVE_INFINITY;

    private final Scoreboard board = new Scoreboard(100);

    /** A trial with these costs on its seeds. */
    private Point add(double... totals) {
        TrialCosts costs = new TrialCosts();
        for (int seed = 0; seed < totals.length; seed++) {
            costs.add(seed, 0, new Curve(new double[] {totals[seed]}), null, null, "test");
        }
        Point point = new Point(List.of((double) board.entries().size()));
        board.add(new Scoreboard.Entry(point, 1, costs));
        return point;
    }

    @Test
    void oneDivergedSeedMakesATrialWorseThanAnyWithNone() {
        add(5, LOST);
        assertThat(add(1, LOST)).isEqualTo(board.leader().point());
        assertThat(add(1e9, 1e9)).isEqualTo(board.leader().point());
    }

    @Test
    void negativeCostsRankAndTieAsPositiveOnesDo() {
        add(-900, -900);
        Point best = add(-1000, -1000);
        assertThat(board.leader().point()).isEqualTo(best);
        assertThat(board.beats(-1000, -999.9)).isFalse();
        assertThat(board.beats(-1000, -999)).isTrue();
    }

    @Test
    void aTieDoesNotGoToATrialThatCostsMoreThanTheOneToMatch() {
        Point early = add(1000.2);
        Point late = new Point(List.of(9.0));
        board.add(new Scoreboard.Entry(late, 2, TrialCosts.supposed(1, 1000)));
        assertThat(board.leader().point()).isEqualTo(early);
        board.mustMatch(late);
        assertThat(board.leader().point()).isEqualTo(late);
    }

    @Test
    void losingTheDearestSeedIsNoMerit() {
        Point better = add(10, LOST, 1000);
        add(20, 30, LOST);
        assertThat(board.leader().point()).isEqualTo(better);
    }

    @Test
    void aTrialThatSharesNoSeedWithTheOthersCannotLead() {
        add(1000, LOST);
        add(LOST, 1);
        assertThat(add(900, LOST)).isEqualTo(board.leader().point());
    }
}
