package org.regretlab.internal.control.baseline;

import java.util.List;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.GivenGain;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.text.Numbers;

/** {@code oloc}: the paper's open-loop optimal controller, a linear policy rewritten on the last m disturbances. */
final class OpenLoopType extends BuiltIn implements ControllerType {
    /** The most numbers that the window may hold: 400 MB. */
    private static final long MAX_WINDOW = 50_000_000;

    OpenLoopType() {
        super(
                "oloc",
                "the paper's open-loop controller: a linear policy cut off after m disturbances",
                Parameter.integer("m", "the memory; auto is 3 divided by the stability margin of A + B K")
                        .atLeast(1)
                        .orWords("auto")
                        .byDefault("auto"),
                GivenGain.parameter("the gain to imitate, signed as u = K x; LQR's if left out")
                        .optional());
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        Matrix gain = gain(settings, problem);
        Settings resolved = settings.is("m", "auto")
                ? settings.with("m", memory(radius(gain, problem), settings, problem))
                : settings;
        long most = MAX_WINDOW / problem.system().states();
        if (window(resolved, problem) > most) {
            throw new InputException(
                    "m",
                    "m is " + resolved.integer("m") + ", but oloc can hold at most " + most
                            + " disturbances of this system: lower m");
        }
        return resolved;
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        Matrix gain = gain(settings, problem);
        return new OpenLoop(
                problem.system(), problem.stabilizer(), gain, window(settings, problem), radius(gain, problem) < 1);
    }

    @Override
    public Workload workload(Settings settings, Problem problem) {
        double states = problem.system().states();
        double gains = 2 * states * problem.system().controls();
        double window = window(settings, problem);
        double products = radius(gain(settings, problem), problem) < 1 ? 2 : window;
        return new Workload(
                gains + products * states * states, Double.BYTES * (gains + 2 * states * states + window * states));
    }

    /** A memory beyond the horizon never fills, so the horizon's worth gives the same controls. */
    private static int window(Settings settings, Problem problem) {
        return Math.min(settings.integer("m"), problem.horizon());
    }

    private static int memory(double radius, Settings settings, Problem problem) {
        if (!Decompositions.isStableRadius(radius)) {
            throw new InputException(
                    "m",
                    "Cannot choose m: "
                            + GivenGain.otherSign(
                                            settings.with(GivenGain.KEY, gain(settings, problem)), problem.system())
                                    .orElse("A + B K has spectral radius " + Numbers.brief(radius)
                                            + ", so the past never fades. Give m as a number, or a K that stabilises"
                                            + " the system"));
        }
        // The slack keeps 3/(1 − 0.9), which computes as a little over 30, from becoming 31.
        return (int) Math.ceil(3 / (1 - radius) * (1 - 1e-9));
    }

    private static Matrix gain(Settings settings, Problem problem) {
        return settings.has(GivenGain.KEY) ? GivenGain.read(settings, problem.system()) : problem.lqrGain();
    }

    private static double radius(Matrix gain, Problem problem) {
        return problem.shared(
                List.of("closed-loop radius", gain),
                Double.class,
                () -> Decompositions.spectralRadius(problem.system().closedLoop(gain)));
    }
}
