package org.regretlab.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.regretlab.internal.store.Publication;
import org.regretlab.internal.store.TableWriter;
import org.regretlab.internal.store.Workspace;
import org.regretlab.internal.table.Assembler;
import org.regretlab.internal.table.CurveRow;
import org.regretlab.internal.table.RunRow;
import org.regretlab.internal.table.ScenarioRow;
import org.regretlab.internal.table.Tally;
import org.regretlab.internal.table.Units;

/** The Spark job that joins kept runs to their comparators, and stages {@code runs}, {@code scenarios} and {@code curves}. */
final class BaseTables {
    private BaseTables() {}

    /** What a task wrote. A task that is lost or duplicated leaves files too, but Spark reports one attempt at each. */
    private static final class Part implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String file;
        private final Tally tally;

        Part(String file, Tally tally) {
            this.file = file;
            this.tally = tally;
        }
    }

    static Tally stage(KeptResults kept, Shipment shipment, Units units, Publication publication) {
        List<Part> parts = kept.current()
                .mapPartitions(
                        results -> List.of(write(shipment.open(), results)).iterator())
                .collect();
        Tally tally = new Tally();
        parts.forEach(part -> tally.add(part.tally));
        if (tally.units() != units.count()) {
            throw incomplete();
        }
        List<String> files = parts.stream().map(part -> part.file).toList();
        Stream.of(RunRow.TABLE, ScenarioRow.TABLE, CurveRow.TABLE)
                .forEach(table -> publication.add(table.name(), files));
        return tally;
    }

    private static Part write(Shipment.Contents contents, Iterator<byte[]> results) {
        String file = TaskContext.get().taskAttemptId() + ".parquet";
        Workspace workspace = contents.workspace();
        try (TableWriter<RunRow> runs = workspace.stage(RunRow.TABLE, file);
                TableWriter<ScenarioRow> scenarios = workspace.stage(ScenarioRow.TABLE, file);
                TableWriter<CurveRow> curves = workspace.stage(CurveRow.TABLE, file)) {
            Assembler rows = new Assembler(
                    contents.units(),
                    run -> {
                        runs.write(run);
                        run.curve().forEach(curves::write);
                    },
                    scenarios::write);
            KeptResults.forEach(results, (unit, result) -> {
                if (!rows.expects(unit)) {
                    throw incomplete();
                }
                rows.accept(unit, result);
            });
            return new Part(file, rows.tally());
        }
    }

    private static UncheckedIOException incomplete() {
        return new UncheckedIOException(
                "Some kept results were deleted or damaged during this run", new IOException("a result is missing"));
    }
}
