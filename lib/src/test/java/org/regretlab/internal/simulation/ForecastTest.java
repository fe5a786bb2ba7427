package org.regretlab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.sweep.grid.Role;

class ForecastTest {
    private static final int STEPS = 100;
    private static final int CHANGED = 81;
    private static final Lab LAB = Lab.random(3, 2, STEPS, 1);
    private static final Map<String, Object[]> SETTINGS = Map.of(
            "linear", new Object[] {"K", Matrix.zeros(2, 3)},
            "online-lq", new Object[] {"eta", 0.01},
            "bpc", new Object[] {"hold", 3, "delay", 4},
            "bandit-osc", new Object[] {"hold", 3, "delay", 4});
    private static final Set<String> DEAF = Set.of("zero", "lqr", "lqg", "linear", "oloc", "online-lq", "hinf");

    static Stream<Arguments> controllers() {
        return Lab.TYPES.controllers().keySet().stream()
                .flatMap(name -> Stream.of(1, 37, 70).map(ahead -> Arguments.of(name, ahead)));
    }

    /** The change comes into view at one step exactly. It is large, so that it shows through the gain on the farthest forecast. */
    @ParameterizedTest
    @MethodSource("controllers")
    void noControllerSeesPastItsForecast(String name, int ahead) {
        Matrix w = LAB.disturbances();
        Matrix shaken = Matrix.generate(STEPS, 3, (t, i) -> t == CHANGED ? 1e100 : w.get(t, i));
        Lab lab = LAB.with(Role.FORECAST, "exact", "steps", ahead);
        Choice<ControllerType> choice = Lab.controller(name, SETTINGS.getOrDefault(name, new Object[0]));
        List<Matrix> before = controls(lab.disturbance("file", "path", w), choice);
        List<Matrix> after = controls(lab.disturbance("file", "path", shaken), choice);

        int blind = DEAF.contains(name) ? CHANGED + 1 : CHANGED - ahead + 1;
        assertThat(after.subList(0, blind)).isEqualTo(before.subList(0, blind));
        assertThat(after.stream().skip(blind).limit(1)).doesNotContain(before.get(blind));
    }

    private static List<Matrix> controls(Lab lab, Choice<ControllerType> choice) {
        List<Matrix> controls = new ArrayList<>();
        Simulation.run(lab.scenario(), choice, (t, cost, x, u, w, y) -> controls.add(Matrix.column(u)));
        return controls;
    }

    /** Behind a plain {@link Controller} each is told its forecasts a step at a time, and takes no short cut. */
    @ParameterizedTest
    @ValueSource(strings = {"osc", "bpc", "mpc"})
    void aControllerThatIsToldItsForecastsPlaysTheSame(String name) {
        Lab lab = LAB.with(Role.FORECAST, "noisy", "steps", 37)
                .with(Role.REFERENCE, "sinusoid")
                .with(Role.ACTUATOR, "box", "limit", 0.5);
        Scenario scenario = lab.scenario();
        Object[] values = SETTINGS.getOrDefault(name, new Object[0]);
        Choice<ControllerType> choice = Lab.controller(name, values);
        Controller controller = choice.type().create(Simulation.resolve(scenario, choice), scenario.model());

        Trajectory told =
                Simulation.play(scenario, briefing -> new ControllerPlayers(briefing, controller), StepObserver.NONE);
        assertThat(told.curve().total()).isCloseTo(lab.total(name, values), withinPercentage(1e-8));
    }

    @Test
    void aNoisyForecastIsWrongOnceAndByItsNoise() {
        Lab lab = LAB.horizon(3000).with(Role.FORECAST, "noisy", "steps", 3, "noise", 0.5);
        Forecaster forecaster = lab.scenario().brief(new RunGroup(1)).forecaster();
        double[][] told = new double[3000][9];
        IntStream.range(0, 3000).forEach(t -> forecaster.write(t, told[t], 0));
        Matrix all = Matrix.of(told);

        assertThat(all.block(1, 0, 2999, 6)).isEqualTo(all.block(0, 3, 2999, 6));
        assertThat(all.block(0, 0, 3000, 3).minus(lab.disturbances()).norm() / Math.sqrt(9000))
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void refusalsNameTheRemedy() {
        Lab exact = LAB.with(Role.FORECAST, "exact");

        assertThatThrownBy(exact.disturbance("adversary")::scenario).hasMessageContaining("use forecast: none");
        assertThatThrownBy(exact.sensor("random").with(Role.REFERENCE, "sinusoid")::scenario)
                .hasMessageContaining("drop the forecast or the reference");
        assertThatThrownBy(LAB.with(Role.FORECAST, "file", "path", Lab.gaussian(STEPS, 2, 1))::scenario)
                .isInstanceOfSatisfying(
                        InputException.class, fault -> assertThat(fault.key()).isEqualTo("forecast.path"))
                .hasMessageContainingAll("2 columns", "has 3", "gain");
    }
}
