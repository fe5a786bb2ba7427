package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** The values of {@code --format}. */
enum Format {
    TABLE,
    CSV,
    JSON;

    /** Starts printing rows with these columns. Close the printer to finish; {@code out} stays open. */
    RowPrinter open(PrintWriter out, List<String> columns) {
        return switch (this) {
            case TABLE -> new TablePrinter(out, columns);
            case CSV -> new CsvPrinter(out, columns);
            case JSON -> new JsonPrinter(out, columns);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
