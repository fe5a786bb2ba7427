package org.regretlab.internal.world.signal;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.regretlab.api.InputException;
import org.regretlab.api.LinearSystem;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;
import org.regretlab.api.Trait;
import org.regretlab.internal.cache.Cache;
import org.regretlab.internal.component.BuiltIn;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.linalg.Decompositions;
import org.regretlab.internal.world.GroupDynamics;
import org.regretlab.internal.world.GroupSignal;

/** A spectral transform unit fitted to the system: x' = Σ_j Ĝ_j e_{t−j}, with e = B u + w and e_{−1} = x₀. */
final class StuSignal extends BuiltIn implements GroupSignalType {
    private static final int MOST_FILTERS = 64;
    private static final int LONGEST = 100_000;
    private static final Cache FITS = new Cache(8);

    StuSignal() {
        super(
                "stu",
                "a spectral transform unit fitted to the powers of A, which must be stable",
                Parameter.integer("filters", "the number k of filters, each also used with alternating signs")
                        .atLeast(1)
                        .atMost(MOST_FILTERS)
                        .byDefault(8),
                Parameter.integer("length", "the number L of past inputs")
                        .atLeast(1)
                        .atMost(LONGEST)
                        .byDefault(256));
    }

    @Override
    public GroupSignal create(Settings settings, Problem truth) {
        LinearSystem system = truth.system();
        StuFit fit = FITS.get(List.of(settings, system.a()), StuFit.class, () -> {
            double radius = Decompositions.spectralRadius(system.a());
            if (!Decompositions.isStableRadius(radius)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "the stu signal needs a stable A, but its spectral radius is %.6g: use linear or relu with this system",
                        radius));
            }
            return new StuFit(system.a(), StuBasis.of(settings.integer("length"), settings.integer("filters")));
        });
        return new Stu(fit, truth, settings.integer("filters"));
    }

    private record Stu(StuFit fit, Problem truth, int filters) implements GroupSignal {
        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.TIME_INVARIANT, Trait.DIFFERENTIABLE);
        }

        @Override
        public GroupDynamics start(RunGroup group) {
            return new StuDynamics(fit, SystemMaps.of(truth).b(), truth.system().states(), group);
        }

        @Override
        public OptionalDouble fitError() {
            return OptionalDouble.of(fit.error);
        }

        @Override
        public double multiplyAdds(LinearSystem system) {
            return system.states() * (filters * (2.0 * system.states() + fit.basis.length()) + system.controls());
        }
    }
}
