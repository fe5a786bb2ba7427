package org.regretlab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regretlab.internal.text.Json;

/** What a program is told: the replies of a served command, and the JSON in them. */
class ServeCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private record Answer(List<JsonNode> replies) {
        List<JsonNode> all(String kind) {
            return replies.stream()
                    .filter(reply -> reply.has(kind))
                    .map(reply -> reply.get(kind))
                    .toList();
        }

        int code() {
            return replies.get(replies.size() - 1).get("exit").asInt();
        }

        JsonNode result() throws IOException {
            return JSON.readTree(all("out").stream().map(JsonNode::asText).collect(Collectors.joining()));
        }
    }

    private static Answer ask(Object... arguments) throws IOException {
        StringWriter pipe = new StringWriter();
        ServeCommand.answer(Json.of(Stream.of(arguments).map(String::valueOf).toList()), new PrintWriter(pipe));
        List<JsonNode> replies = new ArrayList<>();
        for (String line : pipe.toString().lines().toList()) {
            replies.add(JSON.readTree(line));
        }
        return new Answer(replies);
    }

    @Test
    void listGivesEachParameterItsKind() throws IOException {
        JsonNode list = ask("list", "--format=json").result();
        JsonNode period = list.at("/keys/disturbance/types/sinusoid/parameters/period");
        assertThat(period.get("kind").asText()).isEqualTo("number");
        assertThat(period.get("default").asDouble()).isEqualTo(100);
        assertThat(list.at("/keys/system/defaults/0").asText()).isEqualTo("random");
        assertThat(list.at("/columns/regret").asText()).isEqualTo("double");
    }

    @Test
    void planNeedsNoFileAndItsWarningsAreRepliesToo() throws IOException {
        Answer answer = ask(
                "plan",
                "--format=json",
                "--set=controllers=[lqr, {type: gpc, m: [1, 2]}]",
                "--set=system={type: matrices, A: -3, B: 1}");
        assertThat(answer.code()).isZero();
        assertThat(answer.result().get("runs").asInt()).isEqualTo(15);
        assertThat(answer.all("warning"))
                .isNotEmpty()
                .containsExactlyElementsOf(answer.result().get("warnings"));
    }

    @Test
    void aRefusalNamesEachKey() throws IOException {
        Answer answer = ask("plan", "--set=controllers=[{type: osc, gamma: 2}]", "--set=horizon=0");
        assertThat(answer.code()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(answer.all("problems").get(0).findValuesAsText("key"))
                .containsExactlyInAnyOrder("horizon", "controllers[0].gamma");
        assertThat(answer.all("error")).singleElement().asString().contains("2 problems");
    }

    @Test
    void anExportHasTheSameIdsAndReplacesOnlyAnExport() throws IOException {
        Path recording = Files.writeString(folder.resolve("w.csv"), "1\n2\n4\n");
        String keys = "{seeds: 1, horizon: 3, system: {states: 1, controls: 1}, controllers: [lqr], ";
        Path sweep = Files.writeString(folder.resolve("sweep.yaml"), keys + "disturbance: {type: file, path: w.csv}}");
        JsonNode run = ask("simulate", sweep, "--format=json").result();

        assertThat(ask("plan", sweep, "--export", folder).code()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(sweep).content().startsWith(keys);
        Path away = folder.resolve("away");
        assertThat(ask("plan", sweep, "--export", away).code()).isZero();
        assertThat(ask("plan", sweep, "--export", away).code()).isZero();
        Files.delete(recording);

        JsonNode again =
                ask("simulate", away.resolve("sweep.yaml"), "--format=json").result();
        assertThat(again.get("run_id")).isNotNull().isEqualTo(run.get("run_id"));
        assertThat(again.get("total_cost")).isEqualTo(run.get("total_cost"));
    }

    @Test
    void runGivesItsCountsAndItsProgress() throws IOException {
        Answer answer = ask(
                "run",
                "--format=json",
                "--set=controllers=[lqr]",
                "--set=horizon=5",
                "--set=comparators=[]",
                "--out",
                folder.resolve("out"));
        assertThat(answer.code()).isZero();
        assertThat(answer.result().get("computed").asInt()).isEqualTo(5);
        assertThat(answer.result().get("folder").asText()).endsWith("out");
        assertThat(answer.all("progress")).isNotEmpty();
    }
}
