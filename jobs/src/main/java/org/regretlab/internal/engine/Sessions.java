package org.regretlab.internal.engine;

import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.FileSource;
import org.regretlab.api.InputException;
import org.regretlab.internal.analysis.QuerySession;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.store.HadoopFiles;
import org.regretlab.internal.text.OneLine;

/**
 * The command line's Spark session: embedded, on a master that it was given, or as spark-submit set it up.
 *
 * @param owned whether it was started here, so that closing stops it
 */
public record Sessions(JavaSparkContext spark, boolean owned) implements AutoCloseable {
    private static final String MASTER = "spark.master";
    private static final String HADOOP_PREFIX = "spark.hadoop.";
    private static final String LOOPBACK = "127.0.0.1";

    /** Sets how much Spark and Hadoop log. Call it before either is used. */
    public static void logging(boolean verbose) {
        Logs.configure(verbose, submitted());
    }

    /** Throws an {@link InputException} unless the master is absent, or of a kind that this JVM's Spark may know. */
    public static void checkMaster(@Nullable String master) {
        String known =
                "local(\\[([1-9]\\d{0,4}|\\*)(\\s*,\\s*\\d{1,9})?])?|local-cluster\\[.+]|spark://[^,/]+:\\d+(,[^,/]+:\\d+)*";
        if (master != null && !submitted() && !master.matches(known)) {
            throw new InputException("Cannot use the master '" + master
                    + "'. Give local[N], local[*] or spark://HOST:PORT; for YARN or Kubernetes, use spark-submit");
        }
    }

    /** The Hadoop settings that the session will have, for the checks that come before it. */
    public static Configuration hadoop() {
        return hadoop(System.getenv());
    }

    /** Tasks are sent these settings, so the environment's credentials reach the executors as they do in other Spark jobs. */
    static Configuration hadoop(Map<String, String> environment) {
        Configuration hadoop = new Configuration();
        if (environment.containsKey("AWS_ACCESS_KEY_ID") && environment.containsKey("AWS_SECRET_ACCESS_KEY")) {
            hadoop.set("fs.s3a.access.key", environment.get("AWS_ACCESS_KEY_ID"));
            hadoop.set("fs.s3a.secret.key", environment.get("AWS_SECRET_ACCESS_KEY"));
            Optional.ofNullable(environment.get("AWS_SESSION_TOKEN"))
                    .ifPresent(token -> hadoop.set("fs.s3a.session.token", token));
        }
        Optional.ofNullable(environment.get("AWS_ENDPOINT_URL")).ifPresent(url -> hadoop.set("fs.s3a.endpoint", url));
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith(HADOOP_PREFIX))
                .forEach(key -> hadoop.set(key.substring(HADOOP_PREFIX.length()), System.getProperty(key)));
        return hadoop;
    }

    /** Opens a sweep file and its inputs through Hadoop, or among spark-submit's {@code --files}. */
    public static FileSource files(Configuration hadoop) {
        return new HadoopFiles(
                hadoop,
                Stream.of("spark.files", "spark.yarn.dist.files")
                        .flatMap(key -> Stream.of(System.getProperty(key, "").split(",", -1)))
                        .filter(entry -> !entry.isBlank())
                        .toList());
    }

    /**
     * Starts a session, or joins the one that this JVM has, which is then left running.
     *
     * @param master replaces spark-submit's; with neither, Spark is embedded
     */
    public static Sessions open(@Nullable String master, boolean verbose) {
        if (SparkEnv.get() != null) {
            return new Sessions(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()), false);
        }
        logging(verbose);
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "regretlab")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        conf.set(MASTER, master != null ? master : conf.get(MASTER, "local[*]"));
        if (conf.get(MASTER).matches("local(\\[.*])?")) {
            embed(conf);
        } else if (!submitted()) {
            conf.setIfMissing("spark.jars", String.join(",", jars()))
                    .setIfMissing("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector");
        }
        QuerySession.warmUp();
        try {
            return new Sessions(new JavaSparkContext(conf), true);
        } catch (Exception fault) { // Spark throws its checked exceptions undeclared.
            String why = OneLine.of(fault);
            throw new IllegalStateException("Cannot start Spark on " + conf.get(MASTER) + ": " + why, fault);
        }
    }

    /** SparkSession's builder differs between Spark 3 and 4, but each takes its settings from the running context. */
    SparkSession sql() {
        return SparkSession.builder().getOrCreate();
    }

    @Override
    public void close() {
        if (owned) {
            spark.stop();
        }
    }

    private static boolean submitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    /** Nothing outside this process needs to reach it. */
    private static void embed(SparkConf conf) {
        conf.setIfMissing("spark.driver.host", LOOPBACK)
                .setIfMissing("spark.driver.bindAddress", conf.get("spark.driver.host"))
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing(
                        "spark.sql.shuffle.partitions",
                        Integer.toString(2 * Runtime.getRuntime().availableProcessors()))
                .setIfMissing("spark.sql.session.timeZone", "UTC");
    }

    /** What spark-submit would have shipped: our jar, and the plugins'. */
    private static List<String> jars() {
        Stream<Class<?>> types = Catalog.load().plugins().stream().map(Object::getClass);
        return Stream.concat(Stream.of(Sessions.class), types)
                .map(type -> type.getProtectionDomain().getCodeSource())
                .filter(Objects::nonNull)
                .map(CodeSource::getLocation)
                .map(URL::toString)
                .filter(location -> location.endsWith(".jar"))
                .distinct()
                .toList();
    }
}
