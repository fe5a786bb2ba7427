package org.regretlab.internal.replay;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of {@code runs} or {@code scenarios}. A null, and a column that is newer than the folder, read as the empty string or NaN.
 *
 * @param cells the text of each cell, with a map's under {@code column.key}
 */
public record StoredRow(Map<String, String> cells) {
    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    public double number(String column) {
        return cells.containsKey(column) ? Double.parseDouble(text(column)) : Double.NaN;
    }

    /** The value that a search chose. Under {@code params} a controller may have put another under that name. */
    double chosen(String parameter) {
        return numberOrOlder("numbers." + parameter, "tuned", "(?:^|, )" + Pattern.quote(parameter) + "=([^,]+)");
    }

    double divergedAt() {
        return numberOrOlder("diverged_at", "message", "^diverged at step (\\d+)");
    }

    /** A row that release 0.1.0 wrote or computed has some numbers only within a text. */
    private double numberOrOlder(String column, String older, String pattern) {
        Matcher within = Pattern.compile(pattern).matcher(text(older));
        return !cells.containsKey(column) && within.find() ? Double.parseDouble(within.group(1)) : number(column);
    }

    /** The texts in {@code params} for one key of the setting, by the parameter's name. */
    Map<String, String> params(String key) {
        String start = "params." + key + ".";
        Map<String, String> params = new TreeMap<>();
        cells.forEach((name, text) -> {
            if (name.startsWith(start)) {
                params.put(name.substring(start.length()), text);
            }
        });
        return params;
    }
}
