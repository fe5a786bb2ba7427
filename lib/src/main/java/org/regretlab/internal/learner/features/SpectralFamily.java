package org.regretlab.internal.learner.features;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.filter.Convolution;
import org.regretlab.internal.filter.Filters;
import org.regretlab.internal.filter.SpectralFilters;
import org.regretlab.internal.world.Limits;

/** OSC's features: the last disturbances, filtered by the top eigenvectors of a Hankel matrix, σ^¼φ. */
public final class SpectralFamily extends BuiltIn implements FeatureFamily {
    static final Parameter GAMMA = Parameter.number(
                    "gamma", "the margin that the filters cover; auto is the closed loop's, at most 2/3")
            .above(0)
            .below(1)
            .orWords("auto")
            .byDefault("auto");
    static final Parameter H = Parameter.integer("h", "the number of filters; auto is 8, or m if that is less")
            .atLeast(1)
            .atMost(Limits.MEMORY)
            .orWords("auto", "theory")
            .byDefault("auto");
    static final Parameter CONVOLUTION = Parameter.word(
            "convolution",
            "how the filters are applied; all give the same features",
            Arrays.stream(Convolution.values()).map(Convolution::word).toArray(String[]::new));

    public SpectralFamily() {
        super(
                "osc",
                "Online Spectral Control: learns weights on h spectral filters of the last m disturbances",
                GAMMA,
                M,
                H);
    }

    @Override
    public List<Parameter> methods() {
        return List.of(CONVOLUTION);
    }

    @Override
    public String sizeKey() {
        return "h";
    }

    @Override
    public Spectral features(Settings settings) {
        return Spectral.of(settings, "m", "h");
    }

    @Override
    public Optional<String> skipReason(Settings settings) {
        return exceeds(settings, "h", "m");
    }

    /** A reason to skip, if both keys are numbers and there would be more filters than lags. */
    static Optional<String> exceeds(Settings settings, String filters, String window) {
        return settings.asMap().get(filters) instanceof Integer h
                        && settings.asMap().get(window) instanceof Integer m
                        && h > m
                ? Optional.of(filters + " > " + window)
                : Optional.empty();
    }

    @Override
    public Map<String, Number> facts(Settings settings, Supplier<Optional<Theory>> theory) {
        Map<String, Number> facts = new HashMap<>(
                Map.of("filters_used", features(settings).filters().count()));
        theory.get().ifPresent(bounds -> {
            facts.put("regret_bound", bounds.regretBound());
            facts.put("state_bound", bounds.stateBound());
        });
        return facts;
    }

    public record Spectral(double gamma, int m, int h, Convolution convolution) implements FilterFeatures {
        /** Even at the longest window and the smallest γ, fewer eigenvalues than this are above rounding. */
        private static final int ABOVE_ROUNDING = 128;

        private static final Cache PREPARED = new Cache(64);

        /** The filters whose window and count are under these keys. */
        static Spectral of(Settings settings, String window, String count) {
            return new Spectral(
                    settings.number("gamma"),
                    settings.integer(window),
                    settings.integer(count),
                    Convolution.of(settings.text("convolution")));
        }

        @Override
        public Filters filters() {
            return PREPARED.get(
                    this,
                    Filters.class,
                    () -> convolution.prepare(
                            SpectralFilters.hankel(gamma, m, h).taps(), gamma));
        }

        @Override
        public int mostFilters() {
            return Math.min(Math.min(h, m), ABOVE_ROUNDING);
        }

        @Override
        public Workload workload(int width) {
            return convolution.workload(mostFilters(), m, width);
        }
    }
}
