package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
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
        "compressed.mat#plant.model.A"
    };

    @Property(tries = 1500, seed = "1")
    void anyTextFormReadsBackEqual(@ForAll Random random) {
        Matrix matrix = matrix(random);
        SavedText saved = new SavedText(matrix, random);
        Parameter.Kind kind = pick(random, KINDS);
        Supplier<Matrix> read = () -> DataFiles.read("f.csv", saved.bytes(), kind, Reading.DEFAULTS);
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
        assertThat(DataFiles.read("f.npy", file.array(), pick(random, KINDS), Reading.DEFAULTS))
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
        assertThat(DataFiles.read("f.mat#A", bytes, pick(random, KINDS), Reading.DEFAULTS))
                .isEqualTo(matrix);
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
                "missing=interpolate"));
        try {
            Matrix read = DataFiles.read(
                    name, bytes.toString().getBytes(StandardCharsets.ISO_8859_1), pick(random, KINDS), options);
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
