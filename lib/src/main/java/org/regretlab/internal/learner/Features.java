package org.regretlab.internal.learner;

import org.regretlab.api.Workload;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.filter.Convolution;
import org.regretlab.internal.filter.Delays;
import org.regretlab.internal.filter.Filters;
import org.regretlab.internal.filter.SpectralFilters;

/** What a learner makes of the last m disturbances. */
public sealed interface Features {
    Filters filters();

    /** An upper bound on the number of filters that takes no work to find. */
    int mostFilters();

    /** The need of the filter bank alone, for d states. */
    Workload workload(int d);

    /** OSC's: the disturbances filtered by σ^¼φ. */
    record Spectral(double gamma, int m, int h, Convolution convolution) implements Features {
        /** Even at the longest window and the smallest γ, fewer eigenvalues than this are above rounding. */
        private static final int ABOVE_ROUNDING = 128;

        private static final Cache PREPARED = new Cache(64);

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
        public Workload workload(int d) {
            return convolution.workload(mostFilters(), m, d);
        }
    }

    /** GPC's: the disturbances themselves. */
    record Lags(int m) implements Features {
        @Override
        public Filters filters() {
            return new Delays(m);
        }

        @Override
        public int mostFilters() {
            return m;
        }

        @Override
        public Workload workload(int d) {
            return new Workload((double) m * d, 2.0 * Double.BYTES * m * d);
        }
    }
}
