package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.internal.simulation.Status;
import org.regretlab.internal.store.ClaimedFolder;
import org.regretlab.internal.store.JournalEntry;
import org.regretlab.internal.store.JournalWriter;
import org.regretlab.internal.table.Result;
import org.regretlab.testing.Duck;
import org.regretlab.testing.Jobs;
import org.regretlab.testing.LocalSpark;
import org.regretlab.testing.Scripted;

/** What is reused when a folder meets a sweep again, and that the tables are then those of a fresh folder. */
class ResumeTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final String SWEEP = """
            seeds: 2
            horizon: 60
            system: {type: random, states: 3, controls: 2, margin: 0.2}
            controllers: [{type: osc, h: 2, m: 6, eta: [0.05, 0.2]}, lqr]
            """;

    @TempDir
    Path temp;

    private int freshFolders;

    private Path out() {
        return temp.resolve("out");
    }

    private Jobs jobs() {
        return new Jobs(SPARK, out());
    }

    private void assertSameAsFresh(String sweep, String... overrides) {
        Path fresh = temp.resolve("fresh-" + freshFolders++);
        new Jobs(SPARK, fresh).run(sweep, overrides);
        Duck.TABLES.forEach(
                table -> assertThat(Duck.table(out(), table)).as(table).isEqualTo(Duck.table(fresh, table)));
    }

    private List<Object> timings() {
        return Duck.column("select (run_id, cpu_seconds)::text from " + Duck.from(out(), "runs") + " order by 1");
    }

    private List<Path> journal() throws IOException {
        try (Stream<Path> files = Files.list(out().resolve("_regretlab/results"))) {
            return files.sorted().toList();
        }
    }

    private String scripted(String tags) {
        return "controllers=[{type: scripted, folder: '" + temp + "', tag: " + tags + "}]";
    }

    @Test
    void summaryCountsUnconvergedSeedsAndTheSameBudgetSolvesNoneAgain() throws IOException {
        String cutShort = "comparators=[{type: best-linear, iterations: 1}]";
        jobs().run(SWEEP, cutShort);
        List<Path> files = journal();
        jobs().run(SWEEP, cutShort);

        assertThat(journal()).isEqualTo(files);
        assertThat(Duck.column("select unconverged from " + Duck.from(out(), "summary")))
                .containsExactly(2L, 2L, 2L);
    }

    @Test
    void anUnconvergedSolutionFromASmallerBudgetIsSolvedAgain() {
        jobs().run(SWEEP);
        try (ClaimedFolder folder = ClaimedFolder.take(out().toString(), Sessions.hadoop(), note -> {});
                JournalWriter journal = folder.workspace().openJournal("stopped")) {
            JournalEntry solved = folder.journal().files().stream()
                    .flatMap(file -> folder.workspace().read(file, damaged -> {}).stream())
                    .filter(entry -> entry.result().numbers().containsKey("converged"))
                    .findFirst()
                    .orElseThrow();
            // As release 0.1.0 keeps a search that reached its limit.
            Result stopped = new Result(
                    Status.OK,
                    "not converged",
                    Map.of(),
                    Map.of("converged", 0.0),
                    solved.result().curve(),
                    "0.1.0",
                    solved.result().kernels());
            journal.add(new JournalEntry(solved.key(), folder.workspace().attempt(), stopped));
        }
        Jobs again = jobs();

        assertThat(again.run(SWEEP).reused()).isEqualTo(6);
        assertThat(again.notes()).anyMatch(note -> note.contains("1 comparator"));
        assertThat(Duck.column("select unconverged from " + Duck.from(out(), "summary")))
                .containsOnly(0L);
        assertSameAsFresh(SWEEP);
    }

    @Test
    void aFinishedSweepComputesNothing() throws IOException {
        assertThat(jobs().run(SWEEP).reused()).isZero();
        List<Object> before = timings();
        List<Path> files = journal();
        assertThat(jobs().run(SWEEP).reused()).isEqualTo(6);
        assertThat(timings()).isEqualTo(before);
        assertThat(journal()).isEqualTo(files);
    }

    @Test
    void wideningRunsTheNewCellsAndRenamesTheOld() {
        jobs().run(SWEEP);
        List<Object> before = timings();
        String[] wider = {"seeds=3", "system.margin=[0.3, 0.2]", "controllers[0].h=[1, 2]", "horizon=[30, 60]"};
        assertThat(jobs().run(SWEEP, wider).reused()).isEqualTo(6);
        assertThat(timings()).hasSize(3 * 2 * 2 * 5).containsAll(before);
        assertThat(Duck.column("select distinct system from " + Duck.from(out(), "runs")))
                .hasSize(2)
                .allMatch(text -> text.toString().contains("margin"));
        assertSameAsFresh(SWEEP, wider);
    }

    @Test
    void narrowingHidesResultsAndKeepsThem() {
        jobs().run(SWEEP);
        List<Object> before = timings();
        String[] narrower = {"seeds=[1]", "controllers[0].eta=0.2"};
        assertThat(jobs().run(SWEEP, narrower).reused()).isEqualTo(2);
        assertSameAsFresh(SWEEP, narrower);
        assertThat(jobs().run(SWEEP).reused()).isEqualTo(6);
        assertThat(timings()).isEqualTo(before);
    }

    @Test
    void changedComparatorsChangeEveryRegretAndRepeatNoRun() {
        jobs().run(SWEEP, "comparators=[lqr]");
        List<Object> before = timings();
        for (String comparators : List.of(
                "[offline, best-linear, lqr]", "[{type: best-linear, iterations: 1}]", "[best-in-class, lqr]", "[]")) {
            assertThat(jobs().run(SWEEP, "comparators=" + comparators).reused()).isEqualTo(6);
            assertSameAsFresh(SWEEP, "comparators=" + comparators);
        }
        assertThat(timings()).isEqualTo(before);
        assertThat(Duck.column("select count(regret) + count(regret_lqr) from " + Duck.from(out(), "runs")))
                .containsExactly(0L);
    }

    @Test
    void aChangedInputFileChangesTheIds() throws IOException {
        Path a = Files.writeString(temp.resolve("A.csv"), "0.5\n");
        String system = "system={type: matrices, A: '" + a + "', B: 1}";
        jobs().run(SWEEP, system);
        List<Object> before = Duck.column("select run_id from " + Duck.from(out(), "runs"));
        Files.writeString(a, "0.6\n");
        assertThat(jobs().run(SWEEP, system).reused()).isZero();
        assertThat(Duck.column("select run_id from " + Duck.from(out(), "runs")))
                .hasSize(6)
                .doesNotContainAnyElementsOf(before);
    }

    @Test
    void onlyFailedRunsAreTriedAgain() throws IOException {
        Path switchedOn = Files.createFile(temp.resolve("fail-1"));
        Jobs first = jobs();
        assertThat(first.run(SWEEP, scripted("[0, 1]")).counts().failed()).isEqualTo(2);
        assertThat(first.warnings())
                .anyMatch(warning -> warning.contains("2 runs failed") && warning.contains("told to fail"));
        Files.delete(switchedOn);
        Files.delete(temp.resolve("started"));
        SweepJob.Finished second = jobs().run(SWEEP, scripted("[0, 1]"));
        assertThat(second.reused()).isEqualTo(2);
        assertThat(Scripted.started(temp)).containsExactly("1", "1");
        assertThat(Duck.column("select status from " + Duck.from(out(), "runs")))
                .hasSize(4)
                .containsOnly("ok");
    }

    @Test
    void aTaskThatIsTriedAgainGoesOnFromWhatItCommitted() throws IOException {
        jobs().run(SWEEP, scripted("0"), "seeds=4");
        Files.delete(temp.resolve("started"));
        Files.createFile(temp.resolve("kill-3"));
        jobs().partitions(1).recompute().run(SWEEP, scripted("0"), "seeds=4");
        assertThat(Scripted.started(temp))
                .as("each seed, though an earlier driver has it too, and the one that was cut off again")
                .hasSize(5);
        Files.delete(temp.resolve("kill-3"));
        assertSameAsFresh(SWEEP, scripted("0"), "seeds=4");
    }

    @Test
    void aNewComparatorIsAnnouncedAsWork() {
        Jobs jobs = jobs();
        jobs.run(SWEEP, "comparators=[]");
        jobs.run(SWEEP, "comparators=[lqr]");
        jobs.run(SWEEP, "comparators=[lqr]", "seeds=3");
        assertThat(jobs.notes())
                .containsSubsequence(
                        "Reused 0 of 6 runs; 6 to compute",
                        "Reused 6 of 6 runs; 2 comparator solutions to compute",
                        "Reused 6 of 9 runs; 3 runs and 1 comparator solution to compute");
    }

    @Test
    void recomputedResultsReplaceTheOldEvenIfTheyFail() throws IOException {
        jobs().run(SWEEP, scripted("0"));
        Path switchedOn = Files.createFile(temp.resolve("fail-0"));
        assertThat(jobs().recompute().run(SWEEP, scripted("0")).reused()).isZero();
        assertThat(Duck.column("select status from " + Duck.from(out(), "runs")))
                .containsExactly("failed", "failed");
        Files.delete(switchedOn);
        assertThat(jobs().run(SWEEP, scripted("0")).reused()).isZero();
        assertThat(Scripted.started(temp)).hasSize(6);
    }

    @Test
    void aDamagedFileOfResultsIsComputedAgain() throws IOException {
        jobs().run(SWEEP);
        List<Path> files = journal();
        byte[] torn = Files.readAllBytes(files.get(0));
        Files.write(files.get(0), Arrays.copyOf(torn, torn.length - 100));
        byte[] flipped = Files.readAllBytes(files.get(1));
        flipped[flipped.length - 200] ^= 1;
        Files.write(files.get(1), flipped);
        assertThat(jobs().run(SWEEP).reused()).isZero();
        assertSameAsFresh(SWEEP);
    }

    @Test
    void mergingSmallFilesKeepsTheLatestOfEveryResult() throws IOException {
        jobs().run(SWEEP, "seeds=[7]");
        jobs().run(SWEEP);
        jobs().recompute().run(SWEEP);
        List<Object> before = timings();
        Path oldest = journal().get(0);
        for (int copy = 0; copy < 120; copy++) {
            Files.copy(oldest, oldest.resolveSibling("1-copy" + copy + ".avro"));
        }
        jobs().run(SWEEP);
        assertThat(journal()).hasSize(1);
        assertThat(jobs().run(SWEEP, "seeds=[0, 1, 7]").reused()).isEqualTo(9);
        assertThat(timings()).containsAll(before);
    }

    @Test
    void aScenarioSpreadOverManyTasksSolvesEachComparatorOnce() throws IOException {
        jobs().partitions(12).run(SWEEP, "seeds=1", "controllers[0].eta={from: 0.001, to: 1, count: 200}");
        List<JournalEntry> entries = new ArrayList<>();
        try (ClaimedFolder folder = ClaimedFolder.take(out().toString(), Sessions.hadoop(), note -> {})) {
            assertThat(folder.journal().files()).hasSize(12);
            folder.journal()
                    .files()
                    .forEach(file -> entries.addAll(folder.workspace().read(file, damaged -> {})));
        }
        assertThat(entries).hasSize(1 + 3 + 201).extracting(JournalEntry::key).doesNotHaveDuplicates();
    }
}
