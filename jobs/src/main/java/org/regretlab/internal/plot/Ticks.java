package org.regretlab.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.internal.text.Numbers;

/** Chooses the finest round ticks whose labels stay clear of each other along an axis of this length. */
record Ticks(Scale scale, double length, boolean horizontal) {
    private static final int MOST = 8;
    private static final double CLEARANCE = 6;
    private static final double ROW = 14;

    /** @param natural the data's own places, which serve as ticks if they are round enough and all fit */
    List<Tick> choose(double... natural) {
        List<double[]> choices = new ArrayList<>();
        if (Arrays.stream(natural).allMatch(value -> Double.parseDouble(Numbers.rounded(value, 3)) == value)) {
            choices.add(natural);
        }
        if (scale.kind() != Scale.Kind.LINEAR) {
            choices.add(powers(1, 1, 2, 5));
            choices.add(powers(1, 1, 3));
            IntStream.of(1, 2, 3, 4, 5, 10, 20, 50, 100).forEach(stride -> choices.add(powers(stride, 1)));
        }
        double unit = Math.pow(10, Math.floor(Math.log10(scale.high() / MOST - scale.low() / MOST)));
        DoubleStream.of(1, 2, 5, 10, 20, 50).forEach(step -> choices.add(multiples(step * unit)));
        List<List<Tick>> labelled = choices.stream()
                .filter(values -> values.length <= MOST)
                .map(this::labelled)
                .toList();
        return Stream.concat(
                        labelled.stream().filter(ticks -> ticks.size() > 1 && fit(ticks)),
                        labelled.stream().filter(ticks -> !ticks.isEmpty()).map(this::thinned))
                .findFirst()
                .orElse(List.of());
    }

    /** Every nth tick, for the least n at which they fit. */
    List<Tick> thinned(List<Tick> ticks) {
        for (int stride = 1; ; stride++) {
            int every = stride;
            List<Tick> kept = IntStream.range(0, ticks.size())
                    .filter(i -> i % every == 0)
                    .mapToObj(ticks::get)
                    .toList();
            if (fit(kept)) {
                return kept;
            }
        }
    }

    private boolean fit(List<Tick> ticks) {
        return IntStream.range(1, ticks.size())
                .allMatch(i -> (ticks.get(i).share() - ticks.get(i - 1).share()) * length
                        >= (horizontal
                                ? (ticks.get(i).width() + ticks.get(i - 1).width()) / 2 + CLEARANCE
                                : ROW));
    }

    private List<Tick> labelled(double[] values) {
        boolean scientific =
                Arrays.stream(values).map(Math::abs).anyMatch(size -> size >= 1e6 || (size > 0 && size < 0.999e-3));
        return Arrays.stream(values)
                .mapToObj(value -> Tick.of(scale.share(value), value, scientific))
                .toList();
    }

    private double[] multiples(double step) {
        double first = Math.ceil(scale.low() / step);
        return IntStream.rangeClosed(0, MOST)
                .mapToDouble(i -> (first + i) * step)
                .filter(scale::holds)
                .toArray();
    }

    /** These multiples of every nth power of ten. A symlog scale has them on both sides of a zero. */
    private double[] powers(int stride, int... multiples) {
        boolean log = scale.kind() == Scale.Kind.LOG;
        int lowest = (int) Math.floor(Math.log10(log ? scale.low() : scale.knee()));
        int highest = (int) Math.ceil(Math.log10(Math.max(scale.high(), -scale.low())));
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.rangeClosed(lowest, highest)
                                .filter(power -> (log ? power : power - lowest + 1) % stride == 0)
                                .boxed()
                                .flatMapToDouble(power -> Arrays.stream(multiples)
                                        .mapToDouble(multiple -> multiple * Math.pow(10, power)))
                                .flatMap(value -> DoubleStream.of(value, -value)))
                .filter(scale::holds)
                .sorted()
                .toArray();
    }
}
