package org.regretlab.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;
import org.regretlab.internal.text.Numbers;

/**
 * One reading of one file: the wording of its faults, and what it has to tell so far.
 *
 * @param name the path as the user wrote it
 * @param kind what the file is for
 */
record Request(String name, Parameter.Kind kind, ReadOptions options, List<String> notes, List<String> warnings) {
    /** Ends the advice on a line that is no data. */
    static final String OR_SKIP = "; `skip_top` and `skip_bottom` drop lines above and under the table";

    private static final int SHOWN_CHARACTERS = 40;
    private static final int SHOWN_NAMES = 30;

    Request(String name, Parameter.Kind kind, ReadOptions options) {
        this(name, kind, options, new ArrayList<>(), new ArrayList<>());
    }

    void note(String clause) {
        notes.add(clause);
    }

    /** Notes how many things of one kind were skipped, if any were. */
    void noteSkipped(int count, String noun) {
        if (count > 0) {
            note("skipped " + Numbers.counted(count, noun));
        }
    }

    void warn(int line, String message) {
        warn("line " + line, message);
    }

    void warn(String place, String message) {
        warnings.add(name + ", " + place + ": " + message);
    }

    /** How many of a file's lines or rows are left between those that are dropped, which it notes. */
    int kept(int count, String noun) {
        long dropped = (long) options.skipTop() + options.skipBottom();
        if (dropped > 0 && dropped >= count) {
            throw fault("it has " + Numbers.counted(count, noun) + ", and `skip_top` and `skip_bottom` drop " + dropped
                    + ". Lower them");
        }
        if (dropped > 0) {
            note("kept " + noun + "s " + (options.skipTop() + 1) + " to " + (count - options.skipBottom()) + " of "
                    + count);
        }
        return (int) (count - dropped);
    }

    /** Whether missing values are filled, and not refused. */
    boolean fills() {
        return options.missing() != ReadOptions.Missing.ERROR;
    }

    boolean series() {
        return kind == Parameter.Kind.SERIES;
    }

    InputException fault(String message) {
        return new InputException(name + ": " + message);
    }

    InputException fault(String place, String message) {
        return new InputException(name + ", " + place + ": " + message);
    }

    InputException fault(int line, String message) {
        return fault("line " + line, message);
    }

    /** How to give an option, such as {@code header: true}. A series has it beside its path, a matrix in braces. */
    String set(String option) {
        return series() ? "set `" + option + "`" : "write `{path: " + name + ", " + option + "}`";
    }

    InputException missingCell(String place, String cell) {
        return fault(
                place,
                (cell.isEmpty() ? "the cell is empty. " : "the value is missing (" + quoted(cell) + "). ")
                        + (series()
                                ? "Fill it in, or set `missing: interpolate`, `hold` or `zero`"
                                : "A matrix needs a number in every cell"));
    }

    InputException notANumber(String place, String cell) {
        String others = options.columns().isEmpty()
                ? "name the columns of data in `columns`"
                : "take the column out of `columns`";
        return fault(
                place,
                quoted(cell) + " is not a number. Write a plain number there"
                        + (series() ? ", or NA if it is missing; or " + others + ". " + declare(cell) : "")
                        + ". If the line is no data, start it with #" + OR_SKIP);
    }

    /** How to declare a cell as a mark. */
    String declare(String cell) {
        return "If it is the file's mark for a missing value, list it as in `marks: [" + quoted(cell.replace("'", "''"))
                + "]`" + (fills() ? "" : ", and set `missing`");
    }

    InputException emptyColumn(String place) {
        return fault(place, "every value is missing in this column. Fill it in, or list the others in `columns`");
    }

    InputException infiniteCell(String place, String cell) {
        return fault(
                place,
                quoted(cell) + " is not a finite number. Replace it"
                        + (series() ? ", with NaN if the value is missing, or list it in `marks`" : ""));
    }

    /** Call it before the memory is taken. */
    void checkSize(long rows, long columns) {
        if ((double) Math.max(rows, 1) * Math.max(columns, 1) > DataFiles.MAX_NUMBERS) {
            throw fault("it holds more than " + Numbers.grouped(DataFiles.MAX_NUMBERS)
                    + " numbers, which is the limit. Save fewer rows or columns");
        }
    }

    /** The same for the bytes of an archive's variable. */
    void checkUnpacked(long bytes) {
        if (bytes > DataFiles.MAX_VARIABLE_BYTES) {
            throw fault("the variable takes more than " + (DataFiles.MAX_VARIABLE_BYTES >> 20)
                    + " MiB, which is the limit. Save fewer rows or columns");
        }
    }

    /** The name of the variable that is asked for, or of the only one. */
    String choose(String wanted, List<String> names) {
        if (wanted.isEmpty() ? names.size() == 1 : names.contains(wanted)) {
            return wanted.isEmpty() ? names.get(0) : wanted;
        }
        if (names.isEmpty()) {
            throw fault("the file holds no variables. Save it again");
        }
        throw fault((wanted.isEmpty()
                        ? "the file holds several variables: "
                        : "there is no variable " + quoted(wanted) + ". The file holds ")
                + listed(names) + ". Name one, as in " + DataFiles.location(name) + "#" + printable(names.get(0)));
    }

    static String quoted(String text) {
        return "'" + printable(text) + "'";
    }

    static String listed(List<String> names) {
        return names.stream().limit(SHOWN_NAMES).map(Request::printable).collect(Collectors.joining(", "))
                + (names.size() > SHOWN_NAMES ? " and " + (names.size() - SHOWN_NAMES) + " more" : "");
    }

    /** Short, and with nothing that a terminal would act on. */
    private static String printable(String text) {
        String cut = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        return cut.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }
}
