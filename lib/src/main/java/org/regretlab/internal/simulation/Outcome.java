package org.regretlab.internal.simulation;

import org.jspecify.annotations.Nullable;
import org.regretlab.api.Settings;

/**
 * The result of one run. It holds no NaN.
 *
 * @param message why the run diverged or failed, or its controller's warning
 * @param values the controller's resolved settings and its facts, such as {@code parameters}, {@code filters_used} and
 *     {@code regret_bound}; the settings as written if they could not be resolved
 * @param trajectory null if the run failed
 */
public record Outcome(
        Status status,
        @Nullable String message,
        Settings values,
        @Nullable Trajectory trajectory) {}
