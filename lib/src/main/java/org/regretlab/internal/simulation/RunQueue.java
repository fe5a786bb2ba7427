package org.regretlab.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.regretlab.api.ControllerType;

/**
 * Plays the runs of one scenario after another. Learners that are too few to fill a pass wait for those of later scenarios with
 * the same shape. Each outcome is what {@link Simulation#run} gives, but for its time.
 */
public final class RunQueue {
    /** Each of them keeps its scenario in memory. */
    private static final int MOST_WAITING = 1024;

    private record Waiting(LearnerRun run, BiConsumer<Integer, Outcome> outcomes) {}

    private final Map<Object, List<Waiting>> passes = new LinkedHashMap<>();

    /** Gives each outcome with its index in the list, in any order, and by the next {@link #flush} at the latest. */
    public void add(Scenario scenario, List<Choice<ControllerType>> choices, BiConsumer<Integer, Outcome> outcomes) {
        List<Integer> others = new ArrayList<>();
        List<List<LearnerRun>> own = PassPlanner.passes(scenario, choices, others::add);
        GroupRuns.playAll(scenario, choices, others, outcomes);
        for (List<LearnerRun> pass : own) {
            List<Waiting> runs =
                    pass.stream().map(run -> new Waiting(run, outcomes)).toList();
            PassPlanner.sharedShape(pass).ifPresentOrElse(shape -> join(shape, runs), () -> play(runs));
        }
        if (passes.values().stream().mapToInt(List::size).sum() > MOST_WAITING) {
            flush();
        }
    }

    /** Plays the runs that still wait. */
    public void flush() {
        passes.values().forEach(RunQueue::play);
        passes.clear();
    }

    private void join(Object shape, List<Waiting> runs) {
        for (Waiting run : runs) {
            List<Waiting> pass = passes.computeIfAbsent(shape, first -> new ArrayList<>());
            pass.add(run);
            if (pass.size() == PassPlanner.MOST_RUNS) {
                play(passes.remove(shape));
            }
        }
    }

    private static void play(List<Waiting> pass) {
        List<Outcome> played = together(pass.stream().map(Waiting::run).toList());
        for (int i = 0; i < pass.size(); i++) {
            pass.get(i).outcomes.accept(pass.get(i).run.index(), played.get(i));
        }
    }

    private static List<Outcome> together(List<LearnerRun> pass) {
        return Faults.contain(() -> Simulation.learn(pass, StepObserver.NONE), fault -> after(fault, pass));
    }

    /** A fault of the pass is that of all its runs, unless it proves to be some scenarios' own, or they may do better one by one. */
    private static List<Outcome> after(Throwable fault, List<LearnerRun> pass) {
        if (pass.size() > 1
                && (Faults.isShared(fault) || PassPlanner.scenarios(pass).size() > 1)) {
            List<Outcome> alone =
                    pass.stream().map(run -> together(List.of(run)).get(0)).toList();
            if (Faults.isShared(fault) || alone.stream().anyMatch(outcome -> outcome.status() == Status.FAILED)) {
                return alone;
            }
        }
        return pass.stream().map(run -> Outcome.failed(fault, run.values())).toList();
    }
}
