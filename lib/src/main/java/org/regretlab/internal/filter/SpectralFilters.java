package org.regretlab.internal.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.regretlab.api.Matrix;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Decompositions;

/**
 * The top eigenpairs (σ, φ) of a Hankel matrix ∫ weight(α) μ_α μ_αᵀ dα, where μ_α = (1, α, …, α^(m−1)).
 *
 * <p>The matrix is never formed: its eigenvalues would drown in rounding below 1e-16, where σ^¼ is still 1e-4. Instead
 * Gauss–Legendre quadrature, on panels that halve toward α = 1, writes it as V Vᵀ, and the SVD of V gives √σ and φ.
 */
public final class SpectralFilters {
    /** Eigenvalues below this share of the largest are rounding noise even in V, and are dropped. */
    private static final double SMALLEST_SHARE = 1e-28;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(32);
    private static final Cache SPECTRA = new Cache(32);

    private final Spectrum spectrum;
    private final int count;

    /** The integrand's weight is (1 − α)^power, on [0, 1 − gap]. */
    private record Integral(double gap, int power, int length) {}

    private record Spectrum(LagBasis basis, Decompositions.Svd factor) {}

    private SpectralFilters(Integral integral, int wanted) {
        this.spectrum = SPECTRA.get(integral, Spectrum.class, () -> decompose(integral));
        List<Double> roots = spectrum.factor.values();
        double smallest = Math.sqrt(SMALLEST_SHARE) * roots.get(0);
        this.count = (int)
                roots.stream().limit(wanted).filter(root -> root >= smallest).count();
    }

    /** Up to h eigenpairs of OSC's H_ij = (1−γ)^(i+j−1) / (i+j−1), for i, j = 1 … m. */
    public static SpectralFilters hankel(double gamma, int m, int h) {
        if (!(gamma > 0 && gamma < 1) || m < 1 || h < 1) {
            throw new IllegalArgumentException(
                    "Filters need gamma in (0, 1), m >= 1 and h >= 1, but got " + gamma + ", " + m + " and " + h);
        }
        return new SpectralFilters(new Integral(gamma, 0, m), h);
    }

    /** Up to k eigenpairs of the STU's Z_ij = 2 / ((i+j)³ − (i+j)), for i, j = 1 … length. */
    public static SpectralFilters stu(int length, int k) {
        return new SpectralFilters(new Integral(0, 2, length), k);
    }

    public int count() {
        return count;
    }

    /** Eigenvalue i, counted from 0, largest first. */
    public double sigma(int i) {
        double root = spectrum.factor.values().get(Objects.checkIndex(i, count));
        return root * root;
    }

    /** The unit eigenvector of eigenvalue i, signed so that its first entry is positive. */
    public double[] phi(int i) {
        Matrix u = spectrum.factor.u();
        Matrix coordinates = u.block(0, Objects.checkIndex(i, count), u.rows(), 1);
        return spectrum.basis.expand(coordinates.times(u.get(0, i) < 0 ? -1 : 1).toArray());
    }

    /** OSC's filters σ^¼ φ, a row each. */
    public Matrix taps() {
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = phi(i);
            Vectors.scale(Math.sqrt(spectrum.factor.values().get(i)), rows[i]);
        }
        return Matrix.of(rows);
    }

    private static Spectrum decompose(Integral integral) {
        List<Double> gaps = new ArrayList<>();
        for (double gap = 1; gap > Math.max(integral.gap, 0.25 / integral.length); gap /= 2) {
            gaps.add(gap);
        }
        gaps.add(integral.gap);
        int points = RULE.getNumberOfPoints();
        double[] logDecays = new double[points * (gaps.size() - 1)];
        double[] factors = new double[logDecays.length];
        for (int node = 0; node < logDecays.length; node++) {
            double narrow = gaps.get(node / points + 1);
            double half = (gaps.get(node / points) - narrow) / 2;
            double gap = narrow + half * (1 - RULE.getPoint(node % points));
            // A gap that rounds to 1 is α = 0, whose logarithm must stay finite for α⁰ = 1.
            logDecays[node] = Math.max(StrictMath.log1p(-gap), -Double.MAX_EXPONENT);
            factors[node] = Math.sqrt(half * RULE.getWeight(node % points) * StrictMath.pow(gap, integral.power));
        }
        LagBasis basis = new LagBasis(integral.length);
        return new Spectrum(basis, Decompositions.svd(basis.coordinates(logDecays, factors)));
    }
}
