package org.regretlab.internal.learner.features;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.control.Theory;
import org.regretlab.internal.filter.Filters;
import org.regretlab.internal.learner.features.SpectralFamily.Spectral;
import org.regretlab.internal.world.Limits;

/**
 * The features of Brahmbhatt, Buzaglo, Druchyna and Hazan's Double Spectral Control (2025, arXiv 2505.20943). To lift a
 * signal is to stack its newest value and OSC's filters of it. The innovations are lifted, and the result is lifted again,
 * with filters that start one step back.
 */
public final class DoubleSpectralFamily extends BuiltIn implements FeatureFamily {
    private static final int USUAL_SECOND_FILTERS = 2;

    private static final Parameter M2 = Parameter.integer("m2", "the window of the second level; auto is m")
            .atLeast(1)
            .atMost(Limits.MEMORY)
            .orWords("auto")
            .byDefault("auto");
    private static final Parameter H2 = Parameter.integer(
                    "h2", "the filters of the second level, or 0 for none; auto is 2, or m2 if that is less")
            .atLeast(0)
            .atMost(Limits.MEMORY)
            .orWords("auto")
            .byDefault("auto");
    private static final Parameter DELAY2 = Parameter.integer(
                    "delay2", "the lag at which the second level's filters start; 1 is the authors'")
            .atLeast(0)
            .atMost(1)
            .byDefault(1);

    public DoubleSpectralFamily() {
        super(
                "dsc",
                "Double Spectral Control: learns weights on two levels of spectral filters of an observer's innovations",
                SpectralFamily.GAMMA,
                M,
                SpectralFamily.H,
                M2,
                H2,
                DELAY2);
    }

    @Override
    public boolean needsState() {
        return false;
    }

    @Override
    public List<Parameter> methods() {
        return List.of(SpectralFamily.CONVOLUTION);
    }

    @Override
    public String sizeKey() {
        return "h";
    }

    @Override
    public Optional<String> skipReason(Settings settings) {
        return SpectralFamily.exceeds(settings, "h", "m")
                .or(() -> SpectralFamily.exceeds(settings, "h2", settings.is("m2", "auto") ? "m" : "m2"));
    }

    @Override
    public Settings complete(Settings settings) {
        Settings sized = settings.is("m2", "auto") ? settings.with("m2", settings.integer("m")) : settings;
        return sized.is("h2", "auto") ? sized.with("h2", Math.min(USUAL_SECOND_FILTERS, sized.integer("m2"))) : sized;
    }

    @Override
    public Features features(Settings settings) {
        return new Levels(
                Spectral.of(settings, "m", "h"),
                settings.integer("h2") == 0 ? null : Spectral.of(settings, "m2", "h2"),
                settings.integer(DELAY2.name()) == 1);
    }

    /** OSC's theorem says nothing of these features, so there is no bound to record. */
    @Override
    public Map<String, Number> facts(Settings settings, Supplier<Optional<Theory>> theory) {
        return Map.of("filters_used", Spectral.of(settings, "m", "h").filters().count());
    }

    private record Levels(Spectral first, @Nullable Spectral second, boolean delayed) implements FilterFeatures {
        @Override
        public Filters filters() {
            Filters lifted = first.filters().lifted();
            if (second == null) {
                return lifted;
            }
            Filters outer = delayed ? second.filters().delayed() : second.filters();
            return lifted.then(outer.lifted());
        }

        @Override
        public int mostFilters() {
            return (1 + first.mostFilters()) * (second == null ? 1 : 1 + second.mostFilters());
        }

        @Override
        public Workload workload(int width) {
            Workload inner = first.workload(width);
            Workload outer = second == null ? new Workload(0, 0) : second.workload((1 + first.mostFilters()) * width);
            return new Workload(inner.multiplyAdds() + outer.multiplyAdds(), inner.bytes() + outer.bytes());
        }
    }
}
