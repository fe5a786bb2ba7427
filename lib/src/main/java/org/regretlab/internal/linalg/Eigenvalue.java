package org.regretlab.internal.linalg;

/** A complex number that is an eigenvalue of a real matrix. */
public record Eigenvalue(double real, double imaginary) {
    public double magnitude() {
        return StrictMath.hypot(real, imaginary);
    }

    public double distanceTo(Eigenvalue other) {
        return StrictMath.hypot(real - other.real, imaginary - other.imaginary);
    }
}
