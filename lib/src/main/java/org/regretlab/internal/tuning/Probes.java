package org.regretlab.internal.tuning;

import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What no step from rung to rung reaches, for a leader that no such step improves. */
record Probes(SearchSpace space, Scoreboard board, Point leader) {
    /** Rungs that are a factor of 8 apart in their distance from 1. */
    private static final double[] FRACTIONS = {0.875, 0.9844, 0.99805};

    /** Into the gap below 1 from either side of it, and to 0 and past it. */
    Stream<Point> leaps() {
        return along(axis -> DoubleStream.concat(fractions(axis), otherSide(axis)));
    }

    /** Half way to each neighbour that is worse by more than a tie. */
    Stream<Point> halfSteps() {
        return along(axis -> IntStream.of(-1, 1)
                .mapToObj(side -> space.step(leader, axis, side))
                .filter(next -> !space.ladders().get(axis).whole() && loses(next))
                .mapToDouble(next -> Math.copySign(Math.sqrt(leader.get(axis) * next.get(axis)), next.get(axis)))
                .map(value -> Ladder.rounded(value, 3)));
    }

    private DoubleStream fractions(int axis) {
        double size = Math.abs(leader.get(axis));
        return !space.ladders().get(axis).whole() && (size == Ladder.LAST_BELOW_ONE || size == 1)
                ? DoubleStream.of(FRACTIONS).map(fraction -> Math.copySign(fraction, leader.get(axis)))
                : DoubleStream.empty();
    }

    /** A scan of the other sign, if the parameter is known to have one, or if its cost does not rise towards 0. */
    private DoubleStream otherSide(int axis) {
        Ladder ladder = space.ladders().get(axis);
        int other = leader.get(axis) < 0 ? 1 : -1;
        if (!ladder.isSigned() && (ladder.whole() || loses(space.step(leader, axis, other)))) {
            return DoubleStream.empty();
        }
        double middle =
                ladder.nearest(other * Math.abs(space.start().orElseThrow().get(axis)));
        return DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.rangeClosed(-Compass.REACH, Compass.REACH)
                        .mapToDouble(i -> ladder.step(middle, i * Compass.STRIDE))
                        .filter(value -> value * other > 0));
    }

    private boolean loses(Point point) {
        return board.beats(board.cost(leader), board.cost(point));
    }

    private Stream<Point> along(IntFunction<DoubleStream> values) {
        return space.axes(any -> true).stream()
                .flatMap(axis -> values.apply(axis)
                        .filter(space.ladders().get(axis)::holds)
                        .mapToObj(value -> leader.with(axis, value)))
                .filter(space::admits);
    }
}
