package org.regretlab.internal.python;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regretlab.api.Settings;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.learner.update.RunSetup;
import org.regretlab.internal.world.Resource;

/** The runs of a learner's group that one message serves. */
final class Batch implements Resource {
    final Call call;

    /** The steps that have been sent. */
    int steps;

    Batch(Recipe recipe, RunGroup group, int[] lanes, Wire.Method method, int[] inputs, int output) {
        this.call = new Call(new Remote(recipe, group, lanes, PythonWorker.NOBODY), method, inputs, output);
    }

    /** Makes a batch for these settings and so many features, in some lanes of a group. */
    @FunctionalInterface
    interface Maker {
        Batch make(List<Settings> settings, int features, RunGroup group, int[] lanes);

        default Batch alone(Settings settings, int features) {
            return make(List.of(settings), features, new RunGroup(1), new int[1]);
        }

        /** Each run's batch: runs share one if they have as many features, and settings that go together. */
        default Batch[] each(PythonPart part, List<RunSetup> runs, RunGroup group) {
            Batch[] batches = new Batch[runs.size()];
            IntStream.range(0, runs.size())
                    .boxed()
                    .collect(Collectors.groupingBy(run -> List.of(
                            runs.get(run).size(), part.groupKey(runs.get(run).settings()))))
                    .values()
                    .forEach(lanes -> {
                        Batch batch = make(
                                lanes.stream()
                                        .map(lane -> runs.get(lane).settings())
                                        .toList(),
                                runs.get(lanes.get(0)).size(),
                                group,
                                lanes.stream().mapToInt(Integer::intValue).toArray());
                        lanes.forEach(lane -> batches[lane] = batch);
                    });
            return batches;
        }
    }

    /** A lane's position among these runs. */
    int index(int lane) {
        return Arrays.binarySearch(call.remote.lanes, lane);
    }

    /** Sends the next step. */
    void run() {
        call.run(steps++);
        PythonLogs.record(call.remote, call.remote.part.kind.equals("optimizer") ? null : steps - 1);
    }

    @Override
    public void close() {
        call.close();
    }
}
