package org.regretlab.internal.hindsight;

import java.util.Optional;
import org.regretlab.api.Component;
import org.regretlab.internal.simulation.Scenario;

/** A way to choose a policy in hindsight. */
public interface ComparatorType extends Component {
    /** Whether it depends on the run's controller, and so is solved by {@link Comparators#solveFor}. */
    default boolean perRun() {
        return false;
    }

    /** Why it does not apply to a scenario, if it does not. */
    Optional<String> whyNot(Scenario scenario);
}
