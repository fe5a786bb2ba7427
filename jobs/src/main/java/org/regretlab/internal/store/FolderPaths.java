package org.regretlab.internal.store;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/** Where things are in a result folder. */
record FolderPaths(Path root) implements Serializable {
    /** Raised only when an older release could misread the folder. */
    static final int FORMAT = 1;

    static final String FORMAT_PREFIX = "format-";

    static FolderPaths of(Disk disk, String location) {
        return new FolderPaths(disk.fileSystem().makeQualified(Disk.parse(location)));
    }

    Path manifest() {
        return new Path(root, "manifest.json");
    }

    Path report() {
        return new Path(root, "report.html");
    }

    Path table(String name) {
        return new Path(root, name);
    }

    /** All that is not for readers. It also marks the folder as ours. */
    Path internal() {
        return new Path(root, "_regretlab");
    }

    /** Gives the format before there is a manifest. */
    Path formatMarker() {
        return new Path(internal(), FORMAT_PREFIX + FORMAT);
    }

    Path claims() {
        return new Path(internal(), "claims");
    }

    /** A file for each claim, which unlike the claim is never written again. */
    Path permit(String token) {
        return new Path(new Path(internal(), "permits"), token);
    }

    Path journal() {
        return new Path(internal(), "results");
    }

    Path staging() {
        return new Path(internal(), "staging");
    }

    /** Where a driver puts the staging of earlier ones, if it may not delete that. */
    Path abandoned(String token) {
        return new Path(internal(), "abandoned-" + token);
    }
}
