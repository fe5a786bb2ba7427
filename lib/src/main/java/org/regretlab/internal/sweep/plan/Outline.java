package org.regretlab.internal.sweep.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regretlab.api.Matrix;
import org.regretlab.internal.sweep.grid.AxisValue;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.Section;
import org.regretlab.internal.sweep.grid.SweepEntry;
import org.regretlab.internal.text.Numbers;

/** A grid's axes, for people. */
public final class Outline {
    private static final int VALUES_SHOWN = 8;
    private static final int ENTRIES_SHOWN = 30;
    private static final int DIGITS = 6;

    /** The values under one key: how many there are, and a line for each entry. */
    public record Key(String name, long count, List<String> lines) {}

    private Outline() {}

    public static List<Key> of(Grid grid) {
        List<Key> keys = new ArrayList<>();
        List<Integer> horizons = grid.horizons();
        keys.add(numbers("seeds", grid.seedCount(), grid::seed));
        keys.add(numbers("horizon", horizons.size(), horizons::get));
        for (Role role : Role.values()) {
            Section section = grid.section(role);
            List<String> lines = new ArrayList<>();
            section.entries().stream().limit(ENTRIES_SHOWN).map(Outline::line).forEach(lines::add);
            if (section.entries().size() > ENTRIES_SHOWN) {
                lines.add("and " + Numbers.grouped(section.entries().size() - ENTRIES_SHOWN) + " more entries");
            }
            keys.add(new Key(role.key(), section.size(), lines.isEmpty() ? List.of("none") : lines));
        }
        return keys;
    }

    /** A line for each file: its rows and columns, and what was skipped or filled. */
    public static List<String> files(Grid grid) {
        return fileValues(grid)
                .map(value -> {
                    Matrix matrix = (Matrix) value.content();
                    return value.file() + ": " + Numbers.counted(matrix.rows(), "row") + " x "
                            + Numbers.counted(matrix.columns(), "column")
                            + value.notes().stream().map("; "::concat).collect(Collectors.joining());
                })
                .distinct()
                .toList();
    }

    /** What was skipped in the files although it may be data. */
    static List<String> fileWarnings(Grid grid) {
        return fileValues(grid)
                .flatMap(value -> value.warnings().stream())
                .distinct()
                .toList();
    }

    private static Stream<AxisValue> fileValues(Grid grid) {
        return grid.values().filter(value -> !value.file().isEmpty());
    }

    /** The first skipped config and why it is skipped, or an empty string. */
    public static String firstSkipped(Grid grid) {
        return grid.section(Role.CONTROLLERS).skipReason();
    }

    /** A resolved value, to a few digits. */
    public static String brief(Object value) {
        return value instanceof Double number ? Numbers.rounded(number, DIGITS) : value.toString();
    }

    private static Key numbers(String name, long count, IntFunction<Object> values) {
        return new Key(
                name, count, List.of(list((int) count, i -> values.apply(i).toString())));
    }

    private static String line(SweepEntry entry) {
        String name = entry.label().equals(entry.type()) ? entry.type() : entry.label() + " (" + entry.type() + ")";
        return entry.axes().stream().map(Outline::axis).collect(Collectors.joining("", name, ""));
    }

    private static String axis(SweepEntry.Axis axis) {
        List<AxisValue> values = axis.values();
        String list = list(values.size(), i -> {
            AxisValue value = values.get(i);
            if (!(value.content() instanceof Matrix matrix)) {
                return brief(value.content());
            }
            return value.file().isEmpty() ? value.text() : value.file() + " (" + matrix.shape() + ")";
        });
        String count = values.size() > VALUES_SHOWN ? " (" + Numbers.counted(values.size(), "value") + ")" : "";
        return "  " + axis.name() + "=" + (values.size() == 1 ? list : "[" + list + "]" + count);
    }

    private static String list(int count, IntFunction<String> texts) {
        return count <= VALUES_SHOWN
                ? IntStream.range(0, count).mapToObj(texts).collect(Collectors.joining(", "))
                : String.join(", ", texts.apply(0), texts.apply(1), texts.apply(2), "...", texts.apply(count - 1));
    }
}
