package org.regretlab.internal.input;

import java.util.List;
import org.regretlab.api.Matrix;

/** Applies the options and the checks to the array of a binary file. */
final class NumericArray {
    private NumericArray() {}

    /** The rows and columns of an array with these dimensions. One dimension makes a column. */
    static int[] shape(Request request, long... dimensions) {
        if (dimensions.length > 2) {
            throw request.fault(
                    "the array has " + dimensions.length + " dimensions. Save one two-dimensional slice of it");
        }
        long rows = dimensions.length > 0 ? dimensions[0] : 1;
        long columns = dimensions.length > 1 ? dimensions[1] : 1;
        if (rows <= 0 || columns <= 0) {
            throw request.fault("the array is empty. Save it again with its numbers");
        }
        request.checkSize(rows, columns);
        return new int[] {(int) rows, (int) columns};
    }

    static Matrix read(Request request, int rows, int columns, Matrix.Entries entries) {
        int[] picked = new ColumnNames(columns, List.of()).pick(request);
        request.checkSize(rows, picked.length);
        if (request.options().missing() == ReadOptions.Missing.ERROR) {
            return Matrix.generate(rows, picked.length, (i, j) -> checked(request, entries, i, picked[j]));
        }
        double[] filled = new double[rows * picked.length];
        for (int j = 0; j < picked.length; j++) {
            int column = picked[j];
            int start = j * rows;
            for (int i = 0; i < rows; i++) {
                filled[start + i] = checked(request, entries, i, column);
            }
            if (!Gaps.fill(filled, start, start + rows, request.options().missing())) {
                throw request.emptyColumn("column " + (column + 1));
            }
        }
        return Matrix.generate(rows, picked.length, (i, j) -> filled[j * rows + i]);
    }

    private static double checked(Request request, Matrix.Entries entries, int row, int column) {
        double value = entries.at(row, column);
        if (Double.isFinite(value)
                || (Double.isNaN(value) && request.options().missing() != ReadOptions.Missing.ERROR)) {
            return value;
        }
        String place = "row " + (row + 1) + ", column " + (column + 1);
        throw Double.isNaN(value)
                ? request.missingCell(place, "NaN")
                : request.infiniteCell(place, String.valueOf(value));
    }
}
