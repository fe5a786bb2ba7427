package org.regretlab.internal.python;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.python.PythonWorker.Caller;
import org.regretlab.internal.simulation.GroupFault;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;
import org.regretlab.internal.world.Resource;

/**
 * A part's objects for some runs of a group, which a worker holds by a handle. They are made when first used, and keep that
 * worker to this thread until they are closed. Those with no memory may instead be {@link #lasting}.
 */
final class Remote implements Resource, Caller {
    private static final int MOST_LASTING = 16;

    final PythonPart part;
    final RunGroup group;

    /** The group's lane of each of its runs. */
    final int[] lanes;

    private final List<Object> recipe;
    private final Caller asked;
    private boolean lasts;
    private @Nullable PythonWorker worker;
    private int handle;
    private int step;

    /** For the runs in some lanes, which have a recipe's settings in turn. */
    Remote(Recipe recipe, RunGroup group, int[] lanes, Caller asked) {
        this.part = recipe.part();
        this.recipe = recipe.value();
        this.group = group;
        this.lanes = lanes;
        this.asked = asked;
    }

    /** For all runs of a group, which share the settings. */
    Remote(Recipe recipe, RunGroup group) {
        this(recipe.times(group.runs), group, IntStream.range(0, group.runs).toArray(), PythonWorker.NOBODY);
    }

    /** The same, in no need of closing: a worker keeps the latest few, and each call makes them again if it must. */
    static Remote lasting(Recipe recipe, RunGroup group) {
        Remote remote = new Remote(recipe, group);
        remote.lasts = true;
        return remote;
    }

    /**
     * Calls a method at step t. A run that fails alone is stopped.
     *
     * @throws RuntimeException if they all fail together
     */
    void call(Wire.Method method, int t, double[] frame, double[] result) {
        step = t;
        PythonWorker serving = lasts ? WorkerPool.borrow(part.runtime, part.script) : open();
        try {
            if (lasts && !(serving.equals(worker) && serving.lasting.containsValue(handle))) {
                find(serving);
            }
            serving.send(part.runtime.stepLimit(), method.code(), handle, t, frame, this);
            serving.wire.readNumbers(result);
        } catch (IOException lost) {
            throw whole(failure(serving.loss(part.script, part.place), t));
        } catch (InputException fault) {
            throw whole(failure(fault.getMessage(), t));
        } finally {
            if (lasts) {
                WorkerPool.giveBack(serving);
            }
        }
    }

    /** Asks objects that are open for something that is not wanted at every step. */
    Object request(Object... request) {
        try {
            return open().request(part.script, part.place, part.runtime.stepLimit(), handle, List.of(request), this);
        } catch (InputException fault) {
            throw whole(fault);
        }
    }

    @Override
    public void close() {
        if (lasts || worker == null) {
            return;
        }
        try {
            if (worker.usable()) {
                worker.request(part.script, part.place, part.runtime.setUpLimit(), handle, List.of("close"), this);
            }
        } finally {
            WorkerPool.giveBack(worker);
            worker = null;
        }
    }

    static InputException failure(String message, int steps) {
        return new InputException(message + (steps == 0 ? "" : " (after " + Numbers.counted(steps, "step") + ")"));
    }

    @Override
    public Object answer(List<?> question) {
        if (!question.get(0).equals("failed")) {
            return asked.answer(question);
        }
        group.fail(lanes[((Long) question.get(1)).intValue()], failure(OneLine.of((String) question.get(2)), step));
        return Wire.NONE;
    }

    /** Makes the objects now, unless they are there. */
    private PythonWorker open() {
        if (worker != null) {
            return worker;
        }
        PythonWorker maker = WorkerPool.borrow(part.runtime, part.script);
        try {
            make(maker);
        } catch (InputException fault) {
            WorkerPool.giveBack(maker);
            throw whole(fault);
        }
        return maker;
    }

    private RuntimeException whole(InputException fault) {
        return group.runs == 1 ? fault : new GroupFault(fault.getMessage());
    }

    private void make(PythonWorker maker) {
        int fresh = maker.newHandle();
        maker.request(part.script, part.place, part.runtime.setUpLimit(), fresh, List.of("open", lasts, recipe), this);
        worker = maker;
        handle = fresh;
    }

    private void find(PythonWorker serving) {
        Integer known = serving.lasting.get(recipe);
        if (known != null) {
            worker = serving;
            handle = known;
            return;
        }
        if (serving.lasting.size() == MOST_LASTING) {
            int oldest = Objects.requireNonNull(
                    serving.lasting.remove(serving.lasting.keySet().iterator().next()));
            serving.request(part.script, part.place, part.runtime.setUpLimit(), oldest, List.of("close"), this);
        }
        make(serving);
        serving.lasting.put(recipe, handle);
    }
}
