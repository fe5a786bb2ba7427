package org.regretlab.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.write.KeptInputs;
import org.regretlab.internal.sweep.write.SweepWriter;
import org.regretlab.internal.text.OneLine;

/** Writes a sweep and its inputs to a folder that can go to another machine, and gives the same ids there. */
final class SweepExport {
    private static final String FIRST_LINE = "# Exported by regretlab. The next export to this folder replaces it.\n";

    private SweepExport() {}

    static void write(Grid grid, Path folder) {
        Path sweep = folder.resolve("sweep.yaml");
        try {
            if (Files.exists(sweep) && !Files.readString(sweep).startsWith(FIRST_LINE)) {
                throw new InputException(sweep + " is not from an export, so it is not replaced. Name another folder");
            }
            Files.createDirectories(folder);
            for (Map.Entry<String, Matrix> input : KeptInputs.of(grid).entrySet()) {
                Files.createDirectories(folder.resolve(KeptInputs.FOLDER));
                Files.write(folder.resolve(input.getKey()), KeptInputs.npy(input.getValue()));
            }
            Files.writeString(sweep, FIRST_LINE + SweepWriter.of(grid));
        } catch (IOException fault) {
            throw new InputException("Cannot export to " + folder + ": " + OneLine.of(fault));
        }
    }
}
