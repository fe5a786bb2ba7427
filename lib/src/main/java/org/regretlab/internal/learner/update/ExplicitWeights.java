package org.regretlab.internal.learner.update;

import java.util.List;
import org.regretlab.api.Cost;
import org.regretlab.api.Matrix;
import org.regretlab.api.Problem;
import org.regretlab.internal.kernel.Block;
import org.regretlab.internal.kernel.Kernels;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.features.FeatureMap;

/** Holds each run's Z and M as they are, for optimizers that need each gradient whole: 2·r·n·p multiply-adds a step. */
final class ExplicitWeights implements WeightState {
    private final Kernels kernels = Kernels.create();
    private final LoopResponse response;
    private final RunGroup group;
    private final RunWeights[] runs;
    private final Lanes products;

    ExplicitWeights(Problem problem, RunGroup group, List<RunSetup> runs) {
        this.response = LoopResponse.of(problem);
        this.group = group;
        this.products = response.perBasisFunction(group);
        this.runs = runs.stream().map(run -> new RunWeights(run, problem)).toArray(RunWeights[]::new);
    }

    @Override
    public Lanes observe(Lanes innovation) {
        for (int run = 0; run < runs.length; run++) {
            if (group.isPlaying(run)) {
                runs[run].observe(run, innovation);
            }
        }
        return products;
    }

    @Override
    public void update(Lanes y, Cost cost, Lanes outputs, Lanes controls) {
        for (int run = 0; run < runs.length; run++) {
            if (group.isPlaying(run)) {
                runs[run].prepare(run, y, cost, outputs, controls);
            }
        }
        for (int run = 0; run < runs.length; run++) {
            if (group.isPlaying(run)) {
                runs[run].update();
            }
        }
    }

    @Override
    public Matrix weights(int run) {
        return runs[run].weights.entries.toMatrix();
    }

    @Override
    public void close() {
        for (RunWeights run : runs) {
            run.features.close();
            run.weights.close();
        }
    }

    private final class RunWeights {
        private final FeatureMap features;
        private final ProjectedWeights weights;
        private final FactoredGradient gradient;
        private Block nextHistory;

        RunWeights(RunSetup setup, Problem problem) {
            this.features = setup.maps().get();
            this.weights = new ProjectedWeights(setup, problem);
            this.gradient = new FactoredGradient(response, setup.size());
            this.nextHistory = new Block(response.order + 1, setup.size());
        }

        /** The gradient's output and Y are free until the update, so they serve for the innovation and for Z̄Mᵀ. */
        void observe(int run, Lanes innovation) {
            Block history = gradient.history;
            Block small = gradient.y;
            innovation.read(innovation.width == 1 ? 0 : run, gradient.output);
            features.next(gradient.output, history.data, history.at(response.order));
            for (int q = 0; q < history.rows; q++) {
                weights.entries.dotRows(kernels, small.columns, history, q, small, q);
                products.write(run, q, small.columns, small.data, small.at(q), 1);
            }
        }

        void prepare(int run, Lanes y, Cost cost, Lanes outputs, Lanes controls) {
            for (int q = 0; q < y.rows; q++) {
                y.read(run, q, gradient.y.data, gradient.y.at(q));
            }
            outputs.read(run, gradient.output);
            controls.read(run, gradient.control);
            gradient.cost = cost;
            weights.prepare(gradient);
        }

        void update() {
            weights.step(gradient);
            Block advanced = nextHistory;
            advanced.setProduct(kernels, response.historyTransition, gradient.history);
            nextHistory = gradient.history;
            gradient.history = advanced;
        }
    }
}
