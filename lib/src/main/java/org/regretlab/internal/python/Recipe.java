package org.regretlab.internal.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Problem;
import org.regretlab.api.Randomness;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;

/**
 * What a part's objects for a group of runs are made from.
 *
 * @param settings each run's
 * @param problem the fields of Python's {@code problem}
 * @param seed that of {@code problem.rng}
 * @param size the number of features, or of a disturbance's entries, or of a forecast's steps
 */
record Recipe(PythonPart part, List<Settings> settings, List<Object> problem, List<Long> seed, int size) {
    private static final int SEED_WORDS = 4;

    /** Each kind has a stream of its own, so that no controller can draw the world's numbers. */
    static Recipe of(PythonPart part, List<Settings> settings, Problem problem, int size) {
        boolean plays = part.kind.equals("controller");
        Randomness random = problem.randomness(plays ? "python" : "python " + part.kind);
        List<Object> fields = List.of(
                problem.system().a(),
                problem.system().b(),
                problem.outputMatrix(),
                problem.outputWeight(),
                problem.controlWeight(),
                problem.stabilizer(),
                problem.outputNoise(),
                problem.outputNoises(),
                plays ? row(problem.controlLow()) : Wire.NONE,
                plays ? row(problem.controlHigh()) : Wire.NONE,
                problem.horizon());
        return new Recipe(part, settings, fields, seed(random), size);
    }

    /** For a cost, which the weights and the stabiliser are made from. */
    static Recipe of(PythonPart part, Settings settings, LinearSystem system, int horizon, Randomness random) {
        List<Object> fields = new ArrayList<>(List.of(system.a(), system.b()));
        fields.addAll(Collections.nCopies(8, Wire.NONE));
        fields.add(horizon);
        return new Recipe(part, List.of(settings), fields, seed(random), 0);
    }

    /** The first run's, for so many. */
    Recipe times(int runs) {
        return new Recipe(part, Collections.nCopies(runs, settings.get(0)), problem, seed, size);
    }

    Recipe drawing(Randomness random) {
        return new Recipe(part, settings, problem, seed(random), size);
    }

    /**
     * Those that a part of the world declares, and {@code DIFFERENTIABLE} just if it has no memory. Results rest on them, so they
     * are tried at a few points. A part that cannot be tried is left to fail in its runs.
     *
     * @throws InputException if a trait is false, or a cost has a memory
     */
    Set<Trait> traits() {
        part.requireSameSource(settings.get(0));
        Set<Trait> traits = EnumSet.of(Trait.DIFFERENTIABLE);
        traits.addAll(part.traits);
        if (part.probe("sound", drawing(Randomness.of(0, "probe"))) instanceof List<?> found) {
            if (found.get(1) instanceof String refusal) {
                throw new InputException(refusal);
            }
            if (!(Boolean) found.get(0)) {
                traits.remove(Trait.DIFFERENTIABLE);
            }
        }
        return traits;
    }

    /** As a value for the {@link Wire}. */
    List<Object> value() {
        return List.of(
                part.kind, part.name, settings.stream().map(part::arguments).toList(), problem, seed, size);
    }

    private static List<Double> row(double[] entries) {
        return Arrays.stream(entries).boxed().toList();
    }

    private static List<Long> seed(Randomness random) {
        return LongStream.range(0, SEED_WORDS)
                .mapToObj(i -> (long) (random.uniformAt(i) * 0x1p32))
                .toList();
    }
}
