package org.regretlab.internal.python;

import java.util.List;
import java.util.Optional;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.simulation.PlayersType;

/** A class with {@code act}. Its runs play alone, unless it is batched. */
record PythonController(PythonPart part) implements PythonType, PlayersType {
    @Override
    public boolean needsState() {
        return part.needsState;
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        part.requireSameSource(settings);
        return part.seesJacobians ? settings.with("saw_jacobians", true) : settings;
    }

    @Override
    public Optional<Object> groupKey(Settings settings) {
        return part.flags.contains("batched") ? Optional.of(part.groupKey(settings)) : Optional.empty();
    }

    @Override
    public Group start(Briefing briefing, List<Settings> runs) {
        return new PythonPlayers(part, briefing, runs);
    }

    @Override
    public Workload workload(Settings settings, Problem problem) {
        Workload gain = PlayersType.super.workload(settings, problem);
        return new Workload(PythonPart.CALL_WORK + gain.multiplyAdds(), PythonPart.INTERPRETER_BYTES + gain.bytes());
    }
}
