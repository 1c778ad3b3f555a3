package org.epibrote.internal.network.immunisation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Acquaintance immunisation (Cohen, Havlin and ben-Avraham, 2003): takes random contacts of random
 * people. Each person's chance of being named is worked out once, and drawn from directly. People
 * whom nobody can name come last.
 */
final class AcquaintancePicker implements Picker {
  /** Draws for each person wanted, after which most draws name someone already chosen. */
  private static final int DRAWS_PER_PERSON = 8;

  private final double[] chances;
  private final @Nullable SharedStateDiscreteSampler naming;

  AcquaintancePicker(Network network) {
    chances = new double[network.nodes()];
    for (int node = 0; node < chances.length; node++) {
      double share = 1.0 / network.degree(node);
      for (int at = network.start(node), end = network.end(node); at < end; at++) {
        chances[network.contact(at)] += share;
      }
    }
    naming =
        network.edges() == 0
            ? null
            : AliasMethodDiscreteSampler.of(RandomStreams.of(0, 0), chances);
  }

  @Override
  public void pick(int count, UniformRandomProvider random, NodeSet chosen) {
    if (naming != null) {
      DiscreteSampler named = naming.withUniformRandomProvider(random);
      for (long left = (long) DRAWS_PER_PERSON * count; left > 0 && chosen.size() < count; left--) {
        chosen.add(named.sample());
      }
    }
    if (chosen.size() < count) {
      byExponentialKeys(count, random, chosen);
      chosen.fillAtRandom(count, random);
    }
  }

  /** Draws when each of the rest would first be named, which gives the same order in one pass. */
  private void byExponentialKeys(int count, UniformRandomProvider random, NodeSet chosen) {
    ContinuousSampler wait = ZigguratSampler.Exponential.of(random);
    long[] keys = new long[chances.length];
    int size = 0;
    for (int node = 0; node < chances.length; node++) {
      if (chances[node] > 0 && !chosen.contains(node)) {
        // Positive floats sort as their bits do.
        long time = Float.floatToIntBits((float) (wait.sample() / chances[node]));
        keys[size++] = time << Integer.SIZE | node;
      }
    }
    Arrays.sort(keys, 0, size);
    for (int i = 0; i < size && chosen.size() < count; i++) {
      chosen.add((int) keys[i]);
    }
  }
}
