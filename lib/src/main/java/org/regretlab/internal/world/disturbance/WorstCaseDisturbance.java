package org.regretlab.internal.world.disturbance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Symmetric;

/**
 * The sinusoid that costs the most in the long run under u = K₀x, among those whose ‖w‖² averages scale² before their gain.
 *
 * <p>At frequency ω the state is G w with G = (e^{iω} − Ã)⁻¹, so the direction is the top eigenvector of
 * Gᴴ(Q + K₀ᵀRK₀)G. Complex matrices are written as real ones of twice the size.
 */
final class WorstCaseDisturbance extends BuiltIn implements DisturbanceType {
    private static final int GRID = 32;
    private static final int REFINED_PEAKS = 3;

    private record Peak(double frequency, Matrix direction) {}

    WorstCaseDisturbance() {
        super(
                "worst-case",
                "the sinusoid, in frequency and direction, that costs the most under the stabilizer; its mean square norm is 1",
                SourceType.GAIN,
                Disturbances.SCALE);
    }

    @Override
    public Disturbance create(Settings settings, Problem problem) {
        if (!Decompositions.isStableRadius(problem.closedLoopRadius())) {
            throw new InputException(
                    "worst-case needs a stable closed loop, where every sinusoid has a finite cost: use stabilizer: auto");
        }
        Matrix entry = SourceType.gain(settings, problem.system().states());
        Peak peak = problem.shared(List.of(name(), entry), Peak.class, () -> findPeak(problem, entry));
        int d = entry.columns();
        // A constant, or an alternating sign, has no quarter cycle in which it passes through zero.
        double amplitude = settings.number("scale") * (isReal(peak.frequency) ? 1 : Math.sqrt(2));
        return new Wave(
                2 * Math.PI / peak.frequency,
                entry.times(peak.direction.block(0, 0, d, 1)).times(amplitude).toArray(),
                entry.times(peak.direction.block(d, 0, d, 1)).times(-amplitude).toArray());
    }

    private static boolean isReal(double frequency) {
        return frequency == 0 || frequency == Math.PI;
    }

    private static Peak findPeak(Problem problem, Matrix entry) {
        Matrix gain = problem.stabilizer();
        Matrix closed = problem.system().closedLoop(gain);
        Matrix weight = problem.stateWeight()
                .plus(gain.transpose().times(problem.controlWeight()).times(gain));
        DoubleUnaryOperator cost = frequency -> Decompositions.spectralNorm(costForm(closed, weight, entry, frequency));
        // Sharp peaks lie at the angles of eigenvalues, and broad ones show on a coarse grid.
        double[] grid = Stream.concat(
                        IntStream.rangeClosed(0, GRID).mapToObj(i -> Math.PI * i / GRID),
                        Decompositions.eigenvalues(closed).stream()
                                .map(pole -> Math.abs(StrictMath.atan2(pole.imaginary(), pole.real()))))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        double[] costs = Arrays.stream(grid).map(cost).toArray();
        int last = grid.length - 1;
        double best = costs[0] >= costs[last] ? 0 : Math.PI;
        double highest = Math.max(costs[0], costs[last]);
        List<Integer> peaks = IntStream.rangeClosed(0, last)
                .filter(i -> costs[i] >= costs[Math.max(0, i - 1)] && costs[i] >= costs[Math.min(last, i + 1)])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -costs[i]))
                .limit(REFINED_PEAKS)
                .toList();
        for (int i : peaks) {
            var found = new BrentOptimizer(1e-9, 1e-9)
                    .optimize(
                            new MaxEval(1000),
                            new UnivariateObjectiveFunction(cost::applyAsDouble),
                            GoalType.MAXIMIZE,
                            new SearchInterval(grid[Math.max(0, i - 1)], grid[Math.min(last, i + 1)], grid[i]));
            // Rounding alone must not move a peak off an end, where the wave has another form.
            if (found.getValue() > highest * (1 + 1e-9)) {
                highest = found.getValue();
                best = found.getPoint();
            }
        }
        Matrix form = costForm(closed, weight, entry, best);
        Matrix top = Decompositions.svd(form).u().block(0, 0, form.rows(), 1);
        return new Peak(best, withFixedPhase(top.toArray(), entry.columns()));
    }

    /** The matrix of the mean cost as a form in w's real and imaginary parts; d×d where the response is real. */
    private static Matrix costForm(Matrix closed, Matrix weight, Matrix entry, double frequency) {
        Matrix shifted = Symmetric.shifted(closed.times(-1), StrictMath.cos(frequency));
        if (isReal(frequency)) {
            Matrix response = Decompositions.solve(shifted, entry);
            return response.transpose().times(weight).times(response);
        }
        Matrix turn = Matrix.identity(closed.rows()).times(StrictMath.sin(frequency));
        Matrix response = Decompositions.solve(Blocks.complex(shifted, turn), Blocks.diagonal(entry, entry));
        return response.transpose().times(Blocks.diagonal(weight, weight)).times(response);
    }

    /** Turns a complex direction so that its largest entry is real and positive. */
    private static Matrix withFixedPhase(double[] direction, int d) {
        double[] parts = Arrays.copyOf(direction, 2 * d);
        int largest = IntStream.range(0, d)
                .boxed()
                .max(Comparator.comparingDouble(i -> StrictMath.hypot(parts[i], parts[d + i])))
                .orElseThrow();
        double size = StrictMath.hypot(parts[largest], parts[d + largest]);
        double cosine = parts[largest] / size;
        double sine = parts[d + largest] / size;
        return Matrix.generate(
                2 * d,
                1,
                (i, j) -> i < d ? cosine * parts[i] + sine * parts[d + i] : cosine * parts[i] - sine * parts[i - d]);
    }
}
