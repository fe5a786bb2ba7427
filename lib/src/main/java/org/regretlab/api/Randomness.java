package org.regretlab.api;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A random stream fixed by a seed and a purpose. Its output is the same on every JDK. Not thread-safe. */
public final class Randomness {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final long key;
    private final XoShiRo256PlusPlus generator;
    private final ZigguratSampler.NormalizedGaussian normal;

    private Randomness(long key) {
        this.key = key;
        this.generator = new XoShiRo256PlusPlus(word(-1), word(-2), word(-3), word(-4));
        this.normal = ZigguratSampler.NormalizedGaussian.of(generator);
    }

    /** The stream for one purpose, independent of the streams of other seeds and purposes. */
    public static Randomness of(long seed, String purpose) {
        long key = mix(seed + GOLDEN_GAMMA);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + GOLDEN_GAMMA * (purpose.charAt(i) + 1));
        }
        return new Randomness(key);
    }

    /** The next draw from the uniform distribution on [0, 1). */
    public double uniform() {
        return generator.nextDouble();
    }

    /** The next draw from the standard normal distribution. */
    public double gaussian() {
        return normal.sample();
    }

    /** A uniform draw on [0, 1) that depends on the stream and {@code index} alone. The stream does not advance. */
    public double uniformAt(long index) {
        if (index < 0) {
            throw new IllegalArgumentException("The index must not be negative: " + index);
        }
        return (word(index) >>> 11) * 0x1.0p-53;
    }

    /** A stream that goes on from here with the same draws as this one. */
    public Randomness copy() {
        Randomness copy = new Randomness(key);
        copy.generator.restoreState(generator.saveState());
        return copy;
    }

    private long word(long index) {
        return mix(key + GOLDEN_GAMMA * index);
    }

    /** SplitMix64's output function. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
