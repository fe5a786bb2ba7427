package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.sweep.plan.Outline;
import org.regretlab.internal.sweep.plan.Plan;
import org.regretlab.internal.text.Json;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.tuning.Tuner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "plan", description = "Check a sweep, and print its axes, its run count and what it will take.")
final class PlanCommand extends Subcommand implements Runnable {
    private static final double MINUTE = 60;
    private static final double HOUR = 60 * MINUTE;
    private static final double DAY = 24 * HOUR;
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Also write the sweep and its inputs there, to take to another machine.")
    private @Nullable Path export;

    @Override
    public void run() {
        Grid grid = sweep.read(FileSource.LOCAL);
        Plan plan = Plan.of(grid);
        if (export != null) {
            SweepExport.write(grid, export);
        }
        List<String> warnings = new ArrayList<>(plan.warnings());
        long heap = Runtime.getRuntime().maxMemory();
        if (plan.bytes() > (double) heap) {
            warnings.add("that is more memory than this Java heap's " + size((double) heap)
                    + ". Give it more, as with JAVA_OPTS=-Xmx8g");
        }
        PrintWriter out = out();
        if (json.chosen()) {
            out.println(Json.of(fields(grid, plan, warnings)));
        } else {
            print(out, grid, plan);
        }
        out.flush();
        warnings.forEach(this::warn);
    }

    private static Map<String, Object> fields(Grid grid, Plan plan, List<String> warnings) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Map<String, Long> axes = new LinkedHashMap<>();
        Outline.of(grid).forEach(key -> axes.put(key.name(), key.count()));
        fields.put("name", grid.name());
        fields.put("axes", axes);
        fields.put("runs", grid.runCount());
        fields.put("scenarios", grid.scenarioCount());
        fields.put("configs", grid.configCount());
        fields.put("skipped_cells", grid.skippedCells());
        fields.put("searches", grid.searchCount());
        fields.put("most_trials", Tuner.mostTrials(grid));
        fields.put("rounds", Tuner.usualRounds(grid));
        fields.put("cpu_seconds", plan.seconds() + plan.searches().usual());
        Map<String, Map<String, Double>> shares = new LinkedHashMap<>();
        plan.shares()
                .forEach(share -> shares.computeIfAbsent(share.key(), key -> new LinkedHashMap<>())
                        .put(share.label(), share.seconds()));
        fields.put("cpu_seconds_by", shares);
        fields.put("in_python", plan.inPython());
        fields.put("seconds", parallelSeconds(grid, plan));
        fields.put("cores", CORES);
        fields.put("bytes_per_core", plan.bytes());
        fields.put("files", Outline.files(grid));
        fields.put("notes", notes(plan));
        fields.put("warnings", warnings);
        StringWriter text = new StringWriter();
        print(new PrintWriter(text), grid, plan);
        fields.put("text", text.toString());
        return fields;
    }

    private static double parallelSeconds(Grid grid, Plan plan) {
        return plan.seconds() / (double) Math.min(CORES, grid.runCount())
                + plan.searches().onCores(grid, CORES);
    }

    private static List<String> notes(Plan plan) {
        return Stream.concat(Stream.of(plan.autoChoice()).filter(note -> !note.isEmpty()), plan.notes().stream())
                .toList();
    }

    private static void print(PrintWriter out, Grid grid, Plan plan) {
        out.println("Sweep " + grid.name());
        axes(out, Outline.of(grid));
        out.println();
        Outline.files(grid).forEach(file -> out.println("Read:     " + file));
        out.println("Runs:     " + grid.runCount() + " (" + Numbers.counted(grid.scenarioCount(), "scenario") + " x "
                + Numbers.counted(grid.configCount(), "config") + ")");
        out.println("Skipped:  " + Numbers.counted(grid.skippedCells(), "cell") + skipped(grid));
        long searches = grid.searchCount();
        if (searches > 0) {
            TuningOptions tuning = grid.tuning();
            out.println("Searches: " + searches + ", with at most " + Tuner.mostTrials(grid) + " trials on "
                    + Numbers.counted(tuning.firstSeeds(), "seed") + " of their own: about "
                    + duration(plan.searches().usual()) + " of processor time, or "
                    + duration(plan.searches().most()) + " if all use their budget");
            if (tuning.playsOff()) {
                out.println(
                        "Playoffs: on up to " + tuning.mostSeeds() + " seeds, where the first leave a choice in doubt."
                                + " They take most of that time. Give tuning.seeds for a rougher choice with none");
            }
            out.println("Rounds:   about " + Tuner.usualRounds(grid) + ", one after another, which take about "
                    + duration(plan.searches().onCores(grid, Integer.MAX_VALUE)) + " however many cores there are");
        }
        double seconds = plan.seconds() + plan.searches().usual();
        out.println(
                "Time:     about " + duration(seconds) + " of processor time; " + duration(parallelSeconds(grid, plan))
                        + " on " + Numbers.counted(CORES, "core") + ", plus Spark's start and the tables");
        shares(out, plan);
        out.println("Memory:   about " + size(plan.bytes()) + " a core for the largest run or comparator");
        if (!plan.complete()) {
            out.println("Checked:  a sample of this large grid, with every entry and the ends of every axis");
        }
        notes(plan).forEach(note -> out.println("Note:     " + note));
        theory(out, plan);
    }

    private static void shares(PrintWriter out, Plan plan) {
        for (Role role : List.of(Role.CONTROLLERS, Role.COMPARATORS)) {
            List<String> shares = plan.shares().stream()
                    .filter(share -> share.key().equals(role.key()))
                    .map(share -> share.label() + " " + duration(share.seconds()))
                    .toList();
            if (!shares.isEmpty()) {
                out.println("          " + role.key() + ": " + String.join(", ", shares));
            }
        }
        if (!plan.inPython().isEmpty()) {
            out.println("          This is a guess, since the speed of your Python is unknown: "
                    + String.join(", ", plan.inPython()) + ". To measure it, simulate one seed");
        }
    }

    private static void axes(PrintWriter out, List<Outline.Key> keys) {
        int width = keys.stream()
                .mapToInt(key -> Long.toString(key.count()).length())
                .max()
                .orElse(1);
        for (Outline.Key key : keys) {
            String head = String.format(Locale.ROOT, "  %-11s  %" + width + "d  ", key.name(), key.count());
            for (String line : key.lines()) {
                out.println(head + line);
                head = " ".repeat(head.length());
            }
        }
    }

    private static String skipped(Grid grid) {
        return grid.skippedCells() == 0
                ? ""
                : " (" + Numbers.counted(grid.skippedCells() * grid.scenarioCount(), "run") + "), such as "
                        + Outline.firstSkipped(grid);
    }

    private static void theory(PrintWriter out, Plan plan) {
        for (Plan.TheoryUse use : plan.theory()) {
            out.println();
            out.println("Theory for " + use.subject());
            out.println("  constants  " + assignments(use.constants()));
            out.println("  values     " + assignments(use.values()));
        }
        if (plan.moreTheory()) {
            out.println();
            out.println("Other runs use theory too. Each row's params has its constants, as theory_*.");
        }
    }

    private static String assignments(Map<String, Object> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Outline.brief(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String duration(double seconds) {
        if (seconds < 2 * MINUTE) {
            return Numbers.rounded(Math.max(seconds, 0.01), seconds < 1 ? 1 : 2) + " s";
        }
        if (seconds < 2 * HOUR) {
            return Numbers.rounded(seconds / MINUTE, 2) + " min";
        }
        return seconds < 2 * DAY
                ? Numbers.rounded(seconds / HOUR, 2) + " h"
                : Numbers.rounded(seconds / DAY, 2) + " days";
    }

    private static String size(double bytes) {
        return bytes < 1e9
                ? Numbers.rounded(Math.ceil(bytes / 1e6), 2) + " MB"
                : Numbers.rounded(bytes / 1e9, 2) + " GB";
    }
}
