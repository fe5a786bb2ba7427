package org.regretlab.internal.python;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;
import org.regretlab.api.InputException;
import org.regretlab.api.Problem;
import org.regretlab.api.QuadraticCost;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.internal.simulation.OutOfProcess;
import org.regretlab.internal.text.Numbers;

/**
 * One run of a Python class, in a borrowed worker. The call of {@code learn} rides with the next frame, so that a step is one
 * round trip. A quadratic cost goes along as its two factors. Any other stays here, and the worker asks for each value and gradient.
 */
final class PythonController implements Controller, OutOfProcess {
    private static final int SEED_WORDS = 4;

    private final PythonType type;
    private final PythonWorker worker;
    private final Wire wire;
    private final double[] output;
    private final double[] control;
    private final double[] outputGradient;
    private final double[] controlGradient;
    private final Map<String, Number> facts = new LinkedHashMap<>();

    /** The cost that the class is still to learn from. */
    private @Nullable Cost owed;

    private int steps;
    private double cpuSeconds;

    /** Whether the worker has left this run, by finishing it or by failing in it. */
    private boolean over;

    private PythonController(PythonType type, Problem problem) {
        this.type = type;
        this.output = new double[problem.outputs()];
        this.control = new double[problem.system().controls()];
        this.outputGradient = new double[output.length];
        this.controlGradient = new double[control.length];
        this.worker = WorkerPool.borrow(type.runtime(), type.hash());
        this.wire = worker.wire;
    }

    static PythonController start(PythonType type, Settings settings, Problem problem) {
        List<Object> request = request(type, settings, problem);
        PythonController run = new PythonController(type, problem);
        boolean started = false;
        try {
            run.worker.begin(type.runtime().setUpLimit());
            run.wire.writeValue(request);
            run.reply();
            started = true;
            return run;
        } catch (IOException lost) {
            throw run.loss();
        } finally {
            if (!started) {
                run.release();
            }
        }
    }

    @Override
    public void act(double[] state, double[] disturbance, double[] chosen) {
        try {
            exchange(Wire.ACT, state, disturbance);
            wire.readNumbers(chosen);
            steps++;
        } catch (IOException lost) {
            throw loss();
        }
    }

    @Override
    public void learn(Cost cost) {
        owed = type.learns() ? cost : null;
    }

    @Override
    public Map<String, Number> facts() {
        finish();
        return facts;
    }

    @Override
    public double cpuSeconds() {
        finish();
        return cpuSeconds;
    }

    @Override
    public void release() {
        if (over) {
            WorkerPool.giveBack(worker);
        } else {
            worker.kill();
        }
    }

    private static List<Object> request(PythonType type, Settings settings, Problem problem) {
        Randomness random = problem.randomness("python");
        return List.of(
                Wire.PLAY,
                type.script().value(),
                type.name(),
                type.needsState(),
                type.declared().stream().map(key -> key.argument(settings)).toList(),
                LongStream.range(0, SEED_WORDS)
                        .mapToObj(i -> (long) (random.uniformAt(i) * 0x1p32))
                        .toList(),
                List.of(
                        problem.system().a(),
                        problem.system().b(),
                        problem.outputMatrix(),
                        problem.outputWeight(),
                        problem.controlWeight(),
                        problem.stabilizer(),
                        problem.outputNoise(),
                        problem.horizon()));
    }

    /** Sends a frame, and answers questions until its reply begins. The last frame's vectors only fill it up. */
    private void exchange(int order, double[] seen, double[] disturbance) throws IOException {
        Cost cost = owed;
        owed = null;
        QuadraticCost quadratic = cost instanceof QuadraticCost known ? known : null;
        worker.begin(type.runtime().stepLimit());
        wire.writeNumber(order);
        wire.writeNumber(cost == null ? Wire.NO_COST : quadratic != null ? Wire.QUADRATIC : Wire.OTHER_COST);
        wire.writeNumber(quadratic == null ? 0 : quadratic.stateScale());
        wire.writeNumber(quadratic == null ? 0 : quadratic.controlScale());
        wire.writeNumbers(seen);
        if (type.needsState()) {
            wire.writeNumbers(disturbance);
        }
        for (int question = reply(); question != Wire.DONE; question = reply()) {
            answer(question, Objects.requireNonNull(cost));
        }
    }

    private void answer(int question, Cost cost) throws IOException {
        wire.readNumbers(output);
        wire.readNumbers(control);
        if (question == Wire.VALUE) {
            wire.writeNumber(cost.value(output, control));
        } else {
            cost.gradient(output, control, outputGradient, controlGradient);
            wire.writeNumbers(outputGradient);
            wire.writeNumbers(controlGradient);
        }
    }

    private void finish() {
        if (over) {
            return;
        }
        try {
            exchange(Wire.END, output, output);
            List<?> ending = (List<?>) wire.readValue();
            cpuSeconds = (Double) ending.get(0);
            for (Object fact : (List<?>) ending.get(1)) {
                facts.put((String) ((List<?>) fact).get(0), (Number) ((List<?>) fact).get(1));
            }
            over = true;
        } catch (IOException lost) {
            throw loss();
        }
    }

    private int reply() throws IOException {
        try {
            return worker.reply();
        } catch (InputException fault) {
            throw failure(fault.getMessage());
        }
    }

    private InputException loss() {
        return failure(worker.loss(type.script(), type.place()));
    }

    private InputException failure(String message) {
        over = true;
        return new InputException(message + (steps == 0 ? "" : " (after " + Numbers.counted(steps, "step") + ")"));
    }
}
