package org.regretlab.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.world.Players;

/** A family of controllers that is written for a group of runs, and not for one. */
public interface PlayersType extends ControllerType {
    /** Equal for settings that can play as one group, or empty if each run plays alone. */
    Optional<Object> groupKey(Settings settings);

    /** For a group with these resolved settings. */
    Group start(Briefing briefing, List<Settings> runs);

    @Override
    default Controller create(Settings settings, Problem problem) {
        throw new InputException(name() + " can be played only as a run of its own");
    }

    /** Players that say what to record of each run. */
    interface Group extends Players {
        /** Asked for once, when all runs have ended. */
        List<Map<String, Object>> facts();
    }
}
