package org.regretlab.internal.analysis;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.execution.SparkSqlParser;
import org.regretlab.internal.store.TableReader;
import org.regretlab.internal.table.RunRow;

/**
 * The Spark SQL session of the analysis and the report. It shares the caller's context and no session's settings, so a caller's
 * session is left as it is, and cannot change a number.
 */
public final class QuerySession {
    /** Below so many runs, compiling a query takes longer than it saves. */
    private static final long FEW_RUNS = 50_000;

    private static final String FACTORY_MODE = "spark.sql.codegen.factoryMode";

    private QuerySession() {}

    /** A session that suits a sweep of so many runs. */
    public static SparkSession open(JavaSparkContext spark, long runs) {
        // SparkSession's builder differs between Spark 3 and 4, but each takes its settings from the running context.
        SparkSession session = SparkSession.builder().getOrCreate().newSession();
        session.conf().set("spark.sql.files.ignoreCorruptFiles", "false");
        session.conf().set("spark.sql.files.ignoreMissingFiles", "false");
        // The plans are fixed, and adapting one makes a job of each stage.
        session.conf().set("spark.sql.adaptive.enabled", "false");
        session.conf().set("spark.sql.shuffle.partitions", Integer.toString(2 * spark.defaultParallelism()));
        if (runs < FEW_RUNS) {
            interpret(session);
        }
        return session;
    }

    /** Has a session run each query as it was first planned, and compile none. */
    public static void interpret(SparkSession session) {
        session.conf().set("spark.sql.adaptive.enabled", "false");
        session.conf().set("spark.sql.codegen.wholeStage", "false");
        session.conf().set(FACTORY_MODE, "NO_CODEGEN");
    }

    /** Runs jobs that start from an RDD or an iterator. Spark does not tell their tasks that a session compiles nothing. */
    public static void runJobs(SparkSession session, Runnable jobs) {
        String before = session.sparkContext().getLocalProperty(FACTORY_MODE);
        session.sparkContext().setLocalProperty(FACTORY_MODE, session.conf().get(FACTORY_MODE));
        try {
            jobs.run();
        } finally {
            session.sparkContext().setLocalProperty(FACTORY_MODE, before);
        }
    }

    /** Loads Spark SQL in the background, by planning an analysis of no runs. That takes seconds, and starts no job. */
    public static void warmUp(SparkSession session) {
        inBackground(() -> Analysis.of(TableReader.read(session, List.of(), RunRow.TABLE)));
    }

    /** Loads the grammar and the functions of Spark SQL in the background, which needs no context yet. */
    public static void warmUp() {
        inBackground(() -> {
            FunctionRegistry.builtin();
            new SparkSqlParser().parsePlan("select a, sum(b) from c where d = 1 group by a order by a");
        });
    }

    private static void inBackground(Runnable loading) {
        Thread thread = new Thread(loading, "regretlab-sql-start");
        thread.setDaemon(true);
        // The query itself will meet the fault, and say so.
        thread.setUncaughtExceptionHandler((from, fault) -> {});
        thread.start();
    }
}
