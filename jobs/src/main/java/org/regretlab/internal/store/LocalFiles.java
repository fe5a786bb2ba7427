package org.regretlab.internal.store;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk without Hadoop's checksums, which litter a folder with .crc files and refuse a file that another tool has rewritten. */
final class LocalFiles extends RawLocalFileSystem {
    LocalFiles(Configuration hadoop) throws IOException {
        initialize(getUri(), hadoop);
    }

    /** New files follow the process's umask. Hadoop would start a chmod process for each. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}
}
