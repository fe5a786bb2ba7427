package org.regretlab.internal.analysis;

import static org.apache.spark.sql.functions.col;
import static org.regretlab.internal.table.Cells.count;
import static org.regretlab.internal.table.Cells.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.regretlab.api.InputException;
import org.regretlab.internal.store.SettingValues;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.text.OneLine;

/**
 * The best config of each label, for the first settings of a sweep.
 *
 * @param standings by setting, then by rising horizon
 * @param whole whether no setting is left out
 * @param warnings where a best config lies on the edge of its grid, or on a limit of its search
 */
public record Leaders(List<Standing> standings, boolean whole, List<String> warnings) {
    private static final int MOST_ROWS = 20_000;

    /** Throws an {@link InputException} if the selection leaves nothing. */
    public static Leaders of(SelectedTables tables, Selection selection) {
        SettingValues values = new SettingValues(tables.manifest());
        List<Row> rows = tables.read(SummaryRow.TABLE)
                .where(col("label_rank")
                        .equalTo(1)
                        .and(selection.filter(values))
                        .and(selection.filter("label")))
                .orderBy(SettingTexts.order("horizon", "label"))
                .takeAsList(MOST_ROWS + 1);
        if (rows.isEmpty() && !selection.all()) {
            throw new InputException("No setting has " + OneLine.of(String.join(" and ", selection.settings()))
                    + ". The table summary lists the settings");
        }
        boolean whole = rows.size() <= MOST_ROWS;
        Map<String, List<Row>> settings = rows.stream().collect(Collectors.groupingBy(row -> text(row, "setting_id")));
        if (!whole && settings.size() > 1) {
            settings.remove(text(rows.get(MOST_ROWS), "setting_id"));
        }
        List<String> telling = SettingTexts.telling(rows, Role.SETTING_KEYS, values);
        SortedMap<String, List<Row>> ordered = new TreeMap<>();
        settings.values().forEach(setting -> ordered.put(SettingTexts.sortKey(setting.get(0), values), setting));
        List<Standing> standings = new ArrayList<>();
        for (List<Row> setting : ordered.values()) {
            String title = SettingTexts.title(setting.get(0), telling);
            setting.stream()
                    .sorted(Standing.RANKING)
                    .collect(Collectors.groupingBy(row -> count(row, "horizon"), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(leaders -> standings.add(new Standing(title, leaders)));
        }
        return new Leaders(standings, whole, EdgeWarnings.of(standings, tables.manifest()));
    }

    /** A setting's standings, by rising horizon. */
    public List<Standing> horizonsOf(Standing setting) {
        return standings.stream()
                .filter(standing -> standing.settingId().equals(setting.settingId()))
                .toList();
    }

    /** A standing for each setting. */
    public List<Standing> atLongestHorizon() {
        long longest = standings.stream().mapToLong(Standing::horizon).max().orElse(0);
        return standings.stream()
                .filter(standing -> standing.horizon() == longest)
                .toList();
    }
}
