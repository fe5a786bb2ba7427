package org.regretlab.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.regretlab.api.InputException;
import org.regretlab.internal.plot.Drawing;
import org.regretlab.internal.plot.FigureFormat;

/** The value of {@code --plot}. Its ending and its folder are checked at once, before the work that is to be drawn. */
final class PlotFile {
    private final Path file;
    private final FigureFormat format;

    PlotFile(Path file) {
        this.file = file;
        this.format = FigureFormat.of(file.toString());
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw unwritable();
        }
    }

    void write(Drawing drawing, Consumer<String> warnings) {
        if (format == FigureFormat.PDF || format == FigureFormat.PNG) {
            drawing.missingLetters().ifPresent(warnings);
        }
        try {
            Files.write(file, format.bytes(drawing));
        } catch (FileSystemException fault) {
            throw unwritable();
        } catch (IOException fault) {
            throw new UncheckedIOException("Cannot draw " + file + ": " + fault.getMessage(), fault);
        }
    }

    private InputException unwritable() {
        return new InputException(
                "--plot: cannot write " + file + ". Name a file in a folder that exists and can be written to");
    }
}
