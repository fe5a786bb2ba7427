package org.regretlab.internal.python;

import java.util.List;
import org.regretlab.api.InputException;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.StateRequirement;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.text.OneLine;
import org.regretlab.internal.world.World;

/** Tests parts against their contracts on a scenario. The tests themselves are in regretlab_check.py. */
public final class PythonChecks {
    /** The features that an optimizer is tried on. */
    private static final int FEATURES = 6;

    /** One test of one part. */
    public record Finding(String part, String kind, String check, boolean ok, String message) {}

    private PythonChecks() {}

    /** For a part with these settings of its own. An optimizer's also have {@code eta}. */
    public static List<Finding> of(PythonPart part, Settings settings, Scenario scenario) {
        Briefing briefing = scenario.brief(new RunGroup(1));
        try (World world = briefing.world()) {
            Answers answers = new Answers(briefing);
            Lanes rest = world.group.vector(scenario.system().controls());
            answers.charged(scenario.costs().at(0), rest);
            answers.visited(0, rest);
            return ((List<?>) part.ask(part.trial("check", recipe(part, settings, scenario)), answers))
                    .stream()
                            .map(found -> (List<?>) found)
                            .map(found -> new Finding(
                                    part.name,
                                    part.kind,
                                    (String) found.get(0),
                                    (Boolean) found.get(1),
                                    OneLine.of((String) found.get(2))))
                            .toList();
        } catch (InputException fault) {
            return List.of(new Finding(part.name, part.kind, "shapes", false, fault.getMessage()));
        }
    }

    private static Recipe recipe(PythonPart part, Settings settings, Scenario scenario) {
        List<Settings> one = List.of(settings);
        return switch (part.kind) {
            case "controller" -> {
                StateRequirement.requireUsable(new PythonController(part), scenario);
                yield Recipe.of(part, one, scenario.model(), scenario.model().forecastSteps());
            }
            case "features", "optimizer" -> Recipe.of(part, one, scenario.model(), FEATURES);
            case "cost" ->
                Recipe.of(part, settings, scenario.charged(), scenario.horizon(), scenario.randomness("cost"));
            default -> Recipe.of(part, one, scenario, scenario.system().states());
        };
    }
}
