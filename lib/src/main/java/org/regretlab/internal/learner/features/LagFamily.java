package org.regretlab.internal.learner.features;

import java.util.List;
import org.regretlab.api.Parameter;
import org.regretlab.api.Settings;
import org.regretlab.api.Workload;
import org.regretlab.internal.filter.Filters;

/** Features that are the last innovations themselves. */
public record LagFamily(String name, String summary, boolean needsState) implements FeatureFamily {
    public static final LagFamily GPC = new LagFamily(
            "gpc", "the Gradient Perturbation Controller: learns weights on the last m disturbances", true);

    /** From Simchowitz, Singh and Hazan, <i>Improper Learning for Non-Stochastic Control</i> (2020). */
    public static final LagFamily GRC = new LagFamily(
            "grc", "the Gradient Response Controller: learns weights on an observer's last m innovations", false);

    @Override
    public List<Parameter> parameters() {
        return List.of(M);
    }

    @Override
    public String sizeKey() {
        return "m";
    }

    @Override
    public Features features(Settings settings) {
        return new Lags(settings.integer("m"));
    }

    public record Lags(int m) implements FilterFeatures {
        @Override
        public Filters filters() {
            return Filters.delays(m);
        }

        @Override
        public int mostFilters() {
            return m;
        }

        @Override
        public Workload workload(int width) {
            return new Workload((double) m * width, 2.0 * Double.BYTES * m * width);
        }
    }
}
