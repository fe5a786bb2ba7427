package org.regretlab.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.regretlab.api.Matrix;
import org.regretlab.internal.simulation.Lab;

@Tag("kernels")
class KernelsTest {
    private static final int[] SIZES = {1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 24, 31, 33, 40, 100, 128};

    private final Kernels kernels = Kernels.create();

    @Test
    void theBuildTestsThePathThatItMeansTo() {
        assertThat(Kernels.description()).startsWith(System.getProperty("regretlab.expectedKernels", ""));
    }

    @Test
    void productsMatchEjmlAtAwkwardSizes() {
        for (int m : SIZES) {
            for (int n : SIZES) {
                int k = SIZES[(m + n) % SIZES.length];
                Matrix a = Lab.gaussian(m, k, m);
                Matrix b = Lab.gaussian(k, n, n + 1000);
                Matrix expected = a.times(b);
                assertClose(Block.product(a, b), expected);

                Block sum = new Block(m, n);
                sum.setTransposedProduct(kernels, Block.of(a.transpose()), Block.of(b));
                sum.multiply(
                        kernels, true, m, n, k, Block.of(a), Block.ORIGIN, Block.of(b), Block.ORIGIN, Block.ORIGIN);
                sum.addOuterProducts(kernels, Block.of(a.transpose()), Block.of(b), k);
                sum.combine(kernels, 2, Block.of(expected), -1);
                assertClose(sum.toMatrix(), expected.times(-1));
                assertThat(sum.dot(kernels, sum))
                        .as("the padding stays zero")
                        .isCloseTo(expected.norm() * expected.norm(), withinPercentage(1e-9));
            }
        }
    }

    @Test
    void matrixVectorProductsMatchEjmlAtAwkwardSizes() {
        for (int m : SIZES) {
            for (int n : SIZES) {
                Matrix a = Lab.gaussian(m, n, m);
                Matrix x = Lab.gaussian(n, 1, 7);
                Matrix y = Lab.gaussian(m, 1, 8);
                Block dots = new Block(2, m);
                Block.of(a).dotRows(kernels, m, Block.of(x.transpose()), 0, dots, 0);
                Block.of(a).dotRows(kernels, m, Block.of(x.transpose()), 0, dots, 1);
                assertClose(dots.toMatrix().block(0, 0, 1, m), a.times(x).transpose());
                assertThat(dots.toMatrix().block(1, 0, 1, m))
                        .as("the same bits in both directions")
                        .isEqualTo(dots.toMatrix().block(0, 0, 1, m));

                double[] out = y.toArray();
                new LinearMap(a).applyAdd(x.toArray(), out);
                assertClose(Matrix.column(out), y.plus(a.times(x)));
                double[] back = new double[n];
                new LinearMap(a.transpose()).apply(y.toArray(), back);
                assertClose(Matrix.column(back), a.transpose().times(y));
            }
        }
    }

    @Test
    void diagonalAndZeroMapsTakeTheirShortCutsCorrectly() {
        double[] out = {1, 1};
        new LinearMap(Matrix.diagonal(2, -3)).applyAdd(new double[] {5, 7}, out);
        assertThat(out).containsExactly(11, -20);
        new LinearMap(Matrix.zeros(2, 3)).apply(new double[] {1, 2, 3}, out);
        assertThat(out).containsExactly(0, 0);
    }

    @Test
    void compilingTheKernelsChangesNoBit() {
        Block a = Block.of(Lab.gaussian(11, 53, 1));
        Block first = new Block(1, 11);
        a.dotRows(kernels, 11, a, 3, first, 0);
        WarmUp.ensure();
        Block later = new Block(1, 11);
        for (int i = 0; i < 200_000; i++) {
            a.dotRows(kernels, 11, a, 3, later, 0);
        }
        assertThat(later.toMatrix()).isEqualTo(first.toMatrix());
    }

    private static void assertClose(Matrix actual, Matrix expected) {
        assertThat(actual.minus(expected).norm()).isLessThan(1e-12 * (1 + expected.norm()));
    }
}
