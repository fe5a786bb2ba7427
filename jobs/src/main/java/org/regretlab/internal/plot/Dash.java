package org.regretlab.internal.plot;

/** The pattern of a line. Those with more ink come first, and are painted first, so that equal curves show through each other. */
public enum Dash {
    SOLID,
    LONG(9, 2.5f),
    DASH_DOT(5, 1.8f, 1.2f, 1.8f),
    DASHED(3.6f, 2.6f),
    DASH_DOT_DOT(4, 1.8f, 1.2f, 1.8f, 1.2f, 1.8f),
    DOTTED(1.2f, 1.7f),

    /** No line at all. */
    NONE;

    @SuppressWarnings("ImmutableEnumChecker")
    private final float[] lengths;

    Dash(float... lengths) {
        this.lengths = lengths;
    }

    /** The lengths of ink and gap in turn; none for a solid line. */
    float[] pattern() {
        return lengths.clone();
    }
}
