package org.regretlab.internal.sweep.read;

import java.util.List;
import java.util.stream.LongStream;
import org.regretlab.api.Parameter;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Origin;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.TuneLimits;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Ladder;
import org.regretlab.internal.tuning.Tuner;
import org.regretlab.internal.yaml.Problems;
import org.regretlab.internal.yaml.Problems.Fault;

/** Reads {@code tune} as a parameter's value, and the key {@code tuning}. */
final class TuneReader {

    private static final Parameter SEEDS =
            Parameter.integer("seeds", "").atLeast(1).atMost(SweepLimits.TUNING_SEEDS);
    private static final Parameter BUDGET = Parameter.integer("budget", "").atLeast(1);
    private static final String UPGRADE = "upgrade";

    private TuneReader() {}

    /** Whether this is {@code tune} or {@code {tune: ...}}. */
    static boolean isWritten(KeyedNode at) {
        return at.isScalar()
                ? at.word("").equals(TuneLimits.WORD)
                : at.field(TuneLimits.WORD).isPresent();
    }

    /** The fault of {@code tune} anywhere but on a controller's parameter. */
    static Fault misplaced(KeyedNode at) {
        return at.fault(
                "only the numbers of a controller can be tuned, as in {type: osc, eta: tune}. Give a value here, or a list of the values to compare");
    }

    /** The limits of a controller's parameter. */
    static TuneLimits limits(KeyedNode at, Parameter parameter) {
        if (parameter.kind() != Parameter.Kind.INTEGER && parameter.kind() != Parameter.Kind.NUMBER) {
            throw at.fault("only a number can be tuned, and " + parameter.name() + " is "
                    + Declarations.accepted(parameter) + ". Give a value, or a list of the values to compare");
        }
        Ladder whole = new Ladder(parameter, TuneLimits.NONE, Integer.MAX_VALUE);
        if (whole.isEmpty()) {
            throw at.fault("`tune` tries the values 2^(k/2), but " + parameter.name() + " is "
                    + Declarations.accepted(parameter) + ". Give a list of the values to compare");
        }
        if (at.isScalar()) {
            return TuneLimits.NONE;
        }
        if (at.fields().size() > 1) {
            throw at.fault("limits go inside `tune`. Write {tune: {from: 1, to: 500}}");
        }
        KeyedNode given = at.field(TuneLimits.WORD).orElseThrow();
        if (!given.isMap()) {
            throw given.fault(given.expected("limits such as {from: 1, to: 500}")
                            .getMessage() + ". For no limits, write `" + parameter.name() + ": tune`");
        }
        given.allowOnly(List.of("from", "to"));
        TuneLimits limits = new TuneLimits(
                number(given, parameter.orWords().named("from"), TuneLimits.NONE.from()),
                number(given, parameter.orWords().named("to"), TuneLimits.NONE.to()));
        if (limits.from() > limits.to()) {
            throw given.fault("`from` is " + Numbers.exact(limits.from()) + ", which is above the "
                    + Numbers.exact(limits.to()) + " of `to`. Swap them");
        }
        if (new Ladder(parameter, limits, Integer.MAX_VALUE).isEmpty()) {
            throw given.fault(
                    "`tune` tries the rounded values 2^(k/2), and none lies within these limits; the nearest is "
                            + Numbers.exact(whole.nearest(Double.isFinite(limits.from()) ? limits.from() : limits.to()))
                            + ". Widen them, or give a list of values");
        }
        return limits;
    }

    static TuningOptions options(KeyedNode root) {
        KeyedNode at = root.field(TuningOptions.KEY).orElse(null);
        if (at == null) {
            return TuningOptions.DEFAULT;
        }
        if (!at.isMap()) {
            throw at.expected("options such as {seeds: 5, budget: 200}");
        }
        at.allowOnly(List.of(SEEDS.name(), BUDGET.name(), UPGRADE));
        return new TuningOptions(
                (int) number(at, SEEDS, TuningOptions.DEFAULT.seeds()),
                (int) number(at, BUDGET, TuningOptions.DEFAULT.budget()),
                at.chooses(UPGRADE, "false", "true", "true or false"));
    }

    /** Checks what needs the whole of a sweep that tunes. */
    static void check(Grid grid, KeyedNode root, Problems problems) {
        TuningOptions options = grid.tuning();
        Origin budget = root.field(TuningOptions.KEY)
                .map(at -> at.keyOrigin(BUDGET.name()))
                .orElse(root.keyOrigin(Role.CONTROLLERS.key()));
        int most = Tuner.mostParameters(grid);
        if (options.allowance() < 1 + 2 * most) {
            problems.add(budget.fault("a budget of " + options.allowance() + " is too small to start: a search of "
                    + Numbers.counted(most, "parameter") + " needs " + (1 + 2 * most)
                    + " trials to step each way, and usually takes about " + Tuner.usualTrials(most)
                    + ". Raise tuning.budget"));
        }
        if ((double) grid.searchCount() * options.allowance() > SweepLimits.TRIALS) {
            problems.add(
                    budget.fault("the searches may try " + Numbers.grouped(grid.searchCount() * options.allowance())
                            + " configs in all, past the limit of " + Numbers.grouped(SweepLimits.TRIALS)
                            + ". Lower tuning.budget, or split the sweep"));
        }
        LongStream.range(TuningOptions.FIRST_SEED, TuningOptions.FIRST_SEED + options.mostSeeds())
                .filter(seed -> grid.seedIndex(seed) >= 0)
                .findFirst()
                .ifPresent(seed -> problems.add(root.keyOrigin("seeds")
                        .fault("searches tune on the seed " + seed + ", so it would flatter them. Take other seeds")));
    }

    private static double number(KeyedNode map, Parameter key, double usual) {
        return map.field(key.name()).map(at -> AxisReader.single(at, key)).orElse(usual);
    }
}
