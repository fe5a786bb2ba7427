package org.regretlab.internal.learner;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.regretlab.api.ControllerType;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.learner.features.DoubleSpectralFamily;
import org.regretlab.internal.learner.features.FeatureFamily;
import org.regretlab.internal.learner.features.LagFamily;
import org.regretlab.internal.learner.features.SpectralFamily;
import org.regretlab.internal.learner.update.OptimizerType;
import org.regretlab.internal.learner.update.Optimizers;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.model.Observers;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.world.Limits;
import org.regretlab.internal.world.Nesting;

/** A learning controller: the one {@link ExactGradient} on a family of features, with the optimizer that its settings name. */
public class LearnerType implements ControllerType, Nesting {
    public static final List<FeatureFamily> FAMILIES =
            List.of(new SpectralFamily(), LagFamily.GPC, new DoubleSpectralFamily(), LagFamily.GRC);

    /** The fact that says why there is no {@code regret_bound}. */
    public static final String BOUND_NOTE = "regret_bound_note";

    public static final Parameter RADIUS = LearnerSettings.RADIUS;

    private static final String OPTIMIZER = "optimizer";

    private final FeatureFamily family;
    private final Map<String, OptimizerType> optimizers;

    /** The first of the optimizers is the default. */
    public LearnerType(FeatureFamily family, Map<String, OptimizerType> optimizers) {
        this.family = family;
        this.optimizers = optimizers;
    }

    /** With the built-in optimizers. */
    public static LearnerType of(FeatureFamily family) {
        Map<String, OptimizerType> builtIn = new LinkedHashMap<>();
        Optimizers.all().forEach(type -> builtIn.put(type.name(), type));
        return new LearnerType(family, builtIn);
    }

    @Override
    public String nestedKey() {
        return OPTIMIZER;
    }

    @Override
    public Map<String, OptimizerType> nestedTypes() {
        return optimizers;
    }

    @Override
    public String name() {
        return family.name();
    }

    @Override
    public String summary() {
        return family.summary();
    }

    @Override
    public boolean needsState() {
        return family.needsState();
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.of(
                        family.parameters(),
                        needsState() ? List.<Parameter>of() : List.of(Observers.PARAMETER),
                        List.of(
                                LearnerSettings.ETA,
                                Parameter.word(
                                        OPTIMIZER,
                                        "how gradients become steps",
                                        optimizers.keySet().toArray(String[]::new)),
                                LearnerSettings.RADIUS),
                        family.methods(),
                        List.of(LearnerSettings.KAPPA))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Optional<String> skipReason(Settings settings) {
        return family.skipReason(settings);
    }

    @Override
    public Settings resolve(Settings settings, Problem problem) {
        if (!Decompositions.isStableRadius(problem.closedLoopRadius())) {
            throw new InputException(
                    name() + " needs a stable closed loop to learn on, but A + B K0 has the spectral radius "
                            + Numbers.brief(problem.closedLoopRadius()) + ": use stabilizer: auto");
        }
        Settings resolved = family.complete(
                family.parameters().contains(FeatureFamily.M)
                        ? LearnerSettings.resolve(
                                needsState() ? settings : Observers.resolve(settings, problem), problem)
                        : LearnerSettings.withoutTheory(settings));
        long parameters =
                policies(resolved).mostSize(problem) * problem.system().controls();
        if (parameters > Limits.PARAMETERS) {
            throw new InputException(
                    family.sizeKey(),
                    name() + " would learn " + parameters + " parameters, and the limit is " + Limits.PARAMETERS
                            + (family.sizeKey().isEmpty()
                                    ? ": use fewer features"
                                    : ": use a smaller " + family.sizeKey()));
        }
        optimizer(resolved).check(resolved, problem, parameters);
        return resolved;
    }

    /** The class that a learner with these resolved settings searches. */
    public PolicyClass policies(Settings settings) {
        return new PolicyClass(
                family.features(settings),
                !settings.is(Observers.PARAMETER.name(), "none"),
                settings.is("radius", "none") ? Double.POSITIVE_INFINITY : settings.number("radius"),
                true);
    }

    /** What these resolved settings say. */
    public LearnerConfig config(Settings settings) {
        return new LearnerConfig(policies(settings), optimizer(settings), settings);
    }

    @Override
    public SingleLearner create(Settings settings, Problem problem) {
        return new SingleLearner(problem, config(settings));
    }

    @Override
    public Workload workload(Settings settings, Problem problem) {
        LearnerConfig config = config(settings);
        Workload features = config.featureWork(problem);
        Workload weights = config.weightWork(problem);
        return new Workload(
                features.multiplyAdds() + weights.multiplyAdds() + config.loopWork(problem),
                features.bytes() + weights.bytes());
    }

    /** The optimizer that these settings name, resolved or not. */
    public OptimizerType optimizer(Settings settings) {
        return Objects.requireNonNull(optimizers.get(settings.text(OPTIMIZER)));
    }

    /**
     * What to record of a run with these resolved settings.
     *
     * @param whyNoBound why the theorem does not speak of this world, if it does not
     */
    public Map<String, Object> facts(Settings settings, Problem problem, Optional<String> whyNoBound) {
        Map<String, Object> facts = new HashMap<>();
        Consumer<String> excuse = why -> facts.put(BOUND_NOTE, why);
        facts.putAll(family.facts(settings, () -> {
            whyNoBound.ifPresent(excuse);
            return whyNoBound.isPresent() ? Optional.empty() : theory(settings, problem, excuse);
        }));
        facts.put(
                "parameters",
                (long) policies(settings).size(problem) * problem.system().controls());
        return facts;
    }

    /** What the reader of such a run's row must know. */
    public Optional<String> warning(Settings settings, Problem problem) {
        return Optional.empty();
    }

    /** Empty where the theorem's constants do not exist, as for a defective closed loop. */
    private static Optional<Theory> theory(Settings settings, Problem problem, Consumer<String> excuse) {
        try {
            return Optional.of(LearnerSettings.theory(settings, problem));
        } catch (InputException | ArithmeticException noConstants) {
            excuse.accept(String.valueOf(noConstants.getMessage()));
            return Optional.empty();
        }
    }
}
