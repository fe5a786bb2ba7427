package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.StepObserver;

/** Prints a row a step. JSON has a list for each vector, and the other formats a column for each entry. */
final class StepRows implements StepObserver, AutoCloseable {
    private final boolean lists;
    private final boolean sensed;
    private final RowPrinter printer;
    private final List<Object> row = new ArrayList<>();

    StepRows(Format format, PrintWriter out, Scenario problem) {
        this.lists = format == Format.JSON;
        this.sensed = problem.parts().offsets() != null;
        Map<String, Integer> sizes = new LinkedHashMap<>();
        sizes.put("x", problem.system().states());
        sizes.put("u", problem.system().controls());
        sizes.put("w", problem.system().states());
        if (sensed) {
            sizes.put("y", problem.outputs());
        }
        List<String> columns = new ArrayList<>(List.of("t", "cost"));
        if (lists) {
            columns.addAll(sizes.keySet());
        } else {
            sizes.forEach((name, size) -> IntStream.range(0, size).forEach(i -> columns.add(name + "_" + i)));
        }
        this.printer = format.open(out, columns);
    }

    @Override
    public void step(int t, double cost, double[] state, double[] control, double[] disturbance, double[] output) {
        row.clear();
        row.add(t);
        row.add(cost);
        add(state);
        add(control);
        add(disturbance);
        if (sensed) {
            add(output);
        }
        printer.print(row);
    }

    @Override
    public void close() {
        printer.close();
    }

    private void add(double[] vector) {
        if (lists) {
            row.add(vector);
            return;
        }
        for (double entry : vector) {
            row.add(entry);
        }
    }
}
