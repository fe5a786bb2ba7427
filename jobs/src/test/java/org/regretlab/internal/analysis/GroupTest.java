package org.regretlab.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regretlab.internal.table.Fields;
import org.regretlab.testing.LocalSpark;

class GroupTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static final String[] COLUMNS = {"setting_id", "label", "seed", "value", "note"};
    private static final int SEEDS = 11_000;

    /** So large that a double cannot tell neighbours apart. */
    private static final long FIRST_SEED = 1L << 62;

    /** One partition has more rows than are grouped at once, and seven split each key's seeds. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void aKeysNumbersComeByRisingSeedHoweverTheRowsAreCut(int partitions) {
        List<Fields> rows = new ArrayList<>();
        for (String setting : List.of("one", "other")) {
            for (int seed = 0; seed < SEEDS; seed++) {
                for (String label : List.of("b", "a")) {
                    String note = seed % 5000 == 4999 ? "at " + (SEEDS - seed) : null;
                    rows.add(new Fields(
                            COLUMNS, new Object[] {setting, label, FIRST_SEED + seed, seed == 3 ? null : -seed, note}));
                }
            }
        }

        List<Group> groups =
                Group.of(SPARK.context().parallelize(rows, partitions), "label").collect();

        assertThat(groups).extracting(group -> group.head().text("label")).containsExactly("a", "b", "a", "b");
        assertThat(groups.get(0).head().text("setting_id"))
                .isEqualTo(groups.get(1).head().text("setting_id"));
        assertThat(groups).allSatisfy(group -> {
            assertThat(group.head().count("seed")).isEqualTo(FIRST_SEED);
            assertThat(group.head().text("note")).isEqualTo("at 1001");
            assertThat(group.numbers("value"))
                    .isEqualTo(IntStream.range(0, SEEDS)
                            .mapToDouble(seed -> seed == 3 ? Double.NaN : -seed)
                            .toArray());
        });
    }
}
