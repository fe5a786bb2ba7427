package org.regretlab.internal.world.disturbance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.text.Numbers;

/** A recording, a row a step: w_t = scale·gain·(row t). */
final class RecordedDisturbance extends BuiltIn implements DisturbanceType {
    private static final Cache STANDARDIZED = new Cache(4);

    /** The share of a value that rounding may take, in a long sum or in printing 15 digits. */
    private static final double ROUNDING = 1e-13;

    /** What a recording that does not repeat is past its end. */
    enum End {
        /** Zero, but only past the horizon, which it must reach. */
        REFUSED,
        ZERO,
        /** Its last row. */
        HELD
    }

    private final End end;

    RecordedDisturbance(End end) {
        super(
                "file",
                "a recording, with a row for each step",
                Parameter.of("path", Parameter.Kind.SERIES, "the file"),
                Parameter.flag("standardize", "give each column mean 0 and variance 1 over the whole file"),
                SourceType.GAIN,
                Parameter.flag("repeat", "start again at the end of the file"),
                Disturbances.SCALE);
        this.end = end;
    }

    @Override
    public Disturbance create(Settings settings, Problem problem) {
        int d = problem.system().states();
        int width = settings.has("gain") ? settings.matrix("gain", d).columns() : d;
        Matrix recorded = upright(settings.matrix("path"), width, problem.horizon());
        if (end == End.REFUSED && recorded.rows() < problem.horizon() && !settings.flag("repeat")) {
            throw new InputException(
                    "path",
                    "the file has " + Numbers.counted(recorded.rows(), "row") + ", but the horizon is "
                            + problem.horizon() + ": shorten the horizon, or set repeat: true");
        }
        Matrix series = settings.flag("standardize")
                ? STANDARDIZED.get(recorded, Matrix.class, () -> standardized(recorded))
                : recorded;
        Disturbance repeating =
                repeating(settings, series, d, end == End.HELD && !problem.seesState() ? "output" : "state");
        if (settings.flag("repeat")) {
            return repeating;
        }
        return (t, random, w) -> {
            if (t < series.rows()) {
                repeating.next(t, random, w);
            } else if (end != End.HELD) {
                Arrays.fill(w, 0);
            }
        };
    }

    /** The noun is what the d entries stand for. */
    private static Disturbance repeating(Settings settings, Matrix series, int d, String noun) {
        double scale = settings.number("scale");
        if (!settings.has("gain")) {
            if (series.columns() != d) {
                throw new InputException(
                        "path",
                        "the file has " + Numbers.counted(series.columns(), "column")
                                + " of numbers, but the system has " + d
                                + " " + noun + "s: pick " + d + " with columns, or map them with a " + d + "x"
                                + series.columns() + " gain");
            }
            return (t, random, w) -> {
                for (int i = 0; i < d; i++) {
                    w[i] = scale * series.get(t % series.rows(), i);
                }
            };
        }
        Matrix gain = settings.matrix("gain", d).times(scale);
        if (gain.rows() != d || gain.columns() != series.columns()) {
            throw new InputException(
                    "gain",
                    "gain is " + gain.shape() + ", but must be " + d + "x" + series.columns() + ": give a row for each "
                            + noun + " and a column for each column of the file");
        }
        return (t, random, w) -> {
            int row = t % series.rows();
            for (int i = 0; i < d; i++) {
                double sum = 0;
                for (int j = 0; j < series.columns(); j++) {
                    sum += gain.get(i, j) * series.get(row, j);
                }
                w[i] = sum;
            }
        };
    }

    /** MATLAB and SciPy save a plain list as one row, which is the steps unless it fits as one step. */
    private static Matrix upright(Matrix recorded, int width, int horizon) {
        if (recorded.columns() == width) {
            return recorded;
        }
        boolean lying = recorded.rows() < horizon && recorded.columns() >= horizon;
        if (recorded.rows() == 1 && (width == 1 || lying)) {
            return recorded.transpose();
        }
        if (recorded.rows() == width && lying) {
            throw new InputException(
                    "path",
                    "the file is " + recorded.shape() + ", and looks transposed: save it with a row for each step, and "
                            + width + " columns");
        }
        return recorded;
    }

    /** Whether the values differ by no more than rounding, in single precision if they are fractions that all fit it. */
    private static boolean isConstant(double[] column) {
        DoubleSummaryStatistics all = Arrays.stream(column).summaryStatistics();
        boolean single = Arrays.stream(column).allMatch(value -> value == (float) value)
                && Arrays.stream(column).anyMatch(value -> value != Math.rint(value));
        double size = Math.max(all.getMax(), -all.getMin());
        return all.getMax() - all.getMin() <= (single ? 2 * Math.ulp((float) size) : ROUNDING * size);
    }

    /** With the population standard deviation, as NumPy's and scikit-learn's defaults have it. */
    private static Matrix standardized(Matrix series) {
        double[] means = new double[series.columns()];
        double[] deviations = new double[series.columns()];
        for (int j = 0; j < means.length; j++) {
            double[] column = series.block(0, j, series.rows(), 1).toArray();
            if (isConstant(column)) {
                throw new InputException(
                        "standardize",
                        "column " + (j + 1)
                                + " of those read is constant, so it cannot be standardized (a spread of rounding errors counts as none): leave it out with columns, or set standardize: false");
            }
            double mean = Arrays.stream(column).sum() / column.length;
            means[j] = mean;
            deviations[j] = Matrix.generate(column.length, 1, (i, unused) -> column[i] - mean)
                            .norm()
                    / Math.sqrt(column.length);
        }
        return Matrix.generate(
                series.rows(), series.columns(), (i, j) -> (series.get(i, j) - means[j]) / deviations[j]);
    }
}
