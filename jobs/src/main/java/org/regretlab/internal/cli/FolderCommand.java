package org.regretlab.internal.cli;

import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.store.ResultFolder;
import picocli.CommandLine.Parameters;

/** A command that reads a result folder. */
abstract class FolderCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The result folder.")
    private String location = "";

    /** Opens it, before Spark starts. */
    final ResultFolder openFolder() {
        Sessions.logging(verbose());
        return open(location);
    }

    /** Opens a further one. */
    final ResultFolder open(String folder) {
        ResultFolder results = ResultFolder.open(folder, Sessions.hadoop());
        if (results.hasUnfinishedRun()) {
            warn("a later run in " + results.location()
                    + " has not finished. These are the tables of the last one that did");
        }
        return results;
    }
}
