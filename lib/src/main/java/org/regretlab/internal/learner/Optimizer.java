package org.regretlab.internal.learner;

import java.util.Arrays;
import java.util.Locale;

/** The ways to step along a gradient. */
enum Optimizer {
    ADAGRAD_NORM,
    OGD,
    OGD_SQRT,
    ADAM;

    static Optimizer of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** The names in sweep files, the default first. */
    static String[] words() {
        return Arrays.stream(values())
                .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toArray(String[]::new);
    }
}
