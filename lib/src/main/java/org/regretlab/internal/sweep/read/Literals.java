package org.regretlab.internal.sweep.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter.Kind;
import org.regretlab.internal.text.Numbers;

/** Matrices that are written out in a sweep file, and how they are told from axes. */
final class Literals {
    private Literals() {}

    /**
     * Whether a list or a map is one matrix, and not an axis. What could be either is refused.
     *
     * @param onAxis whether it is already an item of an axis
     */
    static boolean isMatrix(KeyedNode at, Kind kind, boolean onAxis) {
        if (at.isMap()) {
            return at.fields().keySet().stream().anyMatch(key -> key.startsWith("diag"));
        }
        if (at.items().findAny().isEmpty()) {
            return false;
        }
        if (kind == Kind.DIAGONAL) {
            return isDiagonal(at);
        }
        if (!at.items().allMatch(KeyedNode::isNumeric)) {
            return at.items().allMatch(item -> item.isNumeric() || isRow(item));
        }
        if (kind == Kind.WEIGHT || (kind == Kind.MATRIX && onAxis)) {
            String list = at.items().limit(4).map(item -> item.text("")).collect(Collectors.joining(", "))
                    + (at.items().count() > 4 ? ", ..." : "");
            throw at.fault("a flat list is ambiguous here. Write {diag: [" + list + "]} for one diagonal matrix, or"
                    + " {values: [" + list + "]} for an axis of numbers");
        }
        return kind != Kind.MATRIX;
    }

    /** Rows, a diagonal, or a flat list as a column. */
    static Matrix matrix(KeyedNode at, SizeBudget budget) {
        if (at.isMap()) {
            at.allowOnly(List.of("diag"));
            double[] diagonal = numbers(at.field("diag").orElseThrow());
            budget.spend(at, (long) diagonal.length * diagonal.length);
            return Matrix.diagonal(diagonal);
        }
        if (at.items().noneMatch(KeyedNode::isList)) {
            return Matrix.column(numbers(at));
        }
        List<double[]> rows = new ArrayList<>();
        at.items().forEachOrdered(row -> {
            double[] numbers = numbers(row);
            if (!row.isList()) {
                throw row.expected("a row in brackets, like the other rows");
            }
            if (!rows.isEmpty() && numbers.length != rows.get(0).length) {
                throw row.fault("the matrix is ragged: row " + (rows.size() + 1) + " has "
                        + Numbers.counted(numbers.length, "number") + ", but row 1 has " + rows.get(0).length
                        + ". Make them equal");
            }
            rows.add(numbers);
        });
        return Matrix.of(rows.toArray(double[][]::new));
    }

    /** Stored sweeps write a diagonal as its rows. Any other list of lists is an axis, as it is for a number. */
    private static boolean isDiagonal(KeyedNode at) {
        if (!at.items().allMatch(row -> row.isList() && row.items().allMatch(KeyedNode::isNumeric))) {
            return false;
        }
        List<double[]> rows = at.items().map(Literals::numbers).toList();
        return IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).length == rows.size()
                        && IntStream.range(0, rows.size()).allMatch(j -> i == j || rows.get(i)[j] == 0));
    }

    private static boolean isRow(KeyedNode at) {
        return at.isList() && at.items().noneMatch(item -> item.isList() || item.isMap());
    }

    private static double[] numbers(KeyedNode at) {
        double[] numbers = at.items()
                .mapToDouble(item -> item.decimal("a number").doubleValue())
                .toArray();
        if (numbers.length == 0) {
            throw at.expected("a list of numbers");
        }
        return numbers;
    }
}
