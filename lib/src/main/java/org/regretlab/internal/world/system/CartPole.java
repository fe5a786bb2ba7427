package org.regretlab.internal.world.system;

import java.util.List;

/**
 * The pole on a cart of Barto, Sutton and Anderson (1983), with no friction and a continuous force, by Euler's rule. Its state is
 * the cart's position and speed, and the pole's angle from upright and angular speed.
 *
 * @param mass of the cart and the pole together
 * @param half of the pole's length
 */
record CartPole(double dt, double mass, double pole, double half) implements Mechanism.Equations {
    private static final double GRAVITY = 9.8;

    static final SystemType TYPE = new Mechanism(
            "cart-pole",
            "a pole balanced on a cart: position, speed, angle and angular speed, pushed by one force",
            List.of(
                    Mechanism.positive("cart_mass", "in kilograms", 1),
                    Mechanism.positive("pole_mass", "in kilograms", 0.1),
                    Mechanism.positive("length", "of the whole pole, in metres", 1),
                    Mechanism.positive("dt", "the seconds of a step", 0.02),
                    SystemType.X0),
            4,
            settings -> new CartPole(
                    settings.number("dt"),
                    settings.number("cart_mass") + settings.number("pole_mass"),
                    settings.number("pole_mass"),
                    settings.number("length") / 2));

    @Override
    public void step(int t, double[] x, double[] u, double[] w, double[] next) {
        double sin = StrictMath.sin(x[2]);
        double cos = StrictMath.cos(x[2]);
        double push = push(x[3], u[0], sin);
        double turn = (GRAVITY * sin - cos * push) / inertia(cos);
        next[0] = x[0] + dt * x[1] + w[0];
        next[1] = x[1] + dt * (push - pole * half * turn * cos / mass) + w[1];
        next[2] = x[2] + dt * x[3] + w[2];
        next[3] = x[3] + dt * turn + w[3];
    }

    @Override
    public void pullBack(
            int t, double[] x, double[] u, double[] w, double[] inNext, double[] inState, double[] inControl) {
        double sin = StrictMath.sin(x[2]);
        double cos = StrictMath.cos(x[2]);
        double push = push(x[3], u[0], sin);
        double turn = (GRAVITY * sin - cos * push) / inertia(cos);
        double lever = pole * half / mass;
        double inTurn = dt * (inNext[3] - inNext[1] * lever * cos) / inertia(cos);
        double inPush = dt * inNext[1] - inTurn * cos;
        inState[0] = inNext[0];
        inState[1] = inNext[1] + dt * inNext[0];
        inState[2] = inNext[2]
                + dt * inNext[1] * lever * turn * sin
                + inTurn * (GRAVITY * cos + sin * push - 2 * turn * lever * cos * sin)
                + inPush * lever * x[3] * x[3] * cos;
        inState[3] = inNext[3] + dt * inNext[2] + inPush * 2 * lever * x[3] * sin;
        inControl[0] = inPush / mass;
    }

    private double push(double speed, double force, double sin) {
        return (force + pole * half * speed * speed * sin) / mass;
    }

    private double inertia(double cos) {
        return half * (4.0 / 3 - pole * cos * cos / mass);
    }
}
