package org.regretlab.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regretlab.dist.Program.ROOT;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;

/** The jar and the flags that a cluster is given. */
class SubmitFilesIT {
    @Test
    void theJarHoldsNoClassThatCouldClashWithAClusters() throws IOException {
        try (JarFile jar = new JarFile(Program.JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .as("classes; relocate a new library in jobs/pom.xml")
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("org/regretlab/"));
        }
    }

    /** Relocation also rewrites calls to a library that only Spark brings, which then lead nowhere. */
    @Test
    void ourCodeCallsNoRelocatedClassThatTheJarLacks() {
        StringWriter found = new StringWriter();
        PrintWriter writer = new PrintWriter(found, true);

        java.util.spi.ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        writer,
                        writer,
                        "-verbose:class",
                        "-filter:none",
                        "-include",
                        "org\\.regretlab\\.(?!shaded).*",
                        "-e",
                        "org\\.regretlab\\.shaded\\..*",
                        Program.JAR.toString());

        assertThat(found.toString().lines().filter(line -> line.contains("org.regretlab.shaded")))
                .isNotEmpty()
                .noneMatch(line -> line.contains("not found"));
    }

    @Test
    void bothListsOfFlagsOpenAllThatSparkAsksFor() throws IOException {
        List<String> wanted = Stream.of(JavaModuleOptions.defaultModuleOptionArray())
                .filter(flag -> flag.startsWith("--add-"))
                .toList();
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(ROOT.resolve("conf/spark.properties"))) {
            properties.load(reader);
        }

        assertThat(Files.readAllLines(ROOT.resolve("conf/jvm.options"))).containsAll(wanted);
        assertThat(properties.getProperty("spark.driver.extraJavaOptions")).contains(wanted);
    }
}
