import java.util.Locale;
import org.regretlab.Osc;
import org.regretlab.api.Matrix;

/** Steps OSC in one's own loop, with no Spark: it learns to cancel a slow wave. */
@SuppressWarnings("DefaultPackage") // So that the file runs from any folder.
public final class StepOsc {
    private StepOsc() {}

    public static void main(String[] args) {
        Matrix a = Matrix.of(new double[] {0.9, 0.1}, new double[] {0, 0.8});
        Matrix b = Matrix.column(0, 1);
        Osc osc = Osc.builder(a, b).h(4).eta(0.1).build();

        Matrix x = Matrix.zeros(2, 1);
        double cost = 0;
        for (int t = 1; t <= 2000; t++) {
            Matrix u = Matrix.column(osc.act(x.toArray()));
            osc.learn();
            cost += Math.pow(x.norm(), 2) + Math.pow(u.norm(), 2);

            Matrix w = Matrix.column(0, Math.sin(t / 20.0));
            x = a.times(x).plus(b.times(u)).plus(w);
            if (t % 500 == 0) {
                System.out.printf(Locale.ROOT, "steps to %d cost %.1f%n", t, cost);
                cost = 0;
            }
        }
    }
}
