package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.regretlab.internal.text.Json;
import org.regretlab.internal.yaml.Problems;

/**
 * What a {@link ServeCommand served} command has for its standard error. Each thing that it says is one line of JSON, an
 * object whose only key tells its kind: {@code out}, {@code note}, {@code warning}, {@code error}, {@code problems},
 * {@code progress} or {@code exit}.
 */
final class Replies extends PrintWriter {
    private final PrintWriter pipe;

    Replies(PrintWriter pipe) {
        super(new Pieces(text -> message(pipe, text.stripTrailing())), true);
        this.pipe = pipe;
    }

    /** The command's standard output. */
    Writer results() {
        return new Pieces(text -> send(pipe, "out", text));
    }

    /** {@code share} is NaN where the end is not known. */
    void progress(double share, String text) {
        send(pipe, "progress", Map.of("share", share, "text", text));
    }

    /** The faults of a refused sweep, each with its key. The {@code error} that follows has them as one text. */
    void problems(Throwable refusal) {
        List<Map<String, Object>> problems = Problems.of(refusal).stream()
                .map(fault -> Map.<String, Object>of(
                        "source", fault.place().source(),
                        "line", fault.place().line(),
                        "key", fault.key(),
                        "message", String.valueOf(fault.getMessage())))
                .toList();
        send(pipe, "problems", problems);
    }

    void exit(int code) {
        send(pipe, "exit", code);
    }

    private static void message(PrintWriter pipe, String text) {
        for (String kind : List.of("warning", "error")) {
            if (text.startsWith(kind + ": ")) {
                send(pipe, kind, text.substring(kind.length() + 2));
                return;
            }
        }
        send(pipe, "note", text);
    }

    private static void send(PrintWriter pipe, String kind, Object content) {
        pipe.write(Json.of(Map.of(kind, content)) + "\n");
        pipe.flush();
    }

    /** Hands on what was written between two flushes. */
    private static final class Pieces extends StringWriter {
        private final Consumer<String> reader;

        Pieces(Consumer<String> reader) {
            this.reader = reader;
        }

        @Override
        public void flush() {
            String piece;
            synchronized (lock) {
                piece = toString();
                getBuffer().setLength(0);
            }
            if (!piece.isEmpty()) {
                reader.accept(piece);
            }
        }
    }
}
