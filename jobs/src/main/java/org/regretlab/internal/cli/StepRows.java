package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.print.Format;
import org.regretlab.internal.print.RowPrinter;
import org.regretlab.internal.python.PythonLogs;
import org.regretlab.internal.simulation.Scenario;
import org.regretlab.internal.simulation.StepObserver;

/** Prints a row a step. JSON has a list for each vector, and the other formats a column for each entry. JSON also has
 * what parts in Python {@code log}. That is known when a step has ended, so each row waits for the next.
 */
final class StepRows implements StepObserver, AutoCloseable {
    private final boolean lists;
    private final boolean sensed;
    private final RowPrinter printer;
    private final List<Object> row = new ArrayList<>();
    private final @Nullable PythonLogs logs;

    StepRows(Format format, PrintWriter out, Scenario problem, boolean logged) {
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
        this.logs = lists && logged ? PythonLogs.open() : null;
        if (logs != null) {
            columns.add("log");
        }
        this.printer = format.open(out, columns);
    }

    @Override
    public void step(int t, double cost, double[] state, double[] control, double[] disturbance, double[] output) {
        flush();
        row.add(t);
        row.add(cost);
        add(state);
        add(control);
        add(disturbance);
        if (sensed) {
            add(output);
        }
    }

    @Override
    public void close() {
        try (logs;
                printer) {
            flush();
        }
    }

    private void flush() {
        if (row.isEmpty()) {
            return;
        }
        if (logs != null) {
            row.add(logs.next());
        }
        printer.print(row);
        row.clear();
    }

    private void add(double[] vector) {
        if (lists) {
            row.add(vector.clone());
            return;
        }
        for (double entry : vector) {
            row.add(entry);
        }
    }
}
