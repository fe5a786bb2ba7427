package org.regretlab.internal.sweep.read;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The names that papers and other tools have for our keys. They are not accepted, so that a key has one spelling. */
final class Synonyms {
    private static final String TOP = "at the top of the file";
    private static final String LEARNER = "in a learner's entry under controllers";
    private static final String SERIES = "beside a file's path";
    private static final String SYSTEM = "under system";

    private record Meaning(String key, String what, String place, String others) {
        boolean isCalled(String name) {
            return key.equalsIgnoreCase(name) || List.of(others.split(" ", -1)).contains(name);
        }
    }

    private static final List<Meaning> ALL = List.of(
            new Meaning("horizon", "The number of steps", TOP, "t steps nsteps numsteps timesteps"),
            new Meaning("seeds", "The number of repetitions", TOP, "trials ntrials repeats runs nseeds numseeds"),
            new Meaning("system", "The plant", TOP, "plant env environment dynamics"),
            new Meaning("disturbance", "The process noise", TOP, "noise perturbation w"),
            new Meaning("cost", "The loss", TOP, "loss objective"),
            new Meaning("controllers", "The list of policies", TOP, "agents algorithms policies methods"),
            new Meaning("eta", "The step size", LEARNER, "lr learningrate lrscale stepsize alpha"),
            new Meaning("m", "The memory", LEARNER, "h hh memory history window lags"),
            new Meaning("h", "The number of filters", LEARNER, "filters nfilters numfilters"),
            new Meaning("skip_top", "The number of lines to drop at the top", SERIES, "skiprows skip skipheader"),
            new Meaning("skip_bottom", "The number of lines to drop at the end", SERIES, "skipfooter"),
            new Meaning(
                    "marks",
                    "The list of marks for a missing value",
                    SERIES,
                    "navalues nastrings missingvalues nodata"),
            new Meaning("dt", "The sampling time", SYSTEM, "ts timestep sampletime samplingtime"),
            new Meaning("states", "The size of the state", SYSTEM, "d nx dx nstates statedim"),
            new Meaning("controls", "The size of the control", SYSTEM, "du inputs ncontrols controldim actiondim"));

    private Synonyms() {}

    /** The known key that an unknown one stands for. */
    static Optional<String> among(String name, Collection<String> known) {
        return meanings(name).stream().map(Meaning::key).filter(known::contains).findFirst();
    }

    /** A sentence on the key that was probably meant, and where it goes. */
    static Optional<String> elsewhere(String name, Collection<String> known) {
        // Control libraries write a plant as A, B, C, D. Away from those, a small d is the size of the state.
        boolean amongMatrices = known.contains("A") || known.contains("C");
        if (name.equals("C") || (amongMatrices && name.equals("c"))) {
            return Optional.of("The output matrix goes " + TOP + ", as in sensor: {type: matrix, C: [1, 0]}");
        }
        if (name.equals("D") || (amongMatrices && name.equals("d"))) {
            return Optional.of(
                    "The output is y = C x + noise, with no feedthrough. Leave out a D of 0; no other is supported");
        }
        return meanings(name).stream()
                .findFirst()
                .map(meaning -> meaning.what + " is `" + meaning.key + "`, " + meaning.place);
    }

    /** Those whose own key it is come first. */
    private static List<Meaning> meanings(String name) {
        String folded = name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
        return ALL.stream()
                .filter(meaning -> meaning.isCalled(folded))
                .sorted((a, b) -> Boolean.compare(b.key.equals(folded), a.key.equals(folded)))
                .toList();
    }
}
