package org.regretlab.internal.engine;

import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.jspecify.annotations.Nullable;

/** Keeps Spark's logs quiet, unless they are asked for. */
final class Logs {
    private static @Nullable Level configured;

    private Logs() {}

    static synchronized void configure(boolean verbose, boolean submitted) {
        if (Stream.of("log4j2.configurationFile", "log4j.configurationFile", "spark.log.level")
                .anyMatch(key -> System.getProperty(key) != null)) {
            return;
        }
        if (submitted) {
            // The cluster's appenders stay, and so do its errors, such as why an executor was lost.
            if (!verbose) {
                Configurator.setRootLevel(Level.ERROR);
            }
            return;
        }
        Level level = verbose ? Level.INFO : Level.OFF;
        if (!level.equals(configured)) {
            ConfigurationBuilder<BuiltConfiguration> builder = ConfigurationBuilderFactory.newConfigurationBuilder();
            builder.add(builder.newAppender("stderr", "Console")
                    .addAttribute("target", ConsoleAppender.Target.SYSTEM_ERR)
                    .add(builder.newLayout("PatternLayout")
                            .addAttribute("pattern", "%d{HH:mm:ss.SSS} %p %c{1}: %m%n%ex")));
            builder.add(builder.newRootLogger(level).add(builder.newAppenderRef("stderr")));
            Configurator.reconfigure(builder.build());
            configured = level;
        }
    }
}
