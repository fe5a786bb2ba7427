package org.regretlab.internal.yaml;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Watches one collection for numbers that YAML has cut in two at a comma. It reads {@code [0,01, 0,1]} as four numbers,
 * and only the spacing shows what was meant.
 */
final class SplitNumbers {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern FRACTION = Pattern.compile("\\d+([eE][-+]?\\d+)?");

    private String previous = "";
    private @Nullable Mark previousEnd;
    private boolean previousJoined;
    private @Nullable String suspect;
    private int pairs;
    private boolean certain;
    private boolean startsWithZero;
    private boolean spaced;
    private boolean chained;

    /** Takes the first event of the next item. Returns the two as written, if it seems to continue the last one. */
    Optional<String> next(Event event) {
        String text = event instanceof ScalarEvent scalar && scalar.isPlain() ? scalar.getValue() : "";
        Mark start = event.getStartMark().orElseThrow();
        Mark end = previousEnd;
        boolean tight = end != null && start.getIndex() == end.getIndex() + 1;
        boolean joined = tight
                && WHOLE.matcher(previous).matches()
                && FRACTION.matcher(text).matches();
        Optional<String> pair = joined ? Optional.of(previous + "," + text) : Optional.empty();
        if (joined) {
            pairs++;
            suspect = suspect == null ? previous + "," + text : suspect;
            certain |= text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
            startsWithZero |= previous.equals("0") || previous.equals("-0");
        }
        chained |= tight && (previousJoined || !joined);
        spaced |= end != null && !tight && start.getLine() == end.getLine();
        previousJoined = joined;
        previous = text;
        previousEnd = event.getEndMark().orElseThrow();
        return pair;
    }

    /** The first cut number of a finished list, if its spacing or a leading zero gives one away. */
    Optional<String> inList() {
        return certain || (spaced && !chained && (startsWithZero || pairs > 1))
                ? Optional.ofNullable(suspect)
                : Optional.empty();
    }
}
