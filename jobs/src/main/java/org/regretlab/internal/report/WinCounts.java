package org.regretlab.internal.report;

import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.regretlab.internal.analysis.Standing;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;

/** For each pair of labels, the best first, a sentence on the settings in which each wins. */
final class WinCounts {
    /** How many of them the terminal has. */
    static final int FOREMOST = 3;

    private static final int MOST_PAIRS = 10;

    private WinCounts() {}

    /** None for a single setting. */
    static List<String> of(ReportData data) {
        Map<String, Standing> settings = data.scope().leaders().atLongestHorizon().stream()
                .collect(Collectors.toMap(Standing::settingId, setting -> setting));
        if (settings.size() < 2) {
            return List.of();
        }
        List<String> labels = ReportScope.ranked(List.copyOf(settings.values())).stream()
                .filter(data.scope().styles()::containsKey)
                .toList();
        SortedMap<Integer, List<Verdict>> pairs = new TreeMap<>();
        for (Row row : data.comparisons()) {
            Standing setting = settings.get(text(row, "setting_id"));
            if (setting != null && data.drawn(row)) {
                int pair = (1 << labels.indexOf(text(row, "label_a"))) + (1 << labels.indexOf(text(row, "label_b")));
                Verdict.of(setting, row).ifPresent(pairs.computeIfAbsent(pair, any -> new ArrayList<>())::add);
            }
        }
        return pairs.values().stream()
                .filter(pair -> !pair.isEmpty())
                .limit(MOST_PAIRS)
                .map(WinCounts::sentence)
                .toList();
    }

    private static String sentence(List<Verdict> verdicts) {
        String a = text(verdicts.get(0).first(), "label");
        String b = text(verdicts.get(0).second(), "label");
        long level = verdicts.stream().filter(verdict -> verdict.duel().level()).count();
        long untested = verdicts.stream()
                .filter(verdict ->
                        !verdict.duel().level() && Double.isNaN(verdict.duel().pAdjusted()))
                .count();
        String all = Numbers.counted(verdicts.size(), "setting");
        String diverged = diverged(verdicts, a) + diverged(verdicts, b);
        if (untested == verdicts.size()) {
            return OneLine.of(a) + " and " + OneLine.of(b) + " cannot be tested against each other in any of the " + all
                    + (diverged.isEmpty() ? "; the table of comparisons says why." : diverged + ".");
        }
        boolean turned = wins(verdicts, b).size() > wins(verdicts, a).size();
        List<Verdict> won = wins(verdicts, turned ? b : a);
        List<Verdict> lost = wins(verdicts, turned ? a : b);
        long open = verdicts.size() - won.size() - lost.size() - level - untested;
        String lead = won.isEmpty()
                ? "Neither of " + OneLine.of(a) + " and " + OneLine.of(b) + " is shown to beat the other in any of the "
                        + all
                : won.get(0).headline() + " in " + Numbers.grouped(won.size()) + " of " + all + margins(won)
                        + (lost.isEmpty() ? "" : " and loses in " + Numbers.grouped(lost.size()) + margins(lost))
                        + (open > 0 ? "; the seeds do not decide " + Numbers.grouped(open) : "");
        return lead
                + (level > 0 ? "; they are level in " + Numbers.grouped(level) : "")
                + (untested > 0 ? "; " + Numbers.grouped(untested) + " cannot be tested" + diverged + "." : ".");
    }

    private static String diverged(List<Verdict> verdicts, String label) {
        long settings = verdicts.stream()
                .flatMap(verdict -> Stream.of(verdict.first(), verdict.second()))
                .filter(row -> text(row, "label").equals(label) && count(row, "diverged") > 0)
                .count();
        return settings == 0 ? "" : "; " + OneLine.of(label) + " diverges in " + Numbers.grouped(settings);
    }

    private static List<Verdict> wins(List<Verdict> verdicts, String label) {
        return verdicts.stream()
                .filter(verdict -> verdict.duel().decided())
                .map(Verdict::cheaperFirst)
                .filter(verdict -> text(verdict.first(), "label").equals(label))
                .toList();
    }

    /** The least and the most that the winner saves. */
    private static String margins(List<Verdict> wins) {
        double[] saved = wins.stream()
                .mapToDouble(win -> win.percentSaved().estimate())
                .sorted()
                .toArray();
        if (!Arrays.stream(saved).allMatch(Double::isFinite)) {
            return "";
        }
        String least = Verdict.percent(saved[0]);
        String most = Verdict.percent(saved[saved.length - 1]);
        return " (by " + (least.equals(most) ? least : least + " to " + most) + " of the cost)";
    }
}
