package org.regretlab.internal.simulation;

import org.jspecify.annotations.Nullable;
import org.regretlab.api.Controller;
import org.regretlab.api.Cost;
import org.regretlab.api.Problem;
import org.regretlab.internal.control.baseline.FixedGain;
import org.regretlab.internal.control.baseline.GainPlayers;
import org.regretlab.internal.control.baseline.Mpc;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.model.Briefing;
import org.regretlab.internal.model.Forecaster;
import org.regretlab.internal.model.Foresight;
import org.regretlab.internal.model.GroupObserver;
import org.regretlab.internal.model.ObserverModel;
import org.regretlab.internal.world.Players;
import org.regretlab.internal.world.World;

/** One {@link Controller} as a group of one. It is shown copies, so that it cannot change the world by mistake. */
public final class ControllerPlayers implements Players {
    private final Controller controller;

    /** Null unless the plant is the model and there is no reference, so that the recovered disturbance is the world's own. */
    private final @Nullable World exact;

    /** Recovers the disturbance where it is not. Null under a sensor too, where the controller gets none. */
    private final @Nullable GroupObserver observer;

    private final Forecaster forecaster;
    private final double[] coming;
    private final double[][] forecasts;
    private final double[] seen;
    private final double[] recovered;
    private final double[] wanted;
    private final double[] played;

    ControllerPlayers(Briefing briefing, Controller controller) {
        Problem model = briefing.model();
        this.controller = controller;
        this.exact = briefing.foreseeable() && briefing.world().offsets == null ? briefing.world() : null;
        this.observer = model.seesState() && exact == null ? recovery(briefing) : null;
        this.forecaster = briefing.forecaster();
        this.forecasts = new double[model.forecastSteps()][model.system().states()];
        this.coming = new double[forecasts.length * model.system().states()];
        this.seen = new double[model.outputs()];
        this.recovered = new double[model.seesState() ? seen.length : 0];
        this.wanted = new double[model.system().controls()];
        this.played = new double[wanted.length];
        if (exact != null) {
            exact.state().read(0, recovered);
        }
    }

    /** A fixed gain and MPC need no disturbance and no copies, so they are played in lanes. */
    public static Players of(Briefing briefing, Controller controller) {
        if (controller instanceof Mpc mpc) {
            return mpc.players(briefing.forecaster());
        }
        return controller instanceof FixedGain fixed
                ? new GainPlayers(LaneMap.of(fixed.gain()), briefing.model(), 0, briefing.group())
                : new ControllerPlayers(briefing, controller);
    }

    /** Recovers the disturbances of a group whose runs see the state. */
    public static GroupObserver recovery(Briefing briefing) {
        ObserverModel gains = ObserverModel.of(briefing.model(), true);
        return new GroupObserver(
                gains,
                briefing.group().width,
                briefing.foreseeable() ? new Foresight(briefing.world(), gains, 1) : null,
                false);
    }

    @Override
    public void act(int t, Lanes output, Lanes control) {
        if (observer != null) {
            observer.see(t, output);
            observer.innovation.read(0, recovered);
        }
        if (forecasts.length > 0) {
            forecaster.write(t, coming, 0);
            for (int i = 0; i < forecasts.length; i++) {
                System.arraycopy(coming, i * forecasts[i].length, forecasts[i], 0, forecasts[i].length);
            }
            controller.foresee(forecasts);
        }
        output.read(0, seen);
        controller.act(seen, recovered, wanted);
        control.set(wanted);
    }

    @Override
    public void learn(int t, Lanes applied, Cost cost, double[] paid) {
        if (observer != null) {
            observer.predict(applied);
        } else if (exact != null) {
            exact.disturbance().read(0, recovered);
        }
        applied.read(0, played);
        controller.applied(played);
        controller.learn(cost);
    }
}
