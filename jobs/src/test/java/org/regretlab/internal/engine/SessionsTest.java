package org.regretlab.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionsTest {
    private static final Map<String, String> AWS = Map.of(
            "AWS_ACCESS_KEY_ID",
            "id",
            "AWS_SECRET_ACCESS_KEY",
            "secret",
            "AWS_SESSION_TOKEN",
            "token",
            "AWS_ENDPOINT_URL",
            "http://127.0.0.1:1");

    /** These are the settings that a task's workspace carries. */
    @Test
    void theEnvironmentsCredentialsGoWithTheHadoopSettings() {
        assertThat(Stream.of("access.key", "secret.key", "session.token", "endpoint")
                        .map(key -> Sessions.hadoop(AWS).get("fs.s3a." + key)))
                .containsExactly("id", "secret", "token", "http://127.0.0.1:1");
        assertThat(Sessions.hadoop(Map.of("AWS_ACCESS_KEY_ID", "id")).get("fs.s3a.access.key"))
                .isNull();
    }

    @Test
    void aSettingComesBeforeTheEnvironment() {
        System.setProperty("spark.hadoop.fs.s3a.access.key", "set");
        try {
            assertThat(Sessions.hadoop(AWS).get("fs.s3a.access.key")).isEqualTo("set");
        } finally {
            System.clearProperty("spark.hadoop.fs.s3a.access.key");
        }
    }
}
