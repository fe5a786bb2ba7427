package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;

class TextFormsTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/input/accepted.txt", delimiter = '|', quoteCharacter = '~')
    void readsAnOrdinaryFile(String form, Parameter.Kind kind, String text, String options, String expected) {
        assertThat(Reading.text(kind, text, options)).isEqualTo(Reading.matrix(expected));
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/input/refused.txt", delimiter = '|', quoteCharacter = '~')
    void namesTheFaultOfADoubtfulFile(String form, Parameter.Kind kind, String text, String options, String parts) {
        assertThatThrownBy(() -> Reading.text(kind, text, options))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("f.csv")
                .hasMessageContainingAll(parts.split(" \\.\\.\\. "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            1,2 / 3,4 | | |
            load / 1 / 2 / ¶ / 4 | missing=hold | header on line 1; read load; filled 1 missing value (hold), the first in row 3, column 1 (load) |
            Plant / # x / time,a / s,m/s / 0,5 / ¶ / 1,6 | | header on line 3; skipped line 1 ('Plant'); skipped line 4 ('s,m/s'); skipped 1 comment line; skipped 1 blank line; read a; skipped column 1 (time) as an index, a time or text |
            a / ¶ / 1 / ¶ / 2 | | header on line 1; skipped 2 blank lines; read a |
            1 / ¶ / 3 / ¶ / 5 | missing=zero | skipped 2 blank lines | line 2: every row has a blank line
            a / ¶ / 1 / 2 | | header on line 1; skipped 1 blank line; read a | line 2: a blank line before the first value
            1 / 2 / ¶ / # day 2 / 3 | | skipped 1 comment line; skipped 1 blank line | line 5: a blank line beside the comment
            Load report / ¶ / load / 1 / 2 | | header on line 3; skipped line 1 ('Load report'); read load |
            wind speed / ¶ / oops / ¶ / 1 / ¶ / 2 | | header on line 1; skipped line 3 ('oops'); skipped 2 blank lines; read wind speed | line 3: 'oops' stands between
            a,b / oops,oops / 1,2 | | header on line 1; skipped line 2 ('oops,oops'); read a, b | line 2: 'oops,oops' stands between
            a,b / no reading / 1.5,2 | | header on line 1; skipped line 2 ('no reading'); read a, b | line 2: 'no reading' stands between
            """)
    void saysWhatItSkippedOrFilled(String text, String options, String notes, String warning) {
        FileContents read = Reading.contents(Parameter.Kind.SERIES, text, options);

        assertThat(String.join("; ", read.notes())).isEqualTo(notes == null ? "" : notes);
        assertThat(read.warnings())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(each -> each.startsWith("f.csv, " + warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesBeyondTheSampleAndWithinQuotes(String end) {
        String text = ("# log\nnote,w\n\"two\nlines\",1\n\n" + "ok,2\n".repeat(5000) + "ok,NA\n").replace("\n", end);
        assertThatThrownBy(() -> Reading.text(Parameter.Kind.SERIES, text, ""))
                .hasMessageContaining("line 5006 (row 5002), column 2 (w)");
    }

    @Test
    void keepsAColumnWhoseFirstValueComesLate() {
        Matrix series = Reading.text(Parameter.Kind.SERIES, "a,b\n" + "1,\n".repeat(500) + "1,7\n", "missing=hold");
        assertThat(series).isEqualTo(Matrix.generate(501, 2, (i, j) -> j == 0 ? 1 : 7));
    }

    @Test
    void readsRecordedWeather() throws IOException {
        Path file = Path.of(System.getProperty("regretlab.data", ""), "series", "nyc_weather_2013_raw.csv");
        assumeTrue(Files.exists(file), "the weather recording is not under regretlab.data");
        byte[] bytes = Files.readAllBytes(file);
        Function<String, Matrix> read =
                options -> DataFiles.read("nyc.csv", bytes, Parameter.Kind.SERIES, Reading.options(options))
                        .matrix();

        Matrix series = read.apply("columns=pressure,TEMP missing=interpolate");
        assertThat(series.shape()).isEqualTo("26115x2");
        assertThat(series.block(0, 0, 2, 2)).isEqualTo(Reading.matrix("1012 39.02; 1012.3 39.02"));
        assertThat(series.get(11, 0)).isCloseTo((series.get(10, 0) + series.get(12, 0)) / 2, within(1e-12));
        assertThat(DataFiles.read("nyc.csv", bytes, Parameter.Kind.SERIES, Reading.options("missing=hold"))
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> read.apply("columns=pressure,temp"))
                .hasMessageContaining("line 13 (row 12), column 13 (pressure)");
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/input/warned.txt", delimiter = '|', quoteCharacter = '~')
    void warnsOfWhatMayBeMisread(String form, String text, String options, String parts) {
        assertThat(Reading.contents(Parameter.Kind.SERIES, text, options).warnings())
                .hasSize(parts == null ? 0 : 1)
                .allSatisfy(warning -> assertThat(warning).contains(parts.split(" \\.\\.\\. ")));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, CRLF", "UTF-16, CRLF", "UTF-16LE, LF", "windows-1252, CR"})
    void dropsLinesInAnyEncoding(String charset, String end) {
        String text = "\u010a 1\n\n1,2\n3,4\n5\n"
                .replace("\n", end.replace("CR", "\r").replace("LF", "\n"));

        assertThat(DataFiles.read(
                                "f.csv",
                                text.getBytes(Charset.forName(charset)),
                                Parameter.Kind.SERIES,
                                Reading.options("skip_top=2 skip_bottom=1"))
                        .matrix())
                .isEqualTo(Reading.matrix("1 2; 3 4"));
    }

    @Test
    void aShortRowAmongDataIsNoEndOfTheTable() {
        assertThatThrownBy(() -> Reading.text(Parameter.Kind.SERIES, "1,2\n".repeat(200) + "3\n4,5\n", ""))
                .hasMessageContaining("line 201: ragged row")
                .hasMessageNotContaining("skip_");
    }
}
