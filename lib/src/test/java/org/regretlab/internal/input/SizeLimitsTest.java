package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.regretlab.api.InputException;
import org.regretlab.api.Parameter;

class SizeLimitsTest {
    private static void assertRefused(String name, byte[] bytes, String cause) {
        assertThatThrownBy(() -> DataFiles.read(name, bytes, Parameter.Kind.SERIES, Reading.DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private static void assertRefused(String text, String cause) {
        assertRefused("w.csv", text.getBytes(StandardCharsets.UTF_8), cause);
    }

    @Test
    void refusesALargeFile() {
        assertRefused("w.csv", new byte[DataFiles.MAX_BYTES + 1], "larger than 128 MiB");
    }

    @Test
    void refusesLongAndWideRows() {
        assertRefused("1,".repeat(600_000), "longer than 1,000,000 characters");
        assertRefused("1,2\n\"" + "3,4\n".repeat(300_000), "line 2: the row is longer");
        assertRefused("1,".repeat(10_001), "more than 10,000 cells");
    }

    @Test
    void refusesAStatedShapeBeforeTakingItsMemory() {
        String npy = new String(Reading.bytes("c.npy"), StandardCharsets.ISO_8859_1)
                .replace("(2, 3), }          ", "(999999, 999999), }");
        assertRefused("w.npy", npy.getBytes(StandardCharsets.ISO_8859_1), "more than 10,000,000 numbers");
    }

    @Test
    void refusesEveryHugeLengthInAMatFile() {
        byte[] sound = Reading.bytes("one.mat");
        // The lengths of the variable, its flags and its dimensions; its rows; the length of its numbers.
        for (int offset : new int[] {132, 140, 156, 160, 180}) {
            byte[] bytes = sound.clone();
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(offset, Integer.MAX_VALUE - 15);
            assertRefused("w.mat", bytes, "damaged");
        }
    }
}
