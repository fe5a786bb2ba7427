package org.regretlab.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Eigenvalue;

/**
 * Convolution by a chain of one-pole sections, at a cost that grows with the logarithm of the window.
 *
 * <p>Filters that are mixtures of decays α^j lie in the span of a few dozen orthonormal all-pass sections with poles
 * among those α. The sections' states are kept, less the input that leaves the window, and one small matrix mixes them
 * into the outputs. The chain is stable, so rounding errors fade rather than add up.
 */
final class RecursiveFilters implements FilterBank {
    /** Sections are added until each filter's error is this share of the largest filter... */
    private static final double TARGET = 1e-11;

    /** ...or as near as the filters' own rounding noise lets it come, provided that is within this. */
    private static final double TOLERANCE = 1e-10;

    /** Keeps the mixing matrix small where the window cuts off sections that are otherwise alike. */
    private static final double RIDGE = 1e-13;

    private static final int CANDIDATES = 600;
    private static final int CHUNK = 1024;

    private final Kernels kernels = Kernels.create();
    private final double[] sections;
    private final Block mixing;

    /** A ring of the window's inputs and the one that has just left it. */
    private final Block inputs;

    private final Block states;
    private final Block result;
    private int position;

    private RecursiveFilters(int length, double[] sections, Block mixing, int width) {
        this.sections = sections;
        this.mixing = mixing;
        this.inputs = new Block(length + 1, width);
        this.states = new Block(mixing.columns, width);
        this.result = new Block(mixing.rows, width);
    }

    /** Fits taps, a filter a row, that mix decays α in [0, 1 − gap]. Empty if the fit is not accurate. */
    static Optional<Filters> fit(Matrix taps, double gap) {
        // Within the window, slower decays than this are smooth enough to be spanned by the faster ones.
        double[] sections = sections(Math.min(0.5, Math.max(gap, 4.0 / taps.columns())));
        int offered = sections.length / 3;
        Matrix factor = triangularFactor(taps, sections);
        double scale = IntStream.range(0, taps.rows())
                .mapToDouble(i -> taps.block(i, 0, 1, taps.columns()).norm())
                .max()
                .orElse(0);
        double floor = residual(factor, offered, offered);
        if (!(floor <= TOLERANCE * scale)) {
            return Optional.empty();
        }
        int used = 1;
        while (residual(factor, offered, used) > Math.max(TARGET * scale, 1.5 * floor)) {
            used++;
        }
        Matrix fitted =
                Decompositions.solve(factor.block(0, 0, used, used), factor.block(0, offered, used, taps.rows()));
        Block mixing = Block.of(fitted.transpose());
        double[] kept = Arrays.copyOf(sections, 3 * used);
        int length = taps.columns();
        return Optional.of(new Filters(taps.rows(), width -> new RecursiveFilters(length, kept, mixing, width)));
    }

    /** Triples of pole, coupling and a tail of zero, with the most useful pole first. */
    private static double[] sections(double gap) {
        List<Eigenvalue> candidates = IntStream.range(0, CANDIDATES)
                .mapToObj(i -> new Eigenvalue(1 - StrictMath.pow(gap, i / (CANDIDATES - 1.0)), 0))
                .toList();
        PolePicker picker = new PolePicker(candidates);
        List<Double> triples = new ArrayList<>();
        while (picker.largestRemainder() > 1e-17) {
            double pole = picker.next().real();
            triples.addAll(List.of(pole, Math.sqrt((1 - pole) * (1 + pole)), 0.0));
        }
        return triples.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * R in the QR decomposition of [impulse responses | taps] over the window, taken a chunk of lags at a time. Leaves
     * each section's response at the first lag outside the window as its tail.
     */
    private static Matrix triangularFactor(Matrix taps, double[] sections) {
        int offered = sections.length / 3;
        int width = offered + taps.rows();
        Kernels kernels = Kernels.create();
        Block states = new Block(offered, 1);
        Block pulse = Block.of(Matrix.column(1, 0));
        kernels.advanceSections(sections, states, pulse.data, pulse.at(0), pulse.data, pulse.at(1));
        Matrix factor = Matrix.identity(width).times(RIDGE);
        for (int from = 0; from < taps.columns(); from += CHUNK) {
            double[] stacked =
                    Arrays.copyOf(factor.toArray(), (width + Math.min(CHUNK, taps.columns() - from)) * width);
            for (int lag = from, at = width * width; at < stacked.length; lag++, at += width) {
                states.pack(stacked, at);
                for (int i = 0; i < taps.rows(); i++) {
                    stacked[at + offered + i] = taps.get(i, lag);
                }
                kernels.advanceSections(sections, states, pulse.data, pulse.at(1), pulse.data, pulse.at(1));
            }
            factor = Decompositions.triangularFactor(Matrix.ofRowMajor(stacked.length / width, width, stacked));
        }
        for (int q = 0; q < offered; q++) {
            sections[3 * q + 2] = states.get(q, 0);
        }
        return factor;
    }

    /** The largest error of a filter when only the first sections are used. */
    private static double residual(Matrix factor, int offered, int used) {
        return IntStream.range(offered, factor.columns())
                .mapToDouble(column ->
                        factor.block(used, column, factor.rows() - used, 1).norm())
                .max()
                .orElse(0);
    }

    @Override
    public void push(double[] input, double[] output, int offset) {
        int oldest = position == inputs.rows - 1 ? 0 : position + 1;
        inputs.writeRow(position, input);
        kernels.advanceSections(sections, states, inputs.data, inputs.at(position), inputs.data, inputs.at(oldest));
        position = oldest;
        result.setProduct(kernels, mixing, states);
        result.pack(output, offset);
    }
}
