package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.api.InputException;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;

/** Files that NumPy, SciPy and pandas wrote, by write.py beside them. */
class SavedFilesTest {
    private static final Matrix M = Reading.matrix("0.5 -1.25 3; 0 2 -0.125");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c.npy",
                "fortran-big-endian.npy",
                "version3.npy",
                "one.npz",
                "piped.npz#A",
                "piped-compressed.npz#A",
                "many.npz#f4",
                "many.npz#f2",
                "one.mat",
                "one.mat#A",
                "many.mat#A",
                "many.mat#single",
                "many.mat#sparse",
                "many.mat#plant.model.A",
                "compressed.mat#A",
                "compressed.mat#sparse",
                "compressed.mat#plant.model.A",
                "version4.mat#A",
                "version4.mat#single",
                "version4.mat#sparse",
                "sparse-csr.npz",
                "sparse-csc.npz",
                "sparse-coo.npz",
                "sparse-bsr.npz",
                "sparse-dia.npz",
                "savetxt.txt",
                "pandas.csv",
                "pandas-german.csv",
                "pandas-twice.csv",
                "pandas-dates.csv"
            })
    void holdTheSameMatrix(String file) {
        assertThat(Reading.fixture(Parameter.Kind.MATRIX, file, "")).isEqualTo(M);
        assertThat(Reading.fixture(Parameter.Kind.SERIES, file, "")).isEqualTo(M);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            many.npz#i8 | | 1 -2 3; 0 5 -100
            many.npz#i4 | | 1 -2 3; 0 5 -100
            many.npz#i2 | | 1 -2 3; 0 5 -100
            many.npz#i1 | | 1 -2 3; 0 5 -100
            many.mat#i2 | | 1 -2 3; 0 5 -100
            version4.mat#i2 | | 1 -2 3; 0 5 -100
            sparse-zero.npz | | 0 0; 0 0
            sparse-csr.npz#shape | | 2; 3
            many.npz#u8 | | 18446744073709551615
            many.mat#u8 | | 18446744073709551615
            many.npz#u4 | | 4294967295
            many.mat#u4 | | 4294967295
            many.npz#u2 | | 65535
            many.mat#u2 | | 65535
            many.npz#u1 | | 255
            many.mat#u1 | | 255
            many.npz#flags | | 1; 0
            many.npz#scalar | | 2.5
            many.npz#gaps | missing=interpolate | 1 4; 2 4; 3 8
            many.mat#gaps | missing=hold columns=2,1 | 4 1; 4 1; 8 3
            piped.npz#coded | marks=999.9 missing=interpolate reverse=true | 4; 3; 2; 1
            piped.npz#coded | skip_top=2 skip_bottom=1 | 3
            savetxt.txt | columns=c,a | 3 0.5; -0.125 0
            pandas.csv | columns=2,0 | 3 0.5; -0.125 0
            pandas-no-index.csv | header=true | 0.5 -1.25 3; 0 2 -0.125
            pandas-named-index.csv | | 0.5 -1.25 3; 0 2 -0.125
            """)
    void readAsSeries(String file, String options, String expected) {
        assertThat(Reading.fixture(Parameter.Kind.SERIES, file, options)).isEqualTo(Reading.matrix(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            many.npz | several variables: f4, f2
            many.npz#gaps | row 1, column 2: the value is missing
            many.npz#infinite | row 2, column 1: 'Infinity' is not a finite number
            many.npz#complex | complex
            many.npz#cube | 3 dimensions
            many.npz#empty | empty
            many.npz#objects | astype(float)
            many.npz#records | named fields
            many.mat | Name one, as in many.mat#A
            many.mat#a | no variable 'a'. The file holds A, single
            many.mat#plant | a struct with the fields name, model
            many.mat#plant.B | no field 'B'
            many.mat#plant.name | text, not numbers
            many.mat#A.B | Write many.mat#A
            many.mat#complex | complex
            many.mat#cube | 3 dimensions
            many.mat#cells | a cell array
            version4.mat | Name one, as in version4.mat#A
            version4.mat#name | text, not numbers
            version4.mat#complex | complex
            pandas-no-index.csv | header: true
            """)
    void sayWhyTheyAreNotRead(String file, String cause) {
        assertThatThrownBy(() -> Reading.fixture(Parameter.Kind.SERIES, file, ""))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c.npy", "one.mat", "one.npz"})
    void areRefusedWhenCutShort(String file) {
        byte[] bytes = Reading.bytes(file);
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(
                            () -> DataFiles.read(file, cut, Parameter.Kind.MATRIX, Reading.DEFAULTS),
                            "%d bytes",
                            length)
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void anArchiveWithAFlippedBitIsRefusedOrReadRightly() {
        byte[] sound = Reading.bytes("piped.npz");
        int refused = 0;
        for (int at = 0; at < sound.length; at++) {
            byte[] bytes = sound.clone();
            bytes[at] = (byte) (bytes[at] ^ (1 << (at % 8)));
            try {
                assertThat(DataFiles.read("w.npz#A", bytes, Parameter.Kind.MATRIX, Reading.DEFAULTS)
                                .matrix())
                        .isEqualTo(M);
            } catch (InputException damaged) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(6 * Double.BYTES);
    }
}
