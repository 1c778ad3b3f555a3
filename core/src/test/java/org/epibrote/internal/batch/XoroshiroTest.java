package org.epibrote.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class XoroshiroTest {
  @Test
  void givesTheNumbersOfCommonsRng() {
    UniformRandomProvider ours = new Xoroshiro(-12345, 678);
    UniformRandomProvider theirs =
        RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {-12345, 678});
    for (int bound = 1; bound < 1000; bound++) {
      assertThat(ours.nextLong()).isEqualTo(theirs.nextLong());
      assertThat(ours.nextInt(bound)).isEqualTo(theirs.nextInt(bound));
      assertThat(ours.nextDouble()).isEqualTo(theirs.nextDouble());
      assertThat(ours.nextLong(bound)).isEqualTo(theirs.nextLong(bound));
    }
  }
}
