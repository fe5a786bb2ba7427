package org.regretlab.internal.world.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.simulation.Lab;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.world.World;

@Tag("kernels")
class StuTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "33, 4", "256, 8", "1000, 12"})
    void theRecordedErrorIsThatOfThePlantsImpulseResponse(int length, int filters) {
        Scenario scenario = Lab.random(1, 1, 1, 0)
                .system("matrices", "A", -0.95, "B", 1.0)
                .signal("stu", "length", length, "filters", filters)
                .scenario();
        World world = new World(scenario.parts(), new RunGroup(1));
        Lanes idle = world.group.vector(1);
        double[] next = new double[1];
        double error = 0;
        double size = 0;
        for (int lag = 0; lag < length; lag++) {
            world.disturb(new double[] {lag == 0 ? 1 : 0});
            world.move(lag, idle);
            world.state().read(0, next);
            error += Math.pow(next[0] - Math.pow(-0.95, lag), 2);
            size += Math.pow(0.95, 2 * lag);
        }
        assertThat(scenario.parts().signal().fitError().orElseThrow()).isCloseTo(Math.sqrt(error / size), within(1e-9));
        world.disturb(new double[1]);
        world.move(length, idle);
        world.state().read(0, next);
        assertThat(next[0]).as("an input is forgotten after L steps").isCloseTo(0, within(1e-9));
    }

    @Test
    void moreFiltersBringItCloserToTheLinearPlant() {
        Lab lab = Lab.random(4, 2, 400, 1);
        double linear = lab.total("lqr");
        assertThat(Math.abs(lab.signal("stu", "filters", 3).total("lqr") / linear - 1))
                .isGreaterThan(1e-3);
        assertThat(lab.signal("stu", "filters", 24).total("lqr")).isCloseTo(linear, withinPercentage(1e-5));
    }
}
