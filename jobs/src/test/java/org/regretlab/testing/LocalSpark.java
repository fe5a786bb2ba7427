package org.regretlab.testing;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.regretlab.internal.engine.Sessions;

/** A session for one test class, which commands join. It uses Kryo, as callers' sessions may; forked drivers do not. */
public final class LocalSpark implements BeforeAllCallback, AfterAllCallback {
    private JavaSparkContext context;

    @Override
    public void beforeAll(ExtensionContext test) {
        Sessions.logging(false);
        context = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.sql.shuffle.partitions", "2")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
    }

    public JavaSparkContext context() {
        return context;
    }

    public SparkSession session() {
        return SparkSession.builder().getOrCreate();
    }

    @Override
    public void afterAll(ExtensionContext test) {
        context.stop();
    }
}
