package org.regretlab.internal.world.sensor;

import org.regretlab.api.Disturbance;
import org.regretlab.api.Matrix;

/**
 * Outputs y_t = C x_t + ε_t.
 *
 * @param noise the standard deviations of ε's entries as a filter assumes them, on a diagonal
 * @param errors the rule that gives ε_t
 */
public record Sensor(Matrix c, Matrix noise, Disturbance errors) {}
