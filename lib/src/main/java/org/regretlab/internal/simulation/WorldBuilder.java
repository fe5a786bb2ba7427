package org.regretlab.internal.simulation;

import static org.regretlab.internal.simulation.Scenario.under;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.regretlab.api.CostSequence;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.world.Actuator;
import org.regretlab.internal.world.GroupSignal;
import org.regretlab.internal.world.Source;
import org.regretlab.internal.world.WorldParts;
import org.regretlab.internal.world.disturbance.SourceType;
import org.regretlab.internal.world.sensor.Sensor;
import org.regretlab.internal.world.system.SystemType;
import org.regretlab.internal.world.system.Systems;

/** Makes the parts of a scenario's world, and places each one's faults under its key. */
record WorldBuilder(ScenarioSpec spec, Scenario truth) {
    WorldParts build(Optional<Sensor> sensor, Supplier<CostSequence> costs) {
        int d = truth.system().states();
        Choice<SystemType> system = spec.system();
        double[] start = under("system", () -> Systems.initialState(system.settings(), d, truth.randomness("x0")));
        GroupSignal signal = under(
                "signal",
                () -> spec.signal().type().create(spec.signal().settings(), truth, system.type(), system.settings()));
        Optional<Actuator> actuator = under(
                "actuator", () -> spec.actuator().type().create(spec.actuator().settings(), truth));
        Source disturbances = under(
                "disturbance",
                () -> spec.disturbance().type().create(spec.disturbance().settings(), truth, d, ""));
        Optional<Source> offsets = Stream.concat(sensor.stream().map(this::errors), negatedReference().stream())
                .reduce(Source::plus);
        Optional<Source> guesses = under("forecast", () -> guesses(disturbances));
        return new WorldParts(
                truth,
                Matrix.column(start),
                signal,
                actuator.orElse(null),
                disturbances,
                offsets.orElse(null),
                guesses.orElse(null),
                costs);
    }

    private Source errors(Sensor sensor) {
        return new Source(truth.outputs(), sensor.errors(), truth.randomness("sensor noise"));
    }

    private Optional<Source> negatedReference() {
        Choice<SourceType> reference = spec.reference();
        int size = truth.outputs();
        return Optional.of(reference)
                .filter(any -> truth.tracks())
                .map(any -> under(
                        "reference",
                        () -> reference.type().create(reference.settings(), truth, size, "world reference ")))
                .map(source -> source.times(Matrix.identity(size).times(-1)));
    }

    private Optional<Source> guesses(Source disturbances) {
        if (truth.forecastSteps() > 0 && truth.tracks() && !truth.seesState()) {
            throw new InputException(
                    "a forecast tells a reference as a disturbance of the state, but under a sensor the reference is of"
                            + " the outputs: drop the forecast or the reference, or use sensor: state");
        }
        return Optional.ofNullable(
                spec.forecast().type().guesses(spec.forecast().settings(), truth, disturbances));
    }
}
