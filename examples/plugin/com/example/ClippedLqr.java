package com.example;

import java.util.List;
import org.regretlab.api.Controller;
import org.regretlab.api.ControllerType;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.api.Problem;
import org.regretlab.api.Settings;

/** LQR with actuators that saturate. */
public final class ClippedLqr implements ControllerType {
    @Override
    public String name() {
        return "clipped-lqr";
    }

    @Override
    public String summary() {
        return "LQR with each control clipped";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number("limit", "the largest size of a control")
                .above(0)
                .byDefault(1));
    }

    @Override
    public Controller create(Settings settings, Problem problem) {
        double limit = settings.number("limit");
        Matrix gain = problem.lqrGain();
        return (state, disturbance, control) -> {
            for (int i = 0; i < control.length; i++) {
                double wanted = 0;
                for (int j = 0; j < state.length; j++) {
                    wanted += gain.get(i, j) * state[j];
                }
                control[i] = Math.max(-limit, Math.min(limit, wanted));
            }
        };
    }
}
