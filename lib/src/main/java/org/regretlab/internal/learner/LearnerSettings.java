package org.regretlab.internal.learner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.world.Limits;
import org.regretlab.internal.world.system.Margin;

/** The parameters that all learners have, and the values that {@code auto} and {@code theory} stand for. */
final class LearnerSettings {
    private static final String AUTO = "auto";
    private static final String THEORY = "theory";
    private static final int DEFAULT_FILTERS = 8;

    static final Parameter ETA =
            Parameter.number("eta", "the step size").atLeast(0).orWords(THEORY).byDefault(0.1);

    static final Parameter RADIUS = Parameter.number("radius", "the bound on the Frobenius norm of M")
            .above(0)
            .orWords("none", THEORY)
            .byDefault("none");
    static final Parameter KAPPA = Parameter.number(
                    "kappa", "the theorem's kappa; measured from the closed loop if left out")
            .atLeast(1)
            .optional();

    private LearnerSettings() {}

    /** The settings with a number for each of gamma, m, h and eta that they hold. */
    static Settings resolve(Settings written, Problem problem) {
        Settings settings = written.is("gamma", AUTO) ? written.with("gamma", margin(problem)) : written;
        if (settings.asMap().containsValue(THEORY)) {
            settings = withTheory(settings, theory(settings, problem));
        }
        if (settings.is("m", AUTO)) {
            double memory = Math.ceil(3 / gamma(settings, problem) - 1e-9);
            settings = settings.with("m", (int) Math.min(memory, problem.horizon()));
        }
        if (settings.integer("m") > Limits.MEMORY) {
            throw new InputException(
                    "m",
                    "m: " + written.text("m") + " gives " + settings.integer("m") + ", and the limit is "
                            + Limits.MEMORY + ": give m as a number");
        }
        return settings.is("h", AUTO) ? settings.with("h", Math.min(DEFAULT_FILTERS, settings.integer("m"))) : settings;
    }

    /** For features of the user's own, of which the theorem says nothing. */
    static Settings withoutTheory(Settings settings) {
        for (Parameter parameter : List.of(ETA, RADIUS)) {
            if (settings.is(parameter.name(), THEORY)) {
                throw new InputException(
                        parameter.name(), "the theorem is not about these features: give a number, or tune");
            }
        }
        return settings;
    }

    static Theory theory(Settings settings, Problem problem) {
        return Theory.of(
                problem,
                gamma(settings, problem),
                settings.has("kappa") ? OptionalDouble.of(settings.number("kappa")) : OptionalDouble.empty());
    }

    private static Settings withTheory(Settings written, Theory theory) {
        Map<String, Supplier<Number>> choices =
                Map.of("m", theory::m, "h", theory::h, "eta", theory::eta, "radius", theory::radius);
        Map<String, Object> values = new HashMap<>(written.asMap());
        choices.forEach((key, choice) ->
                values.computeIfPresent(key, (same, value) -> THEORY.equals(value) ? choice.get() : value));
        theory.constants().forEach((name, value) -> values.put("theory_" + name, value));
        return Settings.of(values);
    }

    private static double gamma(Settings settings, Problem problem) {
        return settings.has("gamma") ? settings.number("gamma") : margin(problem);
    }

    private static double margin(Problem problem) {
        return Math.min(2.0 / 3, Margin.of(problem.closedLoopRadius()));
    }
}
