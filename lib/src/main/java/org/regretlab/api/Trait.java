package org.regretlab.api;

/**
 * Something that is true of a world. Each part declares its own, a world has those that all its parts have, and what is not
 * declared is absent. Comparators, bounds and short cuts say which they need, so a missing trait costs a null or some time,
 * and a false one a wrong number.
 */
public enum Trait {
    /** Of a signal: x′ = A_t x + B_t u + w. */
    LINEAR,
    /** Of a signal: a step does not depend on t. */
    TIME_INVARIANT,
    /** Of an actuator: the control that is applied is the one that was returned. */
    UNLIMITED,
    /** Of a disturbance: it does not depend on the run. */
    OBLIVIOUS,
    /** Of a signal or an actuator: gradients can pass back through it. */
    DIFFERENTIABLE
}
