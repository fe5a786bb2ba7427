package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sinks;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ReadersPropertiesTest {
    private static final Parameter.Kind[] KINDS = {Parameter.Kind.MATRIX, Parameter.Kind.VECTOR, Parameter.Kind.SERIES};
    private static final String[] BINARY = {
        "c.npy",
        "one.npz",
        "many.npz#f4",
        "one.mat",
        "many.mat#sparse",
        "many.mat#plant.model.A",
        "many.mat#cells",
        "compressed.mat#plant.model.A",
        "version4.mat#A",
        "version4.mat#sparse",
        "sparse-csr.npz",
        "sparse-bsr.npz",
        "sparse-dia.npz"
    };

    @Property(tries = 1500, seed = "1")
    void anyTextFormReadsBackEqual(@ForAll Random random) {
        Matrix matrix = matrix(random);
        Parameter.Kind kind = pick(random, KINDS);
        SavedText saved = new SavedText(matrix, random);
        Supplier<Matrix> read = () ->
                DataFiles.read("f.csv", saved.bytes(), kind, Reading.DEFAULTS).matrix();
        assertThatCode(() -> assertThat(read.get()).isEqualTo(matrix))
                .as("%s%n%s", kind, saved)
                .doesNotThrowAnyException();
    }

    @Property(tries = 200, seed = "2")
    void anyNpyFormReadsBackEqual(@ForAll Random random) {
        Matrix matrix = matrix(random);
        boolean big = random.nextBoolean();
        boolean fortran = random.nextBoolean();
        String header = "{'descr': '" + (big ? ">" : "<") + "f8', 'fortran_order': " + (fortran ? "True" : "False")
                + ", 'shape': (" + matrix.rows() + ", " + matrix.columns() + "), }\n";
        double[] entries = (fortran ? matrix.transpose() : matrix).toArray();
        ByteBuffer file = ByteBuffer.allocate(10 + header.length() + 8 * entries.length)
                .put((NpyArray.MAGIC + "\1\0" + (char) header.length() + "\0" + header)
                        .getBytes(StandardCharsets.ISO_8859_1));
        file.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .put(entries);
        assertThat(DataFiles.read("f.npy", file.array(), pick(random, KINDS), Reading.DEFAULTS)
                        .matrix())
                .isEqualTo(matrix);
    }

    @Property(tries = 200, seed = "3")
    void anyMatFormReadsBackEqual(@ForAll Random random) throws IOException {
        Matrix matrix = matrix(random);
        var variable = Mat5.newMatrix(matrix.rows(), matrix.columns());
        double[] entries = matrix.transpose().toArray();
        for (int i = 0; i < entries.length; i++) {
            variable.setDouble(i, entries[i]);
        }
        ByteBuffer file = ByteBuffer.allocate(4096);
        Mat5.newWriter(Sinks.wrap(file).order(pick(random, ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)))
                .setDeflateLevel(random.nextInt(2))
                .writeMat(Mat5.newMatFile()
                        .addArray("note", Mat5.newString("plant"))
                        .addArray("A", variable));
        byte[] bytes = Arrays.copyOf(file.array(), file.position());
        assertThat(DataFiles.read("f.mat#A", bytes, pick(random, KINDS), Reading.DEFAULTS)
                        .matrix())
                .isEqualTo(matrix);
    }

    @Property(tries = 200, seed = "6")
    void anyMat4FormReadsBackEqual(@ForAll Random random) {
        Matrix matrix = matrix(random);
        boolean big = random.nextBoolean();
        boolean sparse = random.nextBoolean();
        int size = matrix.rows() * matrix.columns();
        Matrix stored = sparse ? Matrix.generate(size + 1, 3, (k, j) -> triple(matrix, k)[j]) : matrix;
        ByteBuffer file = ByteBuffer.allocate(22 + 8 * stored.rows() * stored.columns())
                .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        IntStream.of((big ? 1000 : 0) + (sparse ? 2 : 0), stored.rows(), stored.columns(), 0, 2)
                .forEach(file::putInt);
        file.put(new byte[] {'A', 0}).asDoubleBuffer().put(stored.transpose().toArray());
        assertThat(DataFiles.read("f.mat", file.array(), pick(random, KINDS), Reading.DEFAULTS)
                        .matrix())
                .isEqualTo(matrix);
    }

    /** Entry k's row, column and value; after the last, the size. */
    private static double[] triple(Matrix matrix, int k) {
        int row = k / matrix.columns();
        int column = k % matrix.columns();
        return row < matrix.rows()
                ? new double[] {row + 1, column + 1, matrix.get(row, column)}
                : new double[] {matrix.rows(), matrix.columns(), 0};
    }

    /** The ramp 1.5, 2.5, … with any steps but the first two and the last left out, however a gap is written. */
    @Property(tries = 600, seed = "7")
    void everyGapKeepsItsStep(@ForAll Random random) {
        int steps = 4 + random.nextInt(pick(random, 5, 300));
        int width = 1 + random.nextInt(2);
        String end = pick(random, "\n", "\r\n", "\r", "\r\r\n", "\n\n\n");
        List<String> lines = new ArrayList<>(random.nextBoolean() ? List.of(width == 1 ? "a" : "a,b") : List.of());
        int gaps = 0;
        for (int t = 0; t < steps; t++) {
            boolean gap = t > 1 && t < steps - 1 && random.nextInt(3) == 0;
            String cell = gap ? pick(random, "", "", " ", "\"\"", "NA", "nan") : String.valueOf(t + 1.5);
            lines.add(width == 1 ? cell : cell + "," + cell);
            gaps += gap ? width : 0;
        }
        String text = String.join(end, lines) + end.repeat(random.nextInt(3));

        FileContents read = Reading.contents(Parameter.Kind.SERIES, text, "missing=interpolate");

        assertThat(read.matrix()).as(text).isEqualTo(Matrix.generate(steps, width, (t, j) -> t + 1.5));
        if (gaps > 0) {
            assertThat(String.join("; ", read.notes())).contains("filled " + gaps + " missing");
            assertThatThrownBy(() -> Reading.text(Parameter.Kind.SERIES, text, ""))
                    .hasMessageContaining("`missing: interpolate`");
        }
    }

    @Property(tries = 2000, seed = "4")
    void mutatedTextGivesAResultOrAClearError(@ForAll Random random) {
        readMutated("f.csv", new SavedText(matrix(random), random).bytes(), random);
    }

    @Property(tries = 2000, seed = "5")
    void mutatedBinaryGivesAResultOrAClearError(@ForAll Random random) {
        String name = pick(random, BINARY);
        readMutated(name, Reading.bytes(DataFiles.location(name)), random);
    }

    private static void readMutated(String name, byte[] sound, Random random) {
        StringBuilder bytes = new StringBuilder(new String(sound, StandardCharsets.ISO_8859_1));
        for (int n = 1 + random.nextInt(4); n > 0 && !bytes.isEmpty(); n--) {
            int at = random.nextInt(bytes.length());
            char other = random.nextBoolean()
                    ? (char) random.nextInt(256)
                    : pick(random, ',', ';', ' ', '\t', '\n', '"', '#', '0', 'x', '\0');
            switch (random.nextInt(8)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.delete(at, at + 1 + random.nextInt(30));
                case 2 -> bytes.insert(at, other);
                default -> bytes.setCharAt(at, other);
            }
        }
        ReadOptions options = Reading.options(pick(
                random,
                "",
                "",
                "",
                "header=true",
                "header=false",
                "decimal=comma",
                "columns=1",
                "skip_top=1 skip_bottom=1",
                "marks=x,0 missing=hold reverse=true",
                "missing=interpolate"));
        try {
            Matrix read = DataFiles.read(
                            name, bytes.toString().getBytes(StandardCharsets.ISO_8859_1), pick(random, KINDS), options)
                    .matrix();
            assertThat(Arrays.stream(read.toArray())).isNotEmpty().allMatch(Double::isFinite);
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .startsWith(name)
                    .doesNotContain("Exception", "\n")
                    .hasSizeLessThan(1500);
        }
    }

    /** The first entry has many digits, which settles the decimal mark and tells the row from a header. */
    private static Matrix matrix(Random random) {
        return Matrix.generate(1 + random.nextInt(6), 1 + random.nextInt(5), (i, j) -> switch (i + j == 0
                ? 0
                : random.nextInt(5)) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(5) - 2;
            case 2 -> (random.nextInt(200_000) - 100_000) / 1000.0;
            case 3 -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
            default -> 0;
        });
    }

    @SafeVarargs
    static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
