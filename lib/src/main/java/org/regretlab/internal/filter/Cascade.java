package org.regretlab.internal.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.linalg.Eigenvalue;
import org.regretlab.internal.linalg.Lyapunov;
import org.regretlab.internal.linalg.SteinSolver;

/**
 * The impulse response of a stable system in an orthonormal (Takenaka–Malmquist) basis: A^k B = Σ_q C_q (F^k g)_q.
 *
 * <p>Unrolling the response takes about 18/γ terms. The basis takes about d at most, whatever γ is.
 * Its poles are eigenvalues of A, one all-pass section for a real pole or a conjugate pair, added until the
 * remainder's H₂ norm is under {@value #TOLERANCE} of the whole. With all of them it is exact, for a defective A too.
 *
 * @param transition [F g], r×(r+1)
 * @param responses C_q, each shaped as B
 */
public record Cascade(Matrix transition, List<Matrix> responses) {
    private static final double TOLERANCE = 1e-8;

    /** Rounding in ill-conditioned eigenvalues can leave a remainder, which using each of them again removes. */
    private static final int ROUNDS = 4;

    /** The orthogonal system s' = f·s + g·v with output c·s + delta·v. */
    private record Section(Matrix f, Matrix g, Matrix c, double delta) {
        static Section of(Eigenvalue pole) {
            if (pole.imaginary() == 0) {
                Matrix coupling = Matrix.column(cosine(pole.real()));
                return new Section(Matrix.column(pole.real()), coupling, coupling, -pole.real());
            }
            double b = -pole.magnitude() * pole.magnitude();
            double a = Math.max(-Math.nextDown(1.0), Math.min(Math.nextDown(1.0), 2 * pole.real() / (1 - b)));
            return new Section(
                    Matrix.ofRowMajor(2, 2, a, cosine(a), b * cosine(a), -a * b),
                    Matrix.column(0, cosine(b)),
                    Matrix.ofRowMajor(1, 2, cosine(b) * cosine(a), -a * cosine(b)),
                    -b);
        }

        private static double cosine(double sine) {
            return Math.sqrt((1 - sine) * (1 + sine));
        }

        /** This section feeding another. */
        Section then(Section next) {
            Matrix unfed = Matrix.zeros(f.rows(), next.f.rows());
            return new Section(
                    Blocks.above(Blocks.beside(f, unfed), Blocks.beside(next.g.times(c), next.f)),
                    Blocks.above(g, next.g.times(delta)),
                    Blocks.beside(c.times(next.delta), next.c),
                    delta * next.delta);
        }

        /** Σ_k (f^k g)_q A^k B for each state q, from (I − f ⊗ A) X = g ⊗ B. */
        List<Matrix> coefficients(SteinSolver a, Matrix b) {
            return a.solve(
                    f,
                    IntStream.range(0, f.rows())
                            .mapToObj(q -> b.times(g.get(q, 0)))
                            .toList());
        }
    }

    /** Expands the response of x' = A x + B u, for an A whose spectral radius is under 1. */
    public static Cascade of(Matrix a, Matrix b) {
        Matrix gramian = Lyapunov.solve(a, Matrix.identity(a.rows()));
        List<Eigenvalue> poles = upperHalf(Decompositions.eigenvalues(a));
        double allowed = TOLERANCE * TOLERANCE * energy(gramian, b);
        Section whole = new Section(Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), 1);
        List<Matrix> responses = new ArrayList<>();
        SteinSolver solver = new SteinSolver(a);
        Matrix rest = b;
        for (int round = 0; round < ROUNDS; round++) {
            PolePicker picker = new PolePicker(poles);
            for (int picked = 0; picked < poles.size(); picked++) {
                Section section = Section.of(picker.next());
                List<Matrix> coefficients = section.coefficients(solver, rest);
                rest = rest.times(section.delta);
                for (int q = 0; q < coefficients.size(); q++) {
                    rest = rest.plus(a.times(coefficients.get(q)).times(section.c.get(0, q)));
                }
                responses.addAll(coefficients);
                whole = whole.then(section);
                if (energy(gramian, rest) <= allowed) {
                    return new Cascade(Blocks.beside(whole.f, whole.g), List.copyOf(responses));
                }
            }
        }
        throw new ArithmeticException("Cannot expand the closed loop's response to " + TOLERANCE
                + ": its eigenvalues are too ill-conditioned. Rescale the states or choose another stabilizer");
    }

    /** About the order that the expansion of a stable system with these eigenvalues has, found without making it. */
    public static int expectedOrder(List<Eigenvalue> eigenvalues) {
        List<Eigenvalue> poles = upperHalf(eigenvalues);
        PolePicker picker = new PolePicker(poles);
        double allowed = TOLERANCE * picker.largestRemainder();
        int order = 0;
        for (int picked = 0; picked < poles.size() && picker.largestRemainder() > allowed; picked++) {
            order += picker.next().imaginary() == 0 ? 1 : 2;
        }
        return order;
    }

    private static List<Eigenvalue> upperHalf(List<Eigenvalue> eigenvalues) {
        return eigenvalues.stream().filter(pole -> pole.imaginary() >= 0).toList();
    }

    /** r, the number of basis functions. */
    public int order() {
        return responses.size();
    }

    /** The squared H₂ norm of the response to the input matrix b. */
    private static double energy(Matrix gramian, Matrix b) {
        return Math.abs(Vectors.dot(b.toArray(), gramian.times(b).toArray()));
    }
}
