package org.regretlab.internal.hindsight;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Settings;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Curve;
import org.regretlab.internal.simulation.Estimate;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.text.Numbers;

/**
 * A comparator solved afresh for the steps up to each checkpoint. Its curve is no one policy's: each entry is the total of that
 * prefix's own best policy, or NaN where the prefix was not solved.
 */
public record Prefixes(ComparatorType whole) implements ComparatorType {
    public static final String NAME = "prefix";

    /** Where all checkpoints are expected to take longer than this, only {@link #FEW} are solved. */
    private static final double DEAR_SECONDS = 2;

    private static final int FEW = 10;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Need> needs(Settings settings) {
        return whole.needs(settings);
    }

    @Override
    public Optional<String> whyNot(Settings settings, Scenario scenario) {
        return whole.whyNot(settings, scenario);
    }

    @Override
    public boolean perRun() {
        return whole.perRun();
    }

    @Override
    public Estimate estimate(Settings settings, Scenario scenario) {
        Estimate once = whole.estimate(settings, scenario);
        return new Estimate(
                once.seconds() * (whole.dependsOnHorizon() ? (count(settings, scenario) + 1) / 2.0 : 1), once.bytes());
    }

    @Override
    public ComparatorResult solve(Settings settings, Scenario scenario, @Nullable Choice<ControllerType> controller) {
        if (!whole.dependsOnHorizon()) {
            return whole.solve(settings, scenario, controller);
        }
        int[] steps = Curve.checkpoints(scenario.horizon());
        double[] totals = new double[steps.length];
        Arrays.fill(totals, Double.NaN);
        String unconverged = null;
        int count = count(settings, scenario);
        for (int k = 1; k <= count; k++) {
            int at = k * steps.length / count - 1;
            ComparatorResult found = whole.solve(settings, scenario.prefix(steps[at]), controller);
            Curve curve = found.curve();
            if (found.failed()) {
                return found;
            }
            totals[at] = curve == null ? Double.NaN : curve.total();
            if (found.diagnostics().getOrDefault(Diagnostic.CONVERGED, 1.0) == 0) {
                unconverged = "for the first " + Numbers.counted(steps[at], "step") + ", " + found.note();
            }
        }
        return new ComparatorResult(
                null,
                new Curve(totals),
                false,
                unconverged,
                Map.of(Diagnostic.CONVERGED, unconverged == null ? 1.0 : 0.0),
                0);
    }

    private int count(Settings settings, Scenario scenario) {
        int all = Curve.checkpoints(scenario.horizon()).length;
        return whole.estimate(settings, scenario).seconds() * all / 2 <= DEAR_SECONDS ? all : Math.min(all, FEW);
    }
}
