package org.regretlab.internal.world.system;

import java.util.List;
import org.regretlab.api.Parameter;

/** An inverted pendulum with a torque at its pivot, by the semi-implicit Euler rule. Its state is (θ, ω), upright at 0. */
record Pendulum(double dt, double length, double damping, double mass) implements Mechanism.Equations {
    private static final double GRAVITY = 9.81;

    static final SystemType TYPE = new Mechanism(
            "pendulum",
            "an inverted pendulum: its angle from upright and its angular speed, turned by one torque",
            List.of(
                    Mechanism.positive("dt", "the seconds of a step", 0.05),
                    Mechanism.positive("length", "in metres", 1),
                    Parameter.number("damping", "the friction, as a share of the speed a second")
                            .atLeast(0)
                            .byDefault(0),
                    Mechanism.positive("mass", "in kilograms", 1),
                    SystemType.X0),
            2,
            settings -> new Pendulum(
                    settings.number("dt"),
                    settings.number("length"),
                    settings.number("damping"),
                    settings.number("mass")));

    @Override
    public void step(int t, double[] x, double[] u, double[] w, double[] next) {
        double speed = x[1]
                + dt * (GRAVITY / length * StrictMath.sin(x[0]) - damping * x[1] + u[0] / (mass * length * length));
        next[0] = x[0] + dt * speed + w[0];
        next[1] = speed + w[1];
    }

    @Override
    public void pullBack(
            int t, double[] x, double[] u, double[] w, double[] inNext, double[] inState, double[] inControl) {
        double inSpeed = dt * inNext[0] + inNext[1];
        inState[0] = inNext[0] + inSpeed * dt * GRAVITY / length * StrictMath.cos(x[0]);
        inState[1] = inSpeed * (1 - dt * damping);
        inControl[0] = inSpeed * dt / (mass * length * length);
    }
}
