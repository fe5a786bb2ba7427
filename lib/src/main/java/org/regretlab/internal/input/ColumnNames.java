package org.regretlab.internal.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The names of a file's columns, and the choice among them that {@code columns} makes.
 *
 * @param rows the rows of names, the main one first; others may hold units or groups
 */
record ColumnNames(int width, List<List<String>> rows) {
    /** Ever looser ways to spell a name. The first under which a column matches decides. */
    private static final List<UnaryOperator<String>> SPELLINGS =
            List.of(TextCell::trimmed, ColumnNames::folded, name -> folded(name).replaceAll("[\\s_-]", ""));

    /** An empty text if the column has none. */
    String name(int column) {
        return rows.isEmpty() || column >= rows.get(0).size() ? "" : rows.get(0).get(column);
    }

    String nameOrPlace(int column) {
        return name(column).isEmpty() ? place(column) : name(column);
    }

    String place(int column) {
        return "column " + (column + 1)
                + (name(column).isEmpty() ? "" : " (" + Request.listed(List.of(name(column))) + ")");
    }

    /** The columns that are asked for, from 0; all if none is. */
    int[] pick(Request request) {
        List<String> wanted = request.options().columns();
        if (wanted.isEmpty()) {
            return IntStream.range(0, width).toArray();
        }
        List<Map<String, List<Integer>>> indexes = new ArrayList<>();
        for (UnaryOperator<String> spelling : SPELLINGS) {
            Map<String, List<Integer>> index = new HashMap<>();
            for (List<String> row : rows) {
                IntStream.range(0, Math.min(width, row.size()))
                        .boxed()
                        .collect(Collectors.groupingBy(j -> spelling.apply(row.get(j))))
                        .forEach(index::putIfAbsent);
            }
            indexes.add(index);
        }
        List<String> numbers = IntStream.range(0, width)
                .mapToObj(this::name)
                .filter(name -> name.matches("\\d{1,4}"))
                .toList();
        boolean numbered = (!numbers.isEmpty() && beforeCount(numbers) == 0)
                || wanted.stream().map(String::strip).filter(numbers::contains).anyMatch(this::isAlsoAnotherPosition);
        return wanted.stream()
                .mapToInt(name -> find(request, name, indexes, numbered))
                .toArray();
    }

    private boolean isAlsoAnotherPosition(String number) {
        int position = Integer.parseInt(number);
        return position >= 1 && position <= width && !name(position - 1).equals(number);
    }

    /** Whether a row has each of these, positions aside. */
    static boolean hasAll(Row row, List<String> wanted) {
        UnaryOperator<String> loosest = SPELLINGS.get(SPELLINGS.size() - 1);
        List<String> names = row.cells().stream().map(loosest).toList();
        return wanted.stream().map(loosest).allMatch(name -> name.matches("\\d++") || names.contains(name));
    }

    /** Where columns are named 0, 1, 2 and so on, or one number in the list is taken as a name, no number is a position. */
    private int find(Request request, String wanted, List<Map<String, List<Integer>>> indexes, boolean numbered) {
        for (int i = 0; i < SPELLINGS.size(); i++) {
            List<Integer> found = indexes.get(i).getOrDefault(SPELLINGS.get(i).apply(wanted), List.of());
            if (found.size() > 1) {
                throw request.fault("columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both named "
                        + Request.quoted(wanted) + ". Give the position in `columns` instead of the name");
            }
            if (found.size() == 1 && !(i > 0 && wanted.startsWith("-"))) {
                return found.get(0);
            }
        }
        if (!numbered && wanted.strip().matches("-?\\d{1,9}")) {
            int position = Integer.parseInt(wanted.strip());
            if (position < 1 || position > width) {
                throw request.fault(
                        "there is no column " + position + ". In `columns`, give positions from 1 to " + width);
            }
            return position - 1;
        }
        throw request.fault("there is no column " + Request.quoted(wanted)
                + (rows.isEmpty()
                        ? ", as no header names each of the " + width
                                + " columns. In `columns`, give positions from 1 to " + width
                        : ". In `columns`, choose among "
                                + Request.listed(rows.get(0).stream()
                                        .filter(name -> !name.isEmpty())
                                        .toList())));
    }

    /** Where the names 0, 1, 2 and so on start, if they run to the end and follow no other number; else -1. */
    static int beforeCount(List<String> names) {
        int first = names.indexOf("0");
        boolean counts = first >= 0
                && IntStream.range(0, Row.filled(names))
                        .allMatch(j -> j < first
                                ? TextCell.of(names.get(j)) != TextCell.NUMBER
                                : names.get(j).equals(String.valueOf(j - first)));
        return counts ? first : -1;
    }

    static String folded(String name) {
        return Normalizer.normalize(TextCell.trimmed(name), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
    }
}
