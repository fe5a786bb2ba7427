package org.regretlab.internal.control.baseline;

import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.Game;

/** {@code hinf}: the fixed gain that bounds the cost of the worst disturbance of a given energy. */
final class HInfinityType extends BuiltIn implements ControllerType {
    private static final String LEVEL = Game.LEVEL.name();

    HInfinityType() {
        super(
                "hinf",
                "H-infinity state feedback: total cost at most level^2 times the disturbances' energy",
                Game.LEVEL);
    }

    /** An infeasible level is refused when the sweep is planned, not in every run. */
    @Override
    public Settings resolve(Settings settings, Problem problem) {
        return settings.with(LEVEL, new Game(problem).level(settings));
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        return new FixedGain(new Game(problem).gain(settings.number(LEVEL)));
    }
}
