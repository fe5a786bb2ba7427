package org.regretlab.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.analysis.QuerySession;
import org.regretlab.internal.analysis.Selection;
import org.regretlab.internal.engine.Sessions;
import org.regretlab.internal.report.FigureWidth;
import org.regretlab.internal.report.Report;
import org.regretlab.internal.store.ReportFolder;
import org.regretlab.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        sortOptions = false,
        description = "Rewrite a result folder's report.html and figures/ from its tables.")
final class ReportCommand extends FolderCommand implements Callable<Integer> {
    @Option(names = "--label", paramLabel = "LABEL", description = "Show only this controller's label. Repeatable.")
    List<String> labels = new ArrayList<>();

    @Option(
            names = "--setting",
            paramLabel = "KEY=VALUE",
            description = "Show only such settings, as in signal=relu or system.margin=0.1. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--comparator",
            paramLabel = "NAME",
            description = "Measure regret against this one of the sweep's comparators.")
    String comparator = "";

    @Option(
            names = "--from-horizon",
            paramLabel = "T",
            description = "Leave out shorter horizons, as from the laws of growth.")
    int fromHorizon;

    @Option(
            names = "--width",
            paramLabel = "WIDTH",
            description = "Of every figure: column (3.25in), page (6.75in), or a length in in, cm, mm or pt.")
    @Nullable
    String width;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Write report.html and figures/ there, and leave those in DIR as they are.")
    @Nullable
    String elsewhere;

    @Override
    public Integer call() throws IOException {
        Selection selection = new Selection(labels, settings, comparator, fromHorizon);
        OptionalDouble points = width == null ? OptionalDouble.empty() : OptionalDouble.of(FigureWidth.parse(width));
        ResultFolder results = openFolder();
        selection.check(results.manifest());
        ReportFolder target =
                elsewhere == null ? results.reportFolder() : ReportFolder.at(elsewhere, Sessions.hadoop());
        try (Sessions session = Sessions.open(null, verbose())) {
            SparkSession spark =
                    QuerySession.open(session.spark(), results.manifest().runs());
            Report report = Report.read(spark, results, selection);
            List<String> faults = report.write(target, points);
            faults.forEach(this::warn);
            report.warnings().forEach(this::warn);
            if (!comparator.isEmpty() || fromHorizon > 0) {
                report.lines().forEach(out()::println);
            }
            out().println("Report:  " + target.pageLocation());
            return faults.isEmpty() ? ExitCode.DONE : ExitCode.OTHER;
        }
    }
}
