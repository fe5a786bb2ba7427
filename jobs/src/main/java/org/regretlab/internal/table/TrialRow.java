package org.regretlab.internal.table;

import static org.regretlab.internal.table.Column.Type.BOOLEAN;
import static org.regretlab.internal.table.Column.Type.DOUBLE;
import static org.regretlab.internal.table.Column.Type.INT;
import static org.regretlab.internal.table.Column.Type.LONG;
import static org.regretlab.internal.table.Column.Type.MAP;
import static org.regretlab.internal.table.Column.Type.TEXT;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.sweep.grid.Chosen;
import org.regretlab.internal.sweep.grid.ConfigCell;
import org.regretlab.internal.sweep.grid.ScenarioCell;
import org.regretlab.internal.sweep.grid.ValueText;
import org.regretlab.internal.tuning.Search;
import org.regretlab.internal.tuning.TrialCosts;

/** A row of {@code trials}: one config that one search tried. */
public record TrialRow(ScenarioCell scenario, ConfigCell config, Search.Tried tried) {
    public static final Table<TrialRow> TABLE = new Table.Builder<TrialRow>()
            .add("setting_id", TEXT, row -> row.scenario.settingId())
            .addSetting((row, role) -> row.scenario.text(role))
            .add("horizon", INT, row -> row.scenario.spec().horizon())
            .add("config_id", TEXT, row -> row.config.id())
            .add("controller", TEXT, row -> row.config.choice().type().name())
            .add("label", TEXT, row -> row.config.label())
            .add("config", TEXT, row -> row.config.text())
            .add("round", INT, row -> row.tried.round())
            .add("tuned", TEXT, row -> Chosen.text(row.tried.values()))
            .add("gamma", DOUBLE, row -> row.number("gamma"))
            .add("h", INT, row -> row.number("h"))
            .add("m", INT, row -> row.number("m"))
            .add("eta", DOUBLE, row -> row.number("eta"))
            .add(
                    "parameters",
                    LONG,
                    row -> row.costs().parameters() == 0 ? null : row.costs().parameters())
            .add("params", MAP, TrialRow::params)
            .add("cost_mean", DOUBLE, row -> row.costs().mean())
            .add("diverged", LONG, row -> (long) row.tried.last().diverged())
            .add("failed", LONG, row -> (long) row.tried.last().failed())
            .add(
                    "message",
                    TEXT,
                    row -> row.tried.last().failed() == 0
                            ? null
                            : row.tried.last().failure())
            .add("chosen", BOOLEAN, row -> row.tried.chosen())
            .later()
            .add("seeds", INT, row -> row.tried.last().seeds())
            .add("last_cost_mean", DOUBLE, row -> row.tried.last().mean())
            .named("trials");

    /** A search's rows, in the order of trying. */
    public static List<TrialRow> of(Search search) {
        ScenarioCell scenario = search.scenario();
        return search.tried().stream()
                .map(tried -> new TrialRow(scenario, search.config(), tried))
                .toList();
    }

    private TrialCosts costs() {
        return tried.costs();
    }

    private @Nullable Double number(String name) {
        return tried.settings().asMap().get(name) instanceof Number number ? number.doubleValue() : null;
    }

    private Map<String, String> params() {
        Map<String, String> params = new TreeMap<>(scenario.params());
        params.putAll(ValueText.of(tried.settings()));
        return params;
    }
}
