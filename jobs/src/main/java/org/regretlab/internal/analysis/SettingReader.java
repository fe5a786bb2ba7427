package org.regretlab.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.regretlab.internal.stats.Sample;

/** Folds runs into settings, one at a time. The runs come sorted by setting, horizon, config and seed. */
final class SettingReader implements Iterator<Setting> {
    private static final List<String> NUMBERS = Stream.concat(
                    Stream.of("total_cost", "regret", "cpu_seconds"), Config.VALUES.stream())
            .toList();
    private static final List<String> KEYS =
            List.of("setting_id", "horizon", "config_id", "seed", "controller", "label", "config", "optimizer");

    /** The columns of {@code runs} that are read. */
    static final List<String> COLUMNS =
            Stream.of(NUMBERS, KEYS, Setting.TEXTS).flatMap(List::stream).toList();

    private static final int SETTING = COLUMNS.indexOf("setting_id");
    private static final int HORIZON = COLUMNS.indexOf("horizon");
    private static final int CONFIG = COLUMNS.indexOf("config_id");
    private static final int SEED = COLUMNS.indexOf("seed");

    private final Iterator<Row> runs;
    private @Nullable Row ahead;
    private long[] seeds = {};

    SettingReader(Iterator<Row> runs) {
        this.runs = runs;
        advance();
    }

    @Override
    public boolean hasNext() {
        return ahead != null;
    }

    @Override
    public Setting next() {
        Row first = ahead;
        if (first == null) {
            throw new NoSuchElementException();
        }
        seeds = new long[0];
        SortedMap<Integer, SortedMap<String, List<Config>>> horizons = new TreeMap<>();
        while (ahead != null && same(first, ahead, SETTING)) {
            SortedMap<String, List<Config>> labels =
                    horizons.computeIfAbsent(ahead.getInt(HORIZON), horizon -> new TreeMap<>());
            Config config = readConfig(ahead);
            labels.computeIfAbsent(config.name().label(), label -> new ArrayList<>())
                    .add(config);
        }
        horizons.values().forEach(labels -> labels.values().forEach(configs -> configs.sort(Config.RANKING)));
        return new Setting(
                first.getString(SETTING),
                Setting.TEXTS.stream().map(column -> text(first, column)).toList(),
                horizons);
    }

    private Config readConfig(Row first) {
        List<DoubleStream.Builder> numbers =
                Stream.generate(DoubleStream::builder).limit(NUMBERS.size()).toList();
        LongStream.Builder ownSeeds = LongStream.builder();
        String optimizer = null;
        while (ahead != null
                && same(first, ahead, CONFIG)
                && same(first, ahead, HORIZON)
                && same(first, ahead, SETTING)) {
            for (int i = 0; i < numbers.size(); i++) {
                numbers.get(i).add(ahead.get(i) instanceof Number number ? number.doubleValue() : Double.NaN);
            }
            ownSeeds.add(ahead.getLong(SEED));
            optimizer = optimizer == null ? text(ahead, "optimizer") : optimizer;
            advance();
        }
        checkSeeds(ownSeeds.build().toArray(), first);
        List<double[]> columns =
                numbers.stream().map(column -> column.build().toArray()).toList();
        return new Config(
                new Config.Name(
                        first.getString(CONFIG),
                        text(first, "controller").intern(),
                        text(first, "label").intern(),
                        text(first, "config"),
                        optimizer),
                columns.get(0),
                columns.get(1),
                new Sample(columns.get(2)).mean(),
                columns.stream()
                        .skip(NUMBERS.size() - Config.VALUES.size())
                        .mapToDouble(column -> new Sample(column).lowMedian())
                        .toArray());
    }

    /** Pairing goes by place, so a gap would pair different seeds. */
    private void checkSeeds(long[] own, Row run) {
        if (seeds.length == 0) {
            seeds = own;
        } else if (!Arrays.equals(seeds, own)) {
            throw new IllegalStateException("The runs are not a whole grid: " + text(run, "config") + " at T = "
                    + run.getInt(HORIZON) + " has other seeds than the rest of setting " + run.getString(SETTING));
        }
    }

    private void advance() {
        ahead = runs.hasNext() ? runs.next() : null;
    }

    private static boolean same(Row a, Row b, int column) {
        return a.get(column).equals(b.get(column));
    }

    private static String text(Row run, String column) {
        return run.getString(COLUMNS.indexOf(column));
    }
}
