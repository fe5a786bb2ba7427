package org.regretlab.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.Sweep;
import org.regretlab.internal.engine.Sessions;

class HadoopFilesTest {
    @TempDir
    Path temp;

    @BeforeAll
    static void quiet() {
        Sessions.logging(false);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(temp.resolve(name).getParent());
        return Files.writeString(temp.resolve(name), text);
    }

    private static String read(List<String> shipped, String location) throws IOException {
        try (InputStream in = new HadoopFiles(new Configuration(), shipped).open(location)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void opensPathsAndUrisWithAwkwardNames() throws IOException {
        Path file = write("a b/10:30 [x]%20+.yaml", "text");
        assertThat(read(List.of(), file.toString())).isEqualTo("text");
        // In a URI, %20 is a space, so one that is typed unescaped can hold anything else.
        assertThat(read(List.of(), "file://" + write("a b/[x]+%.yaml", "typed")))
                .isEqualTo("typed");
        assertThat(read(List.of(), file.toUri().toString())).isEqualTo("text");
    }

    @Test
    void findsASweepAndItsInputsAmongShippedFiles() throws IOException {
        List<String> shipped = List.of(
                write("my conf/shipped.yaml", "{system: {type: matrices, A: data/A.csv, B: B.csv}, controllers: lqr}")
                        .toUri()
                        .toString(),
                write("my conf/data/A.csv", "0.5").toUri().toString(),
                write("other.csv", "1").toUri() + "#B.csv");
        assertThat(Sweep.load("shipped.yaml", new HadoopFiles(new Configuration(), shipped), List.of())
                        .runCount())
                .isEqualTo(5);
    }

    @Test
    void neverTakesAShippedFileForAnotherOfItsName() throws IOException {
        List<String> shipped = List.of(write("a/W.csv", "1").toUri().toString());
        assertThatThrownBy(() -> read(shipped, "b/W.csv")).isInstanceOf(FileNotFoundException.class);
    }

    @Test
    void saysWhyALocationCannotBeRead() {
        assertThatThrownBy(() -> read(List.of(), temp.toString())).hasMessageContaining("folder");
        assertThatThrownBy(() -> read(List.of(), "nosuch:///x.yaml"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("nosuch");
    }
}
