package org.regretlab.internal.learner.features;

import org.regretlab.api.Problem;
import org.regretlab.api.Workload;
import org.regretlab.internal.filter.FilterBank;
import org.regretlab.internal.filter.Filters;

/** Features that are some filters of each coordinate of the innovations. */
public interface FilterFeatures extends Features {
    Filters filters();

    /** An upper bound on the number of filters that takes no work to find. */
    int mostFilters();

    /** The need of the filter bank, for inputs of this many coordinates. */
    Workload workload(int width);

    @Override
    default Workload workload(Problem problem) {
        return workload(problem.outputs());
    }

    @Override
    default int size(Problem problem) {
        return filters().count() * problem.outputs();
    }

    @Override
    default long mostSize(Problem problem) {
        return (long) mostFilters() * problem.outputs();
    }

    @Override
    default FeatureMap start(Problem problem) {
        FilterBank bank = filters().start(problem.outputs());
        return new FeatureMap() {
            @Override
            public void next(double[] innovation, double[] features, int offset) {
                bank.push(innovation, features, offset);
            }

            @Override
            public void next(double[][] innovations, double[] features, int offset, int stride) {
                bank.push(innovations, features, offset, stride);
            }
        };
    }
}
