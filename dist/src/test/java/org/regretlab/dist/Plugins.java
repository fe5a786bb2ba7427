package org.regretlab.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.regretlab.api.ControllerType;

/** Makes plugin jars with {@code javac} and {@code jar}, as docs/java-api.md does. */
final class Plugins {
    static final Path EXAMPLE = Program.ROOT.resolve("examples/plugin");

    private Plugins() {}

    static Path example(Path folder) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        try (Stream<Path> sources = Files.list(EXAMPLE.resolve("com/example"))) {
            run("javac", Stream.concat(Stream.of("-cp", Program.JAR, "-d", classes), sources));
        }
        Path jar = folder.resolve("plugin.jar");
        run("jar", Stream.of("cf", jar, "-C", classes, ".", "-C", EXAMPLE, "META-INF"));
        return jar;
    }

    static Path trap(Path folder) throws IOException {
        Path listing = Files.createTempDirectory(folder, "listing");
        Path services = Files.createDirectories(listing.resolve("META-INF/services"));
        Files.writeString(services.resolve(ControllerType.class.getName()), Trap.class.getName());
        Path classes = Program.ROOT.resolve("dist/target/test-classes");
        Path jar = folder.resolve("trap.jar");
        run(
                "jar",
                Stream.of(
                        "cf",
                        jar,
                        "-C",
                        listing,
                        ".",
                        "-C",
                        classes,
                        Trap.class.getName().replace('.', '/') + ".class"));
        return jar;
    }

    private static void run(String tool, Stream<Object> words) {
        StringWriter messages = new StringWriter();
        PrintWriter writer = new PrintWriter(messages, true);
        int code = ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(writer, writer, words.map(String::valueOf).toArray(String[]::new));
        assertThat(code).as(messages.toString()).isZero();
    }
}
