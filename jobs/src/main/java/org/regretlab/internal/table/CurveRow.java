package org.regretlab.internal.table;

/** A row of {@code curves}: a run after {@code t} steps. A regret is NaN where there is none. */
public record CurveRow(String runId, int t, double cumulativeCost, double regret, double regretPrefix) {
    public static final Table<CurveRow> TABLE = new Table.Builder<CurveRow>()
            .add("run_id", Column.Type.TEXT, CurveRow::runId)
            .add("t", Column.Type.INT, CurveRow::t)
            .add("cumulative_cost", Column.Type.DOUBLE, CurveRow::cumulativeCost)
            .add("regret", Column.Type.DOUBLE, CurveRow::regret)
            .add("regret_prefix", Column.Type.DOUBLE, CurveRow::regretPrefix)
            .named("curves");
}
