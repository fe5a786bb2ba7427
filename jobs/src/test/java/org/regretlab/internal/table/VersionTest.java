package org.regretlab.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
    @ParameterizedTest
    @ValueSource(strings = {".", "lib", "jobs", "dist", "dist/src/check"})
    void theVersionIsThePoms(String module) throws IOException {
        String pom = Files.readString(Path.of(System.getProperty("regretlab.root"), module, "pom.xml"));
        assertThat(pom)
                .containsPattern("<artifactId>regretlab-parent</artifactId>\\s*<version>\\Q" + Version.VERSION
                        + "\\E</version>");
    }
}
