package org.regretlab.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns of a series that has its newest row first. Times are only compared, so their format need not be known. */
final class TimeOrder {
    private static final List<String> MONTHS =
            List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));
    private static final Pattern FIELD = Pattern.compile("\\d++|" + String.join("|", MONTHS));
    private static final Pattern HALF_DAY = Pattern.compile("(\\d{1,2})(:[\\d:.]++) ?([ap])m");
    private static final Pattern DATE_PART = Pattern.compile("y{2,4}|yr|mm|mo|month|dd|dy|hh|hr|mn");

    /** Where a date may have its year, its month and its day. */
    private static final List<List<Integer>> READINGS = List.of(List.of(0, 1, 2), List.of(2, 1, 0), List.of(2, 0, 1));

    /** A clock's times wrap round, and summer time ends, so one step in so many may go against the rest. */
    private static final int EXCEPTIONS = 10;

    private TimeOrder() {}

    /** @param chosen the columns that {@code columns} asks for, which are data whatever their names */
    static void check(Request request, HeaderDetector layout, IntPredicate chosen) {
        if (!request.series() || request.options().given().contains(ReadOptions.REVERSE) || layout.width() == 1) {
            return;
        }
        List<Row> rows = layout.data().stream().filter(row -> row.filled() > 0).toList();
        ColumnNames names = layout.names();
        int[] times = IntStream.range(0, layout.width())
                .filter(j -> layout.shape().kind(j) == TextCell.TIME || (!chosen.test(j) && namesATime(names.name(j))))
                .toArray();
        List<Integer> trends =
                READINGS.stream().map(reading -> trend(rows, times, reading)).toList();
        if (trends.contains(-1) && !trends.contains(1)) {
            request.warn(
                    names.place(times[0]),
                    "the times fall, so the newest row is first, and the recording is played backwards. Set `reverse: true`"
                            + " to play the oldest first, or `reverse: false` if this order is meant");
        }
    }

    private static boolean namesATime(String name) {
        String folded = ColumnNames.folded(name);
        return DataColumns.isTime(folded)
                || DataColumns.mayBeTime(folded)
                || DATE_PART.matcher(folded).matches();
    }

    /** −1 if the times fall, 1 if they rise and never fall, and else 0. */
    private static int trend(List<Row> rows, int[] times, List<Integer> reading) {
        List<double[]> moments = rows.stream()
                .map(row -> IntStream.of(times)
                        .mapToObj(j -> fields(row.cell(j), reading))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toList();
        int falls = 0;
        int rises = 0;
        for (int i = 1; i < moments.size(); i++) {
            int order = Arrays.compare(moments.get(i), moments.get(i - 1));
            falls += order < 0 ? 1 : 0;
            rises += order > 0 ? 1 : 0;
        }
        return falls > 1 && falls >= EXCEPTIONS * rises ? -1 : falls == 0 && rises > 0 ? 1 : 0;
    }

    /** The numbers in a cell, the most significant first. */
    private static double[] fields(String cell, List<Integer> reading) {
        Numeral number = Numeral.parse(cell, ReadOptions.Decimal.AUTO);
        if (number != null) {
            return new double[] {number.value()};
        }
        String text = HALF_DAY.matcher(cell.toLowerCase(Locale.ROOT))
                .replaceAll(clock ->
                        (Integer.parseInt(clock.group(1)) % 12 + (clock.group(3).equals("p") ? 12 : 0))
                                + clock.group(2));
        double[] fields = FIELD.matcher(text)
                .results()
                .map(MatchResult::group)
                .mapToDouble(field -> MONTHS.contains(field) ? MONTHS.indexOf(field) : Double.parseDouble(field))
                .toArray();
        boolean yearMayBeLast = fields.length >= 3 && fields[0] <= 31 && !text.matches("\\d++:.*");
        return IntStream.range(0, fields.length)
                .mapToDouble(i -> fields[yearMayBeLast && i < 3 ? reading.get(i) : i])
                .toArray();
    }
}
