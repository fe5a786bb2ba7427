package org.regretlab.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;

/**
 * Opens a sweep file and its inputs. A URI is opened where it points. A plain path is looked for on this machine, then among
 * the files of spark-submit's {@code --files}, then on the cluster's default file system.
 *
 * @param shipped the entries of {@code --files}, each perhaps with {@code #alias} at its end
 */
public record HadoopFiles(Configuration hadoop, List<String> shipped) implements FileSource {

    @Override
    public InputStream open(String location) throws IOException {
        try {
            for (Path candidate : candidates(Disk.parse(location))) {
                FileSystem files = Disk.of(candidate, hadoop).fileSystem();
                if (files.exists(candidate)) {
                    if (files.getFileStatus(candidate).isDirectory()) {
                        throw new IOException("it is a folder. Name a file");
                    }
                    return files.open(candidate);
                }
            }
        } catch (UncheckedIOException | InputException fault) {
            throw new IOException(fault.getMessage(), fault);
        }
        throw new FileNotFoundException(location);
    }

    private List<Path> candidates(Path path) throws IOException {
        if (path.toUri().getScheme() != null) {
            return List.of(path);
        }
        FileSystem local = FileSystem.getLocal(hadoop);
        List<Path> candidates = new ArrayList<>(List.of(local.makeQualified(path)));
        // The whole relative path must match, so that a/W.csv is never read for b/W.csv.
        String tail = "/" + path.toUri().getPath().replaceFirst("^(\\.{0,2}/)+", "");
        List<String> matches = shipped.stream()
                .filter(entry -> ("/" + Disk.unescaped(entry).replace('#', '/')).endsWith(tail))
                .distinct()
                .toList();
        if (matches.size() == 1) {
            String entry = Disk.unescaped(matches.get(0));
            // Spark hands the entries over as URIs, with escapes.
            Path origin = Disk.parse((entry.startsWith("file:") ? matches.get(0) : entry).replaceFirst("#.*", ""));
            candidates.add(origin.toUri().getScheme() == null ? local.makeQualified(origin) : origin);
            // In cluster mode, YARN and Kubernetes put a copy in the driver's working folder.
            candidates.add(local.makeQualified(Disk.parse(entry.replaceFirst(".*[/#]", ""))));
        }
        candidates.add(path);
        return candidates;
    }
}
