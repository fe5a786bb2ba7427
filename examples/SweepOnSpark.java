import static org.apache.spark.sql.functions.avg;

import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.regretlab.Sweep;
import org.regretlab.spark.SweepRunner;
import org.regretlab.spark.Tables;

/** Builds a sweep, runs it on one's own SparkSession into the folder {@code args[0]}, and queries its tables. */
@SuppressWarnings("DefaultPackage") // So that the file runs from any folder.
public final class SweepOnSpark {
    private SweepOnSpark() {}

    public static void main(String[] args) {
        Sweep sweep = Sweep.builder()
                .name("from-java")
                .seeds(4)
                .horizon(500)
                .disturbance("sinusoid", Map.of("period", 50))
                .controller("osc", Map.of("h", List.of(4, 8)))
                .controller("lqr", Map.of())
                .build();

        SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
        SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
        try {
            Tables tables = SweepRunner.on(spark).run(sweep, args[0]);
            tables.runs()
                    .groupBy("label", "h")
                    .agg(avg("regret"))
                    .orderBy("label", "h")
                    .show();
        } finally {
            spark.stop();
        }
    }
}
