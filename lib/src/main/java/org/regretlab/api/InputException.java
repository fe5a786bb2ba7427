package org.regretlab.api;

/** Input that cannot be used. The message says what is wrong and how to mend it, and is shown without a stack trace. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String key;

    /** A fault that the message itself locates. */
    public InputException(String message) {
        this("", message);
    }

    /** A fault in the parameter {@code key}, so that a sweep file's line can be named. */
    public InputException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** The dotted path of the parameter at fault, such as {@code system.B}, or an empty string. */
    public String key() {
        return key;
    }

    /** The same fault, with its key placed under {@code section}. */
    public InputException under(String section) {
        InputException placed = new InputException(key.isEmpty() ? section : section + "." + key, getMessage());
        placed.setStackTrace(getStackTrace());
        return placed;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
