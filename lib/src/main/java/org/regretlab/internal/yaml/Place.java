package org.regretlab.internal.yaml;

import java.io.Serializable;

/**
 * Where something was written.
 *
 * @param source a file, or an argument such as {@code --set seeds=3}
 * @param line counted from 1; 0 where there is none
 */
public record Place(String source, int line) implements Serializable {
    private static final int DEFAULT = -1;

    /** The place of what a file leaves out. */
    public static Place ofDefaults(String source) {
        return new Place(source, DEFAULT);
    }

    public boolean isDefault() {
        return line == DEFAULT;
    }

    @Override
    public String toString() {
        return line <= 0 ? source : source + ", line " + line;
    }
}
