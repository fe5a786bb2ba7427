package org.regretlab.internal.learner.features;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.regretlab.api.Component;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.world.Limits;

/** A way to make features of the past, which is all that tells one learning controller from another. It gives the controller its name. */
public interface FeatureFamily extends Component {
    /** The length of the window, which every built-in family has. */
    Parameter M = Parameter.integer("m", "the past steps in view; auto is 3/gamma, at most the horizon")
            .atLeast(1)
            .atMost(Limits.MEMORY)
            .orWords("auto", "theory")
            .byDefault("auto");

    /** Whether the features are of disturbances, which takes the state, and not of an observer's innovations. */
    default boolean needsState() {
        return true;
    }

    /** Further parameters, which say not which features there are but only how they are computed. */
    default List<Parameter> methods() {
        return List.of();
    }

    /** The parameter to lower when there are too many features. */
    String sizeKey();

    /** Why these settings make no features whatever the scenario, if they do not. */
    default Optional<String> skipReason(Settings settings) {
        return Optional.empty();
    }

    /** Gives a value to each {@code auto} of the family's own, once gamma, m and h have theirs. */
    default Settings complete(Settings settings) {
        return settings;
    }

    /** The features for settings in which no {@code auto} or {@code theory} is left. */
    Features features(Settings settings);

    /** What to record of a run with these settings. The theory is empty where its constants do not exist. */
    default Map<String, Number> facts(Settings settings, Supplier<Optional<Theory>> theory) {
        return Map.of();
    }
}
