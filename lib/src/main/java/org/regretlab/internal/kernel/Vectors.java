package org.regretlab.internal.kernel;

/** Small operations on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x.length, x, 0, y, 0);
    }

    /** Over n entries, from an index of each array on. */
    public static double dot(int n, double[] x, int xi, double[] y, int yi) {
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < n; j += 2) {
            even += x[xi + j] * y[yi + j];
            odd += x[xi + j + 1] * y[yi + j + 1];
        }
        return j < n ? even + odd + x[xi + j] * y[yi + j] : even + odd;
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** y += alpha·x. */
    public static void addScaled(double alpha, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += alpha * x[i];
        }
    }

    public static void scale(double alpha, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= alpha;
        }
    }

    public static void copy(double[] source, double[] target) {
        System.arraycopy(source, 0, target, 0, target.length);
    }
}
