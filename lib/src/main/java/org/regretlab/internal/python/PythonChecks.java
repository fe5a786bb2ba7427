package org.regretlab.internal.python;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.api.Settings;
import org.regretlab.internal.catalog.CarriedType;
import org.regretlab.internal.control.StateRequirement;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.ScenarioSpec;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.SweepEntry;
import org.regretlab.internal.sweep.grid.TuneLimits;
import org.regretlab.internal.text.OneLine;
import org.regretlab.internal.world.World;

/** Tests parts against their contracts on a scenario. The tests themselves are in regretlab_check.py. */
public final class PythonChecks {
    /** The features that an optimizer is tried on. */
    private static final int FEATURES = 6;

    private static final double ETA = 0.01;

    /** One test of one part. */
    public record Finding(String part, String kind, String check, boolean ok, String message) {}

    private PythonChecks() {}

    /** Of every part that the sweep was read with, on its first scenario. */
    public static List<Finding> of(Grid grid) {
        Scenario scenario = Scenario.of(withoutPython(grid));
        return grid.catalog().python().stream()
                .map(PythonType.class::cast)
                .flatMap(type -> of(type.part(), settings(grid, type), scenario).stream())
                .toList();
    }

    private static List<Finding> of(PythonPart part, Settings settings, Scenario scenario) {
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

    /** The first scenario with defaults in the place of its Python parts, so that one's fault is not laid on the others. */
    private static ScenarioSpec withoutPython(Grid grid) {
        ScenarioSpec spec = grid.scenario(0).spec();
        for (Role role : Role.SETTING) {
            if (grid.section(role).cell(0).entry().axes().stream()
                    .anyMatch(axis -> axis.name().endsWith(CarriedType.SOURCE_HASH))) {
                spec = spec.with(
                        role.key(),
                        Choice.of(Objects.requireNonNull(
                                role.types(grid.catalog()).get(role.defaults().get(0)))));
            }
        }
        return spec;
    }

    /** A part's defaults, and over them the values of the first entry that names it, but for those that are tuned. */
    private static Settings settings(Grid grid, PythonType type) {
        String prefix = type.part().prefix();
        Map<String, Object> values = new HashMap<>(Map.of("eta", ETA));
        Settings.defaults(type).asMap().forEach((name, value) -> values.put(prefix + name, value));
        Stream.of(Role.values())
                .flatMap(role -> grid.section(role).entries().stream())
                .filter(entry -> !prefix.isEmpty()
                        ? has(entry, "optimizer", type.name())
                        : entry.type().equals(type.name()))
                .filter(entry ->
                        has(entry, prefix + CarriedType.SOURCE_HASH, values.get(prefix + CarriedType.SOURCE_HASH)))
                .findFirst()
                .ifPresent(entry -> entry.axes().forEach(axis -> {
                    Object first = axis.values().get(0).content();
                    if (!(first instanceof TuneLimits) && !first.equals("theory")) {
                        values.put(axis.name(), first);
                    }
                }));
        return Settings.of(values);
    }

    private static boolean has(SweepEntry entry, String name, @Nullable Object value) {
        return entry.axes().stream()
                .anyMatch(axis -> axis.name().equals(name)
                        && axis.values().get(0).content().equals(value));
    }
}
