package org.regretlab.internal.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.regretlab.api.InputException;
import org.regretlab.internal.store.Manifest;
import org.regretlab.internal.store.SettingValues;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.write.ResolvedEntry;
import org.regretlab.internal.text.OneLine;

/**
 * What a report is asked to show.
 *
 * @param labels all if empty
 * @param settings terms such as {@code signal=relu} or {@code system.margin=0.1}. A setting must meet one for each left side
 * @param comparator the type or label of the one that defines regret; the sweep's first if empty
 * @param fromHorizon shorter ones are left out
 */
public record Selection(List<String> labels, List<String> settings, String comparator, int fromHorizon) {
    public static final Selection ALL = new Selection(List.of(), List.of(), "", 0);

    private static final String ID = "setting_id";
    private static final int LISTED = 12;

    private record Term(String key, String parameter, String value) {
        static Term of(String written) {
            String[] sides = written.split("=", 2);
            String[] path = sides[0].strip().split("\\.", 2);
            if (sides.length < 2 || !(Role.SETTING_KEYS.contains(path[0]) || sides[0].equals(ID))) {
                throw new InputException("--setting " + OneLine.of(written)
                        + ": write KEY=VALUE or KEY.PARAMETER=VALUE, such as signal=relu or system.margin=0.1. The keys are "
                        + String.join(", ", Role.SETTING_KEYS) + " and " + ID);
            }
            return new Term(path[0], path.length > 1 ? path[1] : "", sides[1].strip());
        }

        String side() {
            return parameter.isEmpty() ? key : key + "." + parameter;
        }

        boolean admits(SettingValues.Value candidate) {
            if (parameter.isEmpty()) {
                return candidate.text().equals(value) || candidate.text().startsWith(value + "(");
            }
            String own = candidate.varying().get(parameter);
            return value.equals(own) || candidate.number(parameter) == SettingValues.number(value);
        }

        /** Of a folder whose manifest does not list all of the key's values, the texts are matched in the table. */
        Column filter(SettingValues values) {
            if (key.equals(ID)) {
                return col(ID).startsWith(value);
            }
            List<SettingValues.Value> known = values.of(key);
            if (parameter.isEmpty() && (known.isEmpty() || known.size() == SettingValues.MOST)) {
                return col(key).equalTo(value).or(col(key).startsWith(value + "("));
            }
            Object[] texts = known.stream()
                    .filter(this::admits)
                    .map(SettingValues.Value::text)
                    .toArray();
            if (texts.length == 0) {
                throw new InputException(
                        "--setting " + OneLine.of(side() + "=" + value) + " picks nothing. " + offer(known));
            }
            return col(key).isin(texts);
        }

        private String offer(List<SettingValues.Value> known) {
            if (known.isEmpty()) {
                return "This folder does not list its settings' parameters. Run the sweep again, which computes nothing";
            }
            List<String> own = known.stream()
                    .flatMap(candidate -> Stream.ofNullable(candidate.varying().get(parameter)))
                    .toList();
            return own.isEmpty()
                    ? (parameter.isEmpty() ? "" : "That parameter does not vary. ") + "The values of " + key + " are "
                            + listed(known.stream()
                                    .map(SettingValues.Value::text)
                                    .toList())
                    : "Its values are " + listed(own);
        }
    }

    public Selection {
        labels = labels.stream().distinct().toList();
        settings = List.copyOf(settings);
        settings.forEach(Term::of);
    }

    public boolean all() {
        return labels.isEmpty() && settings.isEmpty();
    }

    /** The comparator that defines regret, if the sweep has any. */
    public Optional<ResolvedEntry> comparatorIn(Manifest manifest) {
        return manifest.entries(Role.COMPARATORS).stream()
                .filter(entry ->
                        comparator.isEmpty() || comparator.equals(entry.type()) || comparator.equals(entry.label()))
                .findFirst();
    }

    /** Whether that is not the one which the tables' column {@code regret} is against. */
    public boolean changesComparator(Manifest manifest) {
        return !comparatorIn(manifest).equals(ALL.comparatorIn(manifest));
    }

    /** Throws an {@link InputException} for what the sweep lacks. It needs no Spark session. */
    public void check(Manifest manifest) {
        if (!comparator.isEmpty() && comparatorIn(manifest).isEmpty()) {
            List<String> stored = manifest.entries(Role.COMPARATORS).stream()
                    .map(ResolvedEntry::label)
                    .toList();
            throw new InputException("--comparator " + OneLine.of(comparator)
                    + ": the folder has no such comparator. It has " + (stored.isEmpty() ? "none" : listed(stored))
                    + ". Add it to the sweep's comparators and run that again, which reuses the runs");
        }
        List<?> horizons = (List<?>) manifest.sweep().getOrDefault("horizon", List.of());
        if (fromHorizon < 0 || horizons.stream().noneMatch(horizon -> ((Number) horizon).intValue() >= fromHorizon)) {
            throw new InputException("--from-horizon " + fromHorizon + ": give one of the sweep's horizons, which are "
                    + listed(horizons.stream().map(String::valueOf).toList()));
        }
        List<String> known = manifest.entries(Role.CONTROLLERS).stream()
                .map(ResolvedEntry::label)
                .toList();
        for (String label : labels) {
            if (!known.contains(label)) {
                throw new InputException(
                        "--label " + OneLine.of(label) + ": the sweep has no such label. Its labels are "
                                + listed(known) + ". Repeat --label for each");
            }
        }
        filter(new SettingValues(manifest));
    }

    /** For a table with the settings' texts. */
    public Column filter(SettingValues values) {
        Map<String, Column> sides = new TreeMap<>();
        settings.stream().map(Term::of).forEach(term -> sides.merge(term.side(), term.filter(values), Column::or));
        return sides.values().stream().reduce(lit(true), Column::and);
    }

    /** For a column of labels. */
    public Column filter(String column) {
        return labels.isEmpty() ? lit(true) : col(column).isin(labels.toArray());
    }

    private static String listed(Collection<String> texts) {
        List<String> distinct = texts.stream().distinct().map(OneLine::of).toList();
        return String.join("; ", distinct.subList(0, Math.min(LISTED, distinct.size())))
                + (distinct.size() > LISTED ? " and more" : "");
    }
}
