package org.regretlab.internal.python;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.catalog.CarriedType;
import org.regretlab.internal.python.PythonScript.SourceFile;
import org.regretlab.internal.text.OneLine;

/** Reads Python files, and runs each once to learn what parts it declares. */
public record PythonLoader(FileSource files, PythonRuntime runtime) {
    private static final int MOST_BYTES = 64 << 20;

    /**
     * The parts of the files, in their order. With no file, no process is started.
     *
     * @throws InputException if a file, the interpreter or NumPy is missing, or if a file does not run or declares a class wrongly
     */
    public List<CarriedType> load(List<String> locations) {
        Set<String> hashes = new HashSet<>();
        return locations.stream()
                .flatMap(location -> scripts(location).stream())
                .filter(script -> hashes.add(script.hash()))
                .flatMap(script -> ask(script, true, List.of("declare")).stream()
                        .<CarriedType>map(found -> new PythonPart((List<?>) found, script, runtime).type()))
                .toList();
    }

    /** The file's sections, or else the file with the modules beside it that it or they import. */
    private List<PythonScript> scripts(String location) {
        String folder = location.substring(0, location.lastIndexOf('/') + 1);
        SourceFile first = read(location.substring(folder.length()).replaceFirst("\\.py$", ""), location)
                .orElseThrow(() -> new InputException(location + ": there is no such Python file. Check the path"));
        List<PythonScript> sections = PythonScript.sections(first);
        if (!sections.isEmpty()) {
            return sections;
        }
        List<SourceFile> found = new ArrayList<>(List.of(first));
        Set<Object> tried = new HashSet<>(Set.of(first.module()));
        for (int i = 0; i < found.size(); i++) {
            PythonScript alone = new PythonScript(List.of(found.get(i)));
            for (Object module : ask(alone, false, List.of("imports", alone.value()))) {
                if (tried.add(module)) {
                    read((String) module, folder + module + ".py").ifPresent(found::add);
                }
            }
        }
        return List.of(new PythonScript(List.copyOf(found)));
    }

    private Optional<SourceFile> read(String module, String location) {
        byte[] bytes;
        try (InputStream in = files.open(location)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (FileNotFoundException | NoSuchFileException absent) {
            return Optional.empty();
        } catch (IOException | IllegalArgumentException fault) {
            String why = fault instanceof AccessDeniedException ? "permission is denied" : OneLine.of(fault);
            throw new InputException(location + ": cannot read it: " + why);
        }
        if (bytes.length > MOST_BYTES) {
            throw new InputException(location + ": the file is past the limit of " + (MOST_BYTES >> 20)
                    + " MB. Pass large arrays as parameters, from files that the sweep names");
        }
        String content = new String(bytes, StandardCharsets.ISO_8859_1);
        if (content.indexOf('\0') >= 0) {
            throw new InputException(
                    location + ": it is UTF-16 or not text, which Python cannot run. Save it as UTF-8");
        }
        return Optional.of(new SourceFile(module, location, content));
    }

    private List<?> ask(PythonScript script, boolean runsIt, List<?> request) {
        PythonWorker worker = WorkerPool.borrow(runtime, runsIt ? script : null);
        try {
            return (List<?>)
                    worker.request(script, script.location(), runtime.setUpLimit(), 0, request, PythonWorker.NOBODY);
        } finally {
            WorkerPool.giveBack(worker);
        }
    }
}
