package org.regretlab.internal.cli;

import org.regretlab.internal.engine.Query;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "sql", description = "Query a result folder in Spark SQL, with every table registered by its name.")
@SuppressWarnings("NullAway.Init")
final class SqlCommand implements Runnable {
    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DIR", description = "The result folder.")
    String folder;

    @Parameters(
            index = "1",
            paramLabel = "QUERY",
            description = "Such as 'select label, avg(regret) from runs group by label'.")
    String query;

    @Option(names = "--format", description = "table (the default), csv or json.")
    Format format = Format.TABLE;

    @Override
    public void run() {
        Sessions.logging(main.verbose());
        ResultFolder results = ResultFolder.open(folder, Sessions.hadoop());
        if (results.hasUnfinishedRun()) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "warning: a later run in this folder has not finished. These are the tables of the last one that did");
        }
        try (Sessions session = Sessions.open(null, main.verbose())) {
            Query answer = new Query(session, results, query);
            try (RowPrinter printer = format.open(spec.commandLine().getOut(), answer.columns())) {
                answer.forEach(printer::print);
            }
        }
    }
}
