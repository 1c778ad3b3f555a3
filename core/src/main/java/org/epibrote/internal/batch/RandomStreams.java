package org.epibrote.internal.batch;

import org.apache.commons.rng.UniformRandomProvider;

/** Random streams that depend only on the seed and the run's number. */
public final class RandomStreams {

  /** The increment of SplitMix64: 2^64 over the golden ratio. */
  public static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private static final long SEEDS = 1_000_000_000;

  private RandomStreams() {}

  public static UniformRandomProvider of(long seed, long run) {
    // Both words mix both inputs, so that no two (seed, run) pairs share a state.
    long first = mix(mix(seed + GOLDEN_RATIO) + GOLDEN_RATIO * (run + 1));
    return new Xoroshiro(first, mix(first + GOLDEN_RATIO + seed));
  }

  /** A seed for a user who gave none, short enough to type again. */
  public static long drawSeed() {
    return Math.floorMod(mix(System.nanoTime() ^ System.currentTimeMillis() << 20), SEEDS);
  }

  /** Stafford's 64-bit finaliser, variant 13. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
