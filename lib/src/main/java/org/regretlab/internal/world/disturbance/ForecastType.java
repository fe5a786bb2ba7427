package org.regretlab.internal.world.disturbance;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.internal.world.Source;

/**
 * A value of {@code forecast}.
 *
 * @param rule gives the guess at each w_s, or null for no forecast
 */
public record ForecastType(String name, String summary, List<Parameter> parameters, Rule rule) implements Component {
    private static final Parameter STEPS = Parameter.integer(
                    "steps", "how many disturbances are told, from the present step's on")
            .atLeast(1)
            .atMost(10_000)
            .byDefault(1);

    private static final DisturbanceType FILE = new RecordedDisturbance(RecordedDisturbance.End.ZERO);

    /** The default first. */
    public static final List<ForecastType> ALL = List.of(
            new ForecastType("none", "controllers know the past alone", List.of(), (settings, problem, truth) -> null),
            new ForecastType(
                    "exact",
                    "controllers are told the coming disturbances",
                    List.of(STEPS),
                    (settings, problem, truth) -> truth),
            new ForecastType(
                    "noisy",
                    "the same, with Gaussian noise added to each disturbance once",
                    List.of(
                            STEPS,
                            Parameter.number("noise", "the standard deviation of each entry's error")
                                    .atLeast(0)
                                    .byDefault(1)),
                    (settings, problem, truth) -> truth.plus(new Source(
                            truth.size(),
                            Disturbances.gaussian(0, settings.number("noise")),
                            problem.randomness("world forecast")))),
            new ForecastType(
                    "file",
                    "controllers are told a recording in place of the coming disturbances",
                    Stream.concat(Stream.of(STEPS), FILE.parameters().stream()).toList(),
                    (settings, problem, truth) -> new Source(
                            truth.size(), FILE.create(settings, problem), problem.randomness("world forecast"))));

    @FunctionalInterface
    interface Rule {
        @Nullable
        Source guesses(Settings settings, Problem problem, Source truth);
    }

    /**
     * The guesses at these disturbances, or null for no forecast.
     *
     * @throws InputException if they cannot be forecast
     */
    public @Nullable Source guesses(Settings settings, Problem problem, Source truth) {
        if (steps(settings) > 0 && truth.reacts()) {
            throw new InputException(
                    "an adversary cannot be forecast, since its disturbances depend on the controls that are yet to be"
                            + " picked: use forecast: none, or a disturbance that does not react");
        }
        return rule.guesses(settings, problem, truth);
    }

    public static int steps(Settings settings) {
        return settings.has(STEPS.name()) ? settings.integer(STEPS.name()) : 0;
    }
}
