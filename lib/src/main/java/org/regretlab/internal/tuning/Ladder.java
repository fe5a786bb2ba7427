package org.regretlab.internal.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regretlab.api.Parameter;
import org.regretlab.internal.sweep.grid.TuneLimits;

/**
 * The values that a search steps along for one parameter. Its rungs are the same for all searches, ±2^(k/2) rounded to
 * three digits or to a whole number, so that equal trials are found by their content. From a value between 0.707 and 1 the
 * rungs are 1 − 2^(−k/2), since what matters in a forgetting factor is its distance from 1.
 */
public final class Ladder {
    /** The step size, which the best value of every other parameter depends on. */
    static final String PACE = "eta";

    static final double LAST_BELOW_ONE = 0.707;

    /** Windows on the past, which has no more steps than the horizon. */
    private static final Set<String> WINDOWS = Set.of("m", "m2");

    private static final double[] NUMBERS =
            mirrored(IntStream.rangeClosed(-120, 120).mapToDouble(Ladder::power));
    private static final double[] WITH_FRACTIONS = mirrored(DoubleStream.concat(
            Arrays.stream(NUMBERS),
            IntStream.rangeClosed(4, 40)
                    .mapToDouble(k -> BigDecimal.ONE
                            .subtract(BigDecimal.valueOf(power(-k)))
                            .doubleValue())));
    private static final double[] WHOLE_NUMBERS =
            mirrored(IntStream.rangeClosed(-2, 60).mapToDouble(k -> Math.rint(StrictMath.pow(2, k / 2.0))));

    private final Parameter parameter;
    private final TuneLimits limits;
    private final double most;

    /** It is empty if no rung lies within the limits. */
    public Ladder(Parameter parameter, TuneLimits limits, int horizon) {
        this.parameter = parameter;
        this.limits = limits;
        double least = rungs(Double.POSITIVE_INFINITY, false)
                .filter(value -> value >= 0)
                .findFirst()
                .orElse(0);
        this.most = isWindow() ? Math.max(horizon, least) : Double.POSITIVE_INFINITY;
    }

    public boolean isEmpty() {
        return rungs(most, true).findAny().isEmpty();
    }

    /** The rung that is nearest in ratio; one of the same sign, and one that is no fraction, if there is any. */
    public double nearest(double value) {
        boolean fine = rungs(most, false).findAny().isEmpty();
        return rungs(most, fine)
                .reduce((a, b) -> distance(a, value) < distance(b, value) ? a : b)
                .orElseThrow();
    }

    /** So many rungs up from any value, or as many as there are on its side of 0. */
    double step(double from, int count) {
        double[] ahead = rungs(most, isFraction(from))
                .filter(value -> value * from >= 0 && (value - from) * count > 0)
                .toArray();
        int taken = Math.min(Math.abs(count), ahead.length);
        return taken == 0 ? from : ahead[count > 0 ? taken - 1 : ahead.length - taken];
    }

    /** Whether a value may be tried, on a rung or not. */
    boolean holds(double value) {
        return own(value) && value >= limits.from() && value <= Math.min(most, limits.to());
    }

    /** As {@code Settings} holds it. */
    Number typed(double value) {
        return whole() ? (Number) (int) value : (Number) value;
    }

    String name() {
        return parameter.name();
    }

    boolean whole() {
        return parameter.kind() == Parameter.Kind.INTEGER;
    }

    /** One that has this value alone. */
    Ladder at(double value) {
        return new Ladder(parameter, new TuneLimits(value, value), Integer.MAX_VALUE);
    }

    boolean isFixed() {
        return limits.from() == limits.to();
    }

    boolean isWindow() {
        return whole() && WINDOWS.contains(name());
    }

    /** Whether it is a number with no largest value, whose best may be decades from its default in other units. */
    boolean isScale() {
        return !whole() && parameter.admits(Double.MAX_VALUE);
    }

    /** Whether its default or its limits show that it has a meaning at 0 and below. */
    boolean isSigned() {
        return (limits.from() < 0 && Double.isFinite(limits.from()))
                || limits.to() <= 0
                || (defaultValue().orElse(1) instanceof Number number && number.doubleValue() < 0);
    }

    Optional<Object> defaultValue() {
        return parameter.defaultValue();
    }

    /** Whether it ends on this side of a value, 1 or −1, because of the user's limit. Otherwise nothing lies beyond. */
    boolean limited(double at, int side) {
        return Arrays.stream(whole() ? WHOLE_NUMBERS : WITH_FRACTIONS)
                .filter(value -> own(value) && value * at >= 0)
                .anyMatch(value -> side < 0 ? value < limits.from() : value > limits.to() && value <= most);
    }

    static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    private DoubleStream rungs(double upTo, boolean fractions) {
        return Arrays.stream(whole() ? WHOLE_NUMBERS : fractions ? WITH_FRACTIONS : NUMBERS)
                .filter(value -> value >= limits.from() && value <= Math.min(upTo, limits.to()) && own(value));
    }

    /** A count is positive, unless its declaration or its limits give it a meaning elsewhere. */
    private boolean own(double value) {
        return parameter.admits(value) && (value > 0 || !whole() || !parameter.admits(-1) || isSigned());
    }

    private static boolean isFraction(double value) {
        return Math.abs(value) > LAST_BELOW_ONE && Math.abs(value) < 1;
    }

    private static double distance(double rung, double value) {
        double ratio = Math.log(Math.abs(rung) + Double.MIN_NORMAL) - Math.log(Math.abs(value) + Double.MIN_NORMAL);
        return Math.abs(ratio) + (rung < 0 == value < 0 ? 0 : Short.MAX_VALUE);
    }

    private static double power(int k) {
        return rounded(StrictMath.pow(2, k / 2.0), 3);
    }

    /** With their negatives, in rising order. */
    private static double[] mirrored(DoubleStream values) {
        return values.flatMap(value -> DoubleStream.of(0 - value, value))
                .distinct()
                .sorted()
                .toArray();
    }
}
