package org.regretlab.internal.linalg;

/** A complex number that is an eigenvalue of a real matrix. */
public record Eigenvalue(double real, double imaginary) {
    public double magnitude() {
        return StrictMath.hypot(real, imaginary);
    }
}
