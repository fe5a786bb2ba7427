package org.regretlab.internal.hindsight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Matrix;
import org.regretlab.internal.control.OutputFeedback;
import org.regretlab.internal.control.baseline.GainPlayers;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.linalg.Blocks;
import org.regretlab.internal.simulation.Scenario;

/**
 * The gains that {@code best-linear} searches. Where the state is seen they are u = K x. Under a sensor they are the
 * controllers of {@link OutputFeedback}, which are gains on the outputs of a wider plant.
 */
final class GainClass {
    final Scenario scenario;

    /** The controller's own states. */
    final int order;

    /** Null where the state is seen. */
    private final @Nullable OutputFeedback feedback;

    /** The order counts under a sensor only. */
    GainClass(Scenario scenario, int order) {
        this.scenario = scenario;
        this.order = scenario.seesState() ? 0 : order;
        this.feedback = scenario.seesState() ? null : new OutputFeedback(scenario, order);
    }

    /** With as many states of its own as the system has. */
    GainClass(Scenario scenario) {
        this(scenario, scenario.system().states());
    }

    int rows() {
        return scenario.system().controls() + order;
    }

    int columns() {
        return scenario.outputs() + order;
    }

    /** The system that the gain drives. */
    LinearSystem system() {
        return feedback == null ? scenario.system() : feedback.widened();
    }

    /** The same feedback as a gain on the whole state of that system. */
    Matrix onState(Matrix gain) {
        return feedback == null ? gain : Block.product(gain, feedback.sensor());
    }

    /** Takes a gradient in the result of {@link #onState} back to the gain. */
    Matrix pullBack(Matrix slope) {
        return feedback == null ? slope : Block.product(slope, feedback.sensor().transpose());
    }

    Matrix closedLoop(Matrix gain) {
        return system().closedLoop(onState(gain));
    }

    /** At a gain, given the second moments of what it takes. The controller's own states cost nothing. */
    Curvature curvature(Matrix gain, Matrix moments, double floor) {
        Matrix free = Matrix.zeros(order, order);
        return new Curvature(
                system(),
                Blocks.diagonal(scenario.stateWeight(), free),
                Blocks.diagonal(scenario.controlWeight(), free),
                onState(gain),
                List.of(moments),
                floor);
    }

    Policy policy(Matrix gain) {
        return new Policy(
                scenario, briefing -> new GainPlayers(LaneMap.of(gain), scenario, order, briefing.group()), gain);
    }
}
