package org.regretlab.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regretlab.internal.cli.Main;

/** What a command came to. */
public record Cli(int code, String out, String err) {
    /** Runs a command in this JVM. */
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(out, err, Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new Cli(code, out.toString(), err.toString());
    }

    /** Starts a command in a JVM of its own, on those entries of the class path that pass, with all its output in a file. */
    public static Process fork(Path log, Predicate<String> entries, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of(System.getProperty("regretlab.root"), "conf", "jvm.options"),
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + log.getParent(),
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .filter(entries)
                        .collect(Collectors.joining(File.pathSeparator)),
                Main.class.getName()));
        Stream.of(args).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Asserts the exit code. */
    public Cli exits(int expected) {
        assertThat(code).as(err).isEqualTo(expected);
        return this;
    }
}
