package org.regretlab.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.regretlab.api.Matrix;

class CacheTest {
    @Test
    void equalKeysShareAValueUntilItIsTheOldest() {
        Cache cache = new Cache(2);
        String first = cache.get(List.of(1), String.class, () -> "first");
        String unused = cache.get(2, String.class, () -> "second");

        assertThat(cache.get(List.of(1), String.class, () -> "again")).isSameAs(first);
        assertThat(cache.get(3, String.class, () -> "third")).isEqualTo("third");
        assertThat(cache.get(2, String.class, () -> "again")).isEqualTo("again");
    }

    /** Java clears every soft reference before it gives up on an allocation. */
    @Test
    void aFullHeapFreesTheKeysToo() {
        Cache cache = new Cache(2);
        WeakReference<Object> key = remembered(cache);

        assertThatThrownBy(() -> new long[Integer.MAX_VALUE - 16].clone()).isInstanceOf(OutOfMemoryError.class);

        assertThat(key.get()).isNull();
        assertThat(cache.get("other", String.class, () -> "made")).isEqualTo("made");
    }

    private static WeakReference<Object> remembered(Cache cache) {
        Object key = Matrix.identity(3);
        String unused = cache.get(key, String.class, () -> "value");
        return new WeakReference<>(key);
    }
}
