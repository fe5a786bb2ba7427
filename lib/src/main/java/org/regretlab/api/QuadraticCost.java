package org.regretlab.api;

/** The cost a·xᵀQx + b·uᵀRu, with Q and R those of the {@link Problem}. */
public interface QuadraticCost extends Cost {
    /** The factor a. */
    double stateScale();

    /** The factor b. */
    double controlScale();
}
