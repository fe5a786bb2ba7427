package org.regretlab.internal.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;

/** Plays the runs of a {@link PlayersType}. */
final class GroupRuns {
    private GroupRuns() {}

    /** Plays the runs with these indices: in groups where they can be, and else alone. */
    static void playAll(
            Scenario scenario,
            List<Choice<ControllerType>> choices,
            List<Integer> indices,
            BiConsumer<Integer, Outcome> outcomes) {
        Map<Object, List<Integer>> groups = indices.stream()
                .collect(Collectors.groupingBy(
                        i -> key(choices.get(i)).orElse(i), LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> kin : groups.values()) {
            for (int from = 0; from < kin.size(); from += PassPlanner.MOST_RUNS) {
                List<Integer> pass = kin.subList(from, Math.min(kin.size(), from + PassPlanner.MOST_RUNS));
                List<Outcome> played = pass.size() == 1
                        ? List.of()
                        : together(scenario, pass.stream().map(choices::get).toList());
                for (int i = 0; i < pass.size(); i++) {
                    int run = pass.get(i);
                    outcomes.accept(
                            run,
                            played.isEmpty()
                                    ? Simulation.run(scenario, choices.get(run), StepObserver.NONE)
                                    : played.get(i));
                }
            }
        }
    }

    static Optional<Object> key(Choice<ControllerType> choice) {
        return choice.type() instanceof PlayersType type
                ? type.groupKey(choice.settings()).map(key -> List.of(type, key))
                : Optional.empty();
    }

    /** Empty if the runs must be played alone, so that a fault befalls only its own. */
    private static List<Outcome> together(Scenario scenario, List<Choice<ControllerType>> pass) {
        return Faults.contain(
                () -> play(
                        scenario,
                        (PlayersType) pass.get(0).type(),
                        pass.stream()
                                .map(choice -> Simulation.resolve(scenario, choice))
                                .toList(),
                        StepObserver.NONE),
                fault -> Faults.isShared(fault)
                        ? List.of()
                        : pass.stream()
                                .map(choice -> Outcome.failed(fault, choice.settings()))
                                .toList());
    }

    /** With resolved settings. The runs share the time by their steps. */
    static List<Outcome> play(Scenario scenario, PlayersType type, List<Settings> runs, StepObserver observer) {
        try (Loop loop = new Loop(scenario, runs.size(), briefing -> type.start(briefing, runs), observer)) {
            double seconds = loop.play();
            List<Map<String, Object>> facts = ((PlayersType.Group) loop.players).facts();
            return loop.outcomes(
                    runs,
                    seconds,
                    i -> 1,
                    (i, played) -> Outcome.of(runs.get(i), facts.get(i), Optional.empty(), played));
        }
    }
}
