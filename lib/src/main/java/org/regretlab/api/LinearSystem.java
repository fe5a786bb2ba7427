package org.regretlab.api;

/** The model x' = A x + B u that every controller knows. */
public record LinearSystem(Matrix a, Matrix b) {
    public LinearSystem {
        if (a.rows() != a.columns() || a.rows() == 0) {
            throw new InputException(
                    "A", "A is " + a.shape() + ", but must be square: give a row and a column for each state");
        }
        if (b.rows() != a.rows() || b.columns() == 0) {
            String remedy = b.columns() == a.rows()
                    ? "it looks transposed, so swap its rows and columns"
                    : "give a row for each state and a column for each control";
            throw new InputException(
                    "B",
                    "B is " + b.shape() + ", but A is " + a.shape() + ", so B needs " + a.rows() + " rows: " + remedy);
        }
    }

    public int states() {
        return a.rows();
    }

    public int controls() {
        return b.columns();
    }

    /** A + B K, the dynamics under u = K x. */
    public Matrix closedLoop(Matrix gain) {
        return a.plus(b.times(gain));
    }
}
