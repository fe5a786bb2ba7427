package org.regretlab.internal.sweep.plan;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Problem;
import org.regretlab.internal.control.GivenGain;
import org.regretlab.internal.control.NoiseCost;
import org.regretlab.internal.control.Timebase;
import org.regretlab.internal.learner.LearnerType;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.simulation.Choice;
import org.regretlab.internal.simulation.Need;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.TimeModel;
import org.regretlab.internal.text.Numbers;

/** Gathers what {@code stabilizer: auto} chose, and the signs that a valid sweep will not measure what was meant. */
final class DesignAdvice {
    /** Learners that start from a gain so many times as costly as LQR's mostly measure that start. */
    private static final double COSTLY = 20;

    /** Each given gain takes an eigenvalue problem to check, so only the first are, by their estimated time. */
    private static final double GAIN_BUDGET_SECONDS = 1;

    /** A fitted plant whose response is within this share of the linear one's is no other plant. */
    private static final double NEARLY_LINEAR = 0.05;

    private final DoubleSummaryStatistics leftAlone = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics givenLqr = new DoubleSummaryStatistics();
    private boolean seedMatters;
    private int settings;
    private boolean learns;
    private int costlyStarts;
    private double worstRatio;
    private double gainSeconds;
    private @Nullable String worstStart;
    private @Nullable String timebase;
    private @Nullable String sign;
    private @Nullable String closeFit;

    /** Takes the next setting. {@code text} tells it from the sweep's others, and may be empty. */
    void setting(Scenario scenario, String text) {
        settings++;
        learns = false;
        try {
            Problem model = scenario.model();
            if (isAuto(scenario)) {
                double radius = model.exactModel()
                        ? scenario.openLoopRadius()
                        : Decompositions.spectralRadius(model.system().a());
                (Decompositions.isStableRadius(radius) ? leftAlone : givenLqr).accept(radius);
                seedMatters |= !model.exactModel();
            }
            if (timebase == null && scenario.openLoopRadius() >= Timebase.SUSPECT_RADIUS) {
                timebase = scenario.shared(
                        "timebase",
                        String.class,
                        () -> Timebase.suspicion(scenario.system()).orElse(""));
                timebase = timebase.isEmpty() ? null : timebase + foundFor(text);
            }
            if (closeFit == null) {
                scenario.parts().signal().fitError().ifPresent(error -> judgeFit(scenario, error, text));
            }
        } catch (InputException | ArithmeticException fault) {
            // The configs meet the same fault, and it is reported with them.
        }
    }

    /** Takes a config that resolves on the last setting. */
    void config(Scenario scenario, String settingText, Choice<ControllerType> choice, Supplier<String> configText) {
        if (choice.type() instanceof LearnerType && !learns) {
            learns = true;
            judgeStart(scenario, settingText);
        }
        if (sign == null
                && gainSeconds < GAIN_BUDGET_SECONDS
                && GivenGain.isPlayedBy(choice.type(), choice.settings())) {
            gainSeconds += TimeModel.setUpSeconds(scenario.system().states());
            sign = GivenGain.otherSign(choice.settings(), scenario.system())
                    .map(hint -> configText.get() + ": " + hint + foundFor(settingText))
                    .orElse(null);
        }
    }

    /** Whether a learner was among the last setting's configs. */
    boolean learns() {
        return learns;
    }

    /** A sentence on what {@code auto} chose, or an empty string if no setting has it. */
    String autoChoice() {
        String zero = "K0 = 0, since A is stable (spectral radius " + range(leftAlone) + ")";
        String lqr = "LQR's gain, since A is not stable (spectral radius " + range(givenLqr) + ")";
        if (leftAlone.getCount() + givenLqr.getCount() == 0) {
            return "";
        }
        return "stabilizer auto chose "
                + (givenLqr.getCount() == 0
                        ? zero
                        : leftAlone.getCount() == 0
                                ? lqr
                                : "K0 = 0 in " + Numbers.counted(leftAlone.getCount(), "setting")
                                        + " where A is stable, and LQR's gain in "
                                        + Numbers.grouped(givenLqr.getCount()) + " where it is not")
                + (seedMatters ? ", for the first seed's model" : "");
    }

    List<String> warnings() {
        String start = worstStart == null || settings == 1
                ? worstStart
                : worstStart + ". That ratio is over " + Numbers.brief(COSTLY) + " in " + Numbers.grouped(costlyStarts)
                        + " of the " + Numbers.grouped(settings) + " settings checked";
        return Stream.of(timebase, start, sign, closeFit)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The fit's error leaves out the response beyond its length, which is cut off. */
    private void judgeFit(Scenario scenario, double error, String text) {
        Choice<?> signal = scenario.spec().signal();
        double cut = signal.settings().has("length")
                ? Math.pow(scenario.openLoopRadius(), signal.settings().integer("length"))
                : 0;
        double gap = Math.hypot(error, cut);
        if (gap < NEARLY_LINEAR) {
            closeFit = "the signal " + signal.type().name() + " is the linear plant to within "
                    + Numbers.readable(Math.max(100 * gap, 0.01), 2) + "%" + foundFor(text)
                    + ", so a win under both is one win, not two. Fewer filters make it another plant";
        }
    }

    /** The ratio is of quadratic costs. One that grows like a norm has about its square root. */
    private void judgeStart(Scenario scenario, String text) {
        if (!Need.areMet(scenario, Need.LINEAR_SYSTEM)
                || scenario.spec().stabilizer().type().name().equals("lqr")) {
            return;
        }
        Problem model = scenario.model();
        double limit = model.quadraticCost() ? COSTLY : COSTLY * COSTLY;
        double ratio = model.shared(List.of("start", model.horizon()), Double.class, () -> ratioToLqr(model));
        costlyStarts += ratio > limit ? 1 : 0;
        if (ratio > Math.max(limit, worstRatio)) {
            worstRatio = ratio;
            worstStart = "the learners start from " + (model.stabilizer().norm() == 0 ? "K0 = 0" : "a gain K0")
                    + (isAuto(scenario) ? ", auto's choice for any stable A" : "") + ", which under white noise"
                    + (model.quadraticCost() ? "" : " and a quadratic cost") + " costs about "
                    + Numbers.readable(ratio, 2) + " times as much as " + (model.seesState() ? "LQR's gain" : "LQG")
                    + foundFor(text)
                    + ". Their results may show that start more than their learning: to begin from LQR, set"
                    + " stabilizer: lqr";
        }
    }

    /** 1 where there is no LQR or Kalman gain, or K₀ is so cheap that the Riccati equation need not be solved. */
    private static double ratioToLqr(Problem problem) {
        try {
            double own = NoiseCost.of(problem, problem.stabilizer());
            return own > COSTLY * NoiseCost.floor(problem) ? own / NoiseCost.of(problem, problem.lqrGain()) : 1;
        } catch (InputException | ArithmeticException noGain) {
            return 1;
        }
    }

    private static boolean isAuto(Scenario scenario) {
        return scenario.spec().stabilizer().type().name().equals("auto");
    }

    private static String range(DoubleSummaryStatistics radii) {
        String least = Numbers.rounded(radii.getMin(), 9);
        String most = Numbers.rounded(radii.getMax(), 9);
        return least.equals(most) ? most : least + " to " + most;
    }

    private static String foundFor(String text) {
        return text.isEmpty() ? "" : " (found for " + text + ")";
    }
}
