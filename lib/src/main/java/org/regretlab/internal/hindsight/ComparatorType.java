package org.regretlab.internal.hindsight;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;

/** A way to choose a policy in hindsight. The tables take its columns from what it declares here. */
public interface ComparatorType extends Component {
    /** What a scenario must have for it to apply. */
    List<Need> needs(Settings settings);

    /** Whether its policy for the first steps depends on the later ones, as that of any choice in hindsight does. */
    default boolean dependsOnHorizon() {
        return true;
    }

    /** Whether it is newer than the first release, so that no sweep has it by default, and its columns go last. */
    default boolean added() {
        return false;
    }

    /** Why regret against it will say little, if that shows before it is solved. */
    default Optional<String> caution(Settings settings, Scenario scenario) {
        return Optional.empty();
    }

    /**
     * Whether it depends on the run's controller. It is then solved for each run, and only if a sweep asks for it. The
     * others are solved once a scenario, unless its disturbance reacts, and have a {@link #costColumn}.
     */
    default boolean perRun() {
        return false;
    }

    /** The diagnostics that get a {@link #column} in {@code scenarios}. */
    default List<Diagnostic> diagnostics() {
        return List.of();
    }

    /**
     * Solves it on a scenario that meets its needs. The result's time is left for the caller to fill in.
     *
     * @param controller the run's if it is {@link #perRun}, and else null
     */
    ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller);

    /** Whether a stored solution with these diagnostics, which did not converge, would be given a larger budget now. */
    default boolean canImprove(Settings settings, Map<String, Double> stored) {
        return false;
    }

    /** What one solution is expected to take. */
    Estimate estimate(Settings settings, Scenario scenario);

    /** Why it does not apply to a scenario, if it does not. */
    default Optional<String> whyNot(Settings settings, Scenario scenario) {
        return Need.firstUnmet(needs(settings), name(), scenario);
    }

    /** Its column in {@code runs}, such as {@code regret_best_linear}. */
    default String regretColumn() {
        return "regret_" + stem();
    }

    /** The column of its total cost in {@code scenarios}, such as {@code cost_best_linear}. */
    default String costColumn() {
        return "cost_" + stem();
    }

    /** The column in {@code scenarios} that says why it has no cost, or gives a caution about it. */
    default String noteColumn() {
        return column("note");
    }

    /** Another of its columns in {@code scenarios}, such as {@code best_linear_iterations}. */
    default String column(String quantity) {
        return stem() + "_" + quantity;
    }

    private String stem() {
        return name().replace('-', '_');
    }
}
