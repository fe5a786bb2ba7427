package org.regretlab.internal.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonRuntimeTest {
    @ParameterizedTest
    @CsvSource({
        ",        ,       ,                  ,         python3, python3",
        ",        ,       ,                  env/py,   env/py,  env/py",
        ",        ,       own,               env/py,   own,     env/py",
        ",        ,       /opt/bin/jupyter,  env/py,   env/py,  env/py",
        ",        set,    own,               env/py,   set,     set",
        "driver,  set,    own,               env/py,   driver,  set"
    })
    void theInterpretersAreThoseThatPySparkWouldUse(
            String driverSetting,
            String setting,
            String driverVariable,
            String variable,
            String driver,
            String executors) {
        PythonRuntime runtime = PythonRuntime.of(
                key -> key.equals("spark.pyspark.python") ? setting : driverSetting,
                key -> key.equals("PYSPARK_PYTHON") ? variable : driverVariable,
                Duration.ofSeconds(1));

        assertThat(runtime.interpreter()).isEqualTo(driver);
        assertThat(runtime.executors().interpreter()).isEqualTo(executors);
        assertThat(runtime.executors().fixed()).isEqualTo(setting != null);
    }
}
