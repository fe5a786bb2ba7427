package com.example;

import java.util.List;
import org.regretlab.api.Disturbance;
import org.regretlab.api.DisturbanceType;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;

/** Calm, but for a Gaussian kick now and then. */
public final class Bursts implements DisturbanceType {
    @Override
    public String name() {
        return "bursts";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number("chance", "the chance of a kick at each step")
                .atLeast(0)
                .atMost(1)
                .byDefault(0.1));
    }

    @Override
    public Disturbance create(Settings settings, Problem problem) {
        double chance = settings.number("chance");
        return (t, random, w) -> {
            boolean kick = random.uniform() < chance;
            for (int i = 0; i < w.length; i++) {
                w[i] = kick ? random.gaussian() : 0;
            }
        };
    }
}
