package org.regretlab.internal.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;

/**
 * The warm JVM of the Python package. Each line of standard input is a command's arguments as a JSON array, and standard
 * output has the {@link Replies}. The end of the input ends the JVM as Ctrl-C would, even in the middle of a command. That
 * is how the package interrupts, and why no JVM outlives its interpreter.
 */
@Command(name = "serve", hidden = true, description = "Run the commands that the Python package sends over a pipe.")
final class ServeCommand extends Subcommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        // What a plugin prints must not get among the replies.
        System.setOut(System.err);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        ExecutorService commands = Executors.newSingleThreadExecutor();
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String request = line;
            commands.execute(() -> answer(request, out()));
        }
        return ExitCode.INTERRUPTED;
    }

    /** Whatever happens, the last reply is the exit code. */
    static void answer(String request, PrintWriter pipe) {
        Replies replies = new Replies(pipe);
        int code = ExitCode.OTHER;
        try {
            code = Main.run(replies.results(), replies, new ObjectMapper().readValue(request, String[].class));
        } catch (IOException | RuntimeException | Error fault) {
            replies.println("error: " + fault);
        } finally {
            replies.exit(code);
        }
    }
}
