package org.regretlab.internal.python;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.InputException;
import org.regretlab.internal.simulation.CpuClock;
import org.regretlab.internal.simulation.Faults;
import org.regretlab.internal.text.Json;
import org.regretlab.internal.text.Numbers;
import org.regretlab.internal.text.OneLine;

/** One Python process, which serves one thread at a time. It ends by itself when this JVM does, however that comes. */
final class PythonWorker {
    /** Who waits for a reply, and answers questions meanwhile. */
    @FunctionalInterface
    interface Caller {
        Object answer(List<?> question);
    }

    static final Caller NOBODY = question -> {
        throw new InputException("only a controller may use problem.controller");
    };

    /** Each may import those before it. */
    private static final List<String> MODULES = List.of(
            "start", "wire", "process", "script", "declare", "scope", "given", "group", "play", "check", "serve");

    /** The working folder leaves the path, or a module in it could change a run without changing its id. */
    private static final String BOOTSTRAP = "import sys; sys.path = [p for p in sys.path if p]; import json; "
            + "s = json.loads(sys.stdin.buffer.readline()); exec(s.pop('regretlab_start')); main(s)";

    /** There is a worker for each core already, and the order of a set must not differ between runs. */
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "OMP_NUM_THREADS", "1",
            "OPENBLAS_NUM_THREADS", "1",
            "MKL_NUM_THREADS", "1",
            "VECLIB_MAXIMUM_THREADS", "1",
            "PYTHONHASHSEED", "0");

    private static final Pattern GREETING = Pattern.compile("regretlab-worker (\\d+) (.*)");
    private static final int LONGEST_LAST_WORDS = 1 << 16;
    private static final int GRACE_SECONDS = 5;
    private static final int KILLED = 128 + 9;

    final String interpreter;
    final Wire wire;

    /** The handles of the objects that stay between runs, by what they were made from, the latest last. */
    final Map<List<?>, Integer> lasting = new LinkedHashMap<>(16, 0.75f, true);

    private final Process process;
    private final Watchdog watchdog = new Watchdog();

    /** Not the process itself, if the interpreter is a script that starts another. */
    private volatile ProcessHandle python;

    private LastWords lastWords = new LastWords("");
    private @Nullable PythonScript loaded;
    private double cpuSeconds;
    private int handles;
    private int depth;

    /** Starts the process, which must then be {@link #greet greeted}. */
    PythonWorker(String interpreter) {
        ProcessBuilder builder =
                new ProcessBuilder(interpreter, "-c", BOOTSTRAP).redirectError(ProcessBuilder.Redirect.INHERIT);
        ENVIRONMENT.forEach(builder.environment()::putIfAbsent);
        this.interpreter = interpreter;
        try {
            this.process = builder.start();
        } catch (IOException fault) {
            Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
            throw unusable("cannot be started (" + OneLine.of(cause).replaceFirst("^error=\\d+, ", "") + ")", "Python");
        }
        this.python = process.toHandle();
        this.wire = new Wire(process.getInputStream(), process.getOutputStream());
    }

    /** Sends the Python side, and waits until it has found NumPy. */
    void greet(Duration limit) {
        String modules = Json.of(modules()) + "\n";
        watchdog.start(limit);
        try {
            process.getOutputStream().write(modules.getBytes(StandardCharsets.UTF_8));
            wire.flush();
            Matcher greeting = awaitGreeting();
            if (!greeting.group(2).isEmpty()) {
                kill();
                throw unusable("cannot import NumPy (" + OneLine.of(greeting.group(2)) + ")", "NumPy for it");
            }
            long pid = Long.parseLong(greeting.group(1));
            if (pid != process.pid()) {
                process.descendants().filter(child -> child.pid() == pid).forEach(child -> python = child);
            }
            if (!watchdog.pause()) {
                throw new EOFException();
            }
        } catch (IOException fault) {
            throw unusable(watchdog.expired() ? silence() : "ended with exit code " + exitCode(), "Python");
        }
    }

    /** Makes the frames that follow be about this script. */
    void load(PythonScript next, Duration limit) {
        if (!next.equals(loaded)) {
            request(
                    next,
                    next.location(),
                    limit,
                    0,
                    List.of("load", next.value(), next.skipped(), next.only()),
                    NOBODY);
        }
        loaded = next;
    }

    /** The value that a request is answered with. It fails as a {@link #send} does. */
    Object request(PythonScript about, String place, Duration limit, int handle, List<?> request, Caller caller) {
        try {
            send(limit, Wire.REQUEST, handle, 0, request, caller);
            return wire.readValue();
        } catch (IOException lost) {
            throw new InputException(loss(about, place));
        }
    }

    /**
     * Sends a frame, and listens until its result begins. A frame that is sent meanwhile takes this one's time.
     *
     * @throws InputException if the user's code failed, which leaves the worker ready for another frame
     * @throws IOException if the worker is lost; {@link #loss} then says why
     */
    void send(Duration limit, int code, int handle, int t, Object content, Caller caller) throws IOException {
        if (depth++ == 0) {
            watchdog.start(limit);
        }
        try {
            watchdog.resume();
            wire.send(code, handle, t, content);
            for (int tag = listen(); tag != Wire.DONE; tag = listen()) {
                if (tag == Wire.FAULT) {
                    throw new InputException(OneLine.of((String) wire.readValue()));
                }
                answer((List<?>) wire.readValue(), caller);
            }
            double seconds = wire.readNumber();
            CpuClock.add(code == Wire.REQUEST ? 0 : seconds - cpuSeconds); // Imports and __init__ are no steps.
            cpuSeconds = seconds;
        } finally {
            depth--;
        }
    }

    private int listen() throws IOException {
        watchdog.resume();
        int tag = wire.readTag();
        if (tag < Wire.DONE || tag > Wire.QUESTION || !watchdog.pause()) {
            byte[] rest = process.getInputStream().readNBytes(LONGEST_LAST_WORDS);
            lastWords = new LastWords((char) tag + new String(rest, StandardCharsets.US_ASCII));
            throw new EOFException();
        }
        return tag;
    }

    /** What goes wrong here is raised at the line that asked. */
    private void answer(List<?> question, Caller caller) throws IOException {
        Object content = Faults.contain(() -> caller.answer(question), fault -> fault);
        if (content instanceof Throwable fault) {
            wire.send(Wire.REFUSAL, 0, 0, Faults.describe(fault));
        } else {
            wire.send(Wire.ANSWER, 0, 0, content);
        }
    }

    int newHandle() {
        return ++handles;
    }

    /** Ends what is left of a worker whose pipes failed, and says why they did: at {@code place}, if it left no line. */
    String loss(PythonScript script, String place) {
        String where = lastWords.place(script).orElse(place + ": ");
        if (watchdog.expired()) {
            kill();
            return where + "Python " + silence()
                    + (Thread.currentThread().isInterrupted() ? "" : ". If it needs longer, raise --python-timeout");
        }
        int code = exitCode();
        return where
                + lastWords
                        .cause()
                        .map(cause -> "Python crashed: " + cause)
                        .orElse(
                                code == KILLED
                                        ? "Python was killed, perhaps for lack of memory"
                                        : "Python ended with exit code " + code);
    }

    boolean usable() {
        return process.isAlive() && !watchdog.expired();
    }

    /** Stops a call that is overdue: first in a way that lets Python say where it was. */
    void tick() {
        if (watchdog.tick()) {
            python.destroy();
            CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS, Runnable::run)
                    .execute(this::signalKill);
        }
    }

    /** Ends the process and waits for that. Its guard ends whatever it started. */
    void kill() {
        signalKill();
        process.onExit().join();
        process.destroy(); // Closes the pipes.
    }

    private void signalKill() {
        python.destroyForcibly();
        process.toHandle().destroyForcibly();
    }

    private int exitCode() {
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        kill();
        return process.exitValue();
    }

    private String silence() {
        return Thread.currentThread().isInterrupted()
                ? "was interrupted"
                : "gave no answer in " + Numbers.exact(watchdog.limit().toMillis() / 1e3) + " s";
    }

    /** A script that stands for the interpreter may print before it. */
    private Matcher awaitGreeting() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = wire.readTag(); next >= 0; next = wire.readTag()) {
            if (next != '\n') {
                line.write(next);
                continue;
            }
            String text = line.toString(StandardCharsets.UTF_8);
            Matcher greeting = GREETING.matcher(text);
            if (greeting.find()) {
                return greeting;
            }
            System.err.println(text);
            line.reset();
        }
        throw new EOFException();
    }

    private InputException unusable(String why, String missing) {
        return new InputException("The Python interpreter '" + interpreter + "' " + why + ". Install " + missing
                + ", or set " + PythonRuntime.VARIABLE + " to a Python, 3.9 or newer, that has NumPy");
    }

    private static Map<String, String> modules() {
        Map<String, String> sources = new LinkedHashMap<>();
        for (String module : MODULES) {
            String name = "regretlab_" + module;
            try (InputStream in = Objects.requireNonNull(PythonWorker.class.getResourceAsStream(name + ".py"))) {
                sources.put(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return sources;
    }
}
