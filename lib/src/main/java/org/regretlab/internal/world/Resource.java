package org.regretlab.internal.world;

/** A part of a pass that may hold something outside Java's heap, such as an object in a Python process. */
public interface Resource extends AutoCloseable {
    /** Called once, however the pass ends. */
    @Override
    default void close() {}
}
