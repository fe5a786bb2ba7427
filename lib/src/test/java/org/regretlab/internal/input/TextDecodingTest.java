package org.regretlab.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regretlab.api.InputException;

class TextDecodingTest {
    private static final String TEXT = "name: café – 20 °C\r\nseeds: 3\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void findsTheEncoding(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset));
        assertThat(TextDecoding.decode("s.yaml", bytes)).isEqualTo(TEXT);
    }

    @Test
    void refusesTwoEncodingsAtOnce() {
        byte[] bytes = (TEXT + "x\n").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 2] = (byte) 0xeb;
        assertThatThrownBy(() -> TextDecoding.decode("s.yaml", bytes))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("s.yaml, line 3", "UTF-8");
    }

    @Test
    void refusesBinaryBytes() {
        assertThatThrownBy(() -> TextDecoding.decode("s.yaml", new byte[64])).hasMessageContaining("binary");
    }
}
