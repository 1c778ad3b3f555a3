package org.epibrote.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.network.structure.InfectiousPeriod;
import org.epibrote.internal.network.structure.Vulnerability;
import org.epibrote.internal.text.BadInput;
import org.junit.jupiter.api.Test;

class NetworkTest {
  @Test
  void holdsEachPairOnceInOrderWithTheSumOfItsWeights() {
    Random random = new Random(1);
    for (int people = 1; people < 40; people++) {
      float[][] matrix = new float[people][people];
      PairList pairs = new PairList(true);
      for (int i = 0; i < 3 * people; i++) {
        int a = random.nextInt(people);
        int b = random.nextInt(people);
        int weight = 1 + random.nextInt(5);
        pairs.add(a, b, weight);
        if (a != b) {
          matrix[a][b] += weight;
          matrix[b][a] += weight;
        }
      }
      Network network = pairs.asContacts(NodeIds.numbered("n", people));
      for (int node = 0; node < people; node++) {
        int at = network.start(node);
        double strength = 0;
        for (int other = 0; other < people; other++) {
          if (matrix[node][other] > 0) {
            assertThat(network.contact(at)).isEqualTo(other);
            assertThat(network.weight(node, at++)).isEqualTo(matrix[node][other]);
            strength += matrix[node][other];
          }
        }
        assertThat(network.end(node)).isEqualTo(at);
        assertThat(network.strength(node)).isEqualTo(strength);
      }
    }
  }

  @Test
  void aCapSplitsGroupsEvenlyAndKeepsEveryone() {
    Network capped = Samples.complete(10).capped(4);
    assertThat(capped.nodes()).isEqualTo(10);
    assertThat(capped.edges()).isEqualTo(3 + 3 + 6);
    assertThat(capped.uncapped().orElseThrow().edges()).isEqualTo(45);
    assertThatThrownBy(() -> Samples.edges(2, 0, 1).capped(4)).isInstanceOf(BadInput.class);
  }

  @Test
  void generatorsGiveTheSizeAskedFor() {
    assertThat(RandomNetworks.erdosRenyi(2000, 6, 1).edges()).isEqualTo(6000);
    assertThat(RandomNetworks.erdosRenyi(30, 29, 1).edges()).isEqualTo(435);
    assertThat(RandomNetworks.barabasiAlbert(2000, 6, 1).edges()).isEqualTo(6000);
    assertThat(RandomNetworks.wattsStrogatz(2000, 6, 0.3, 1).edges()).isEqualTo(6000);
    assertThat(RandomNetworks.wattsStrogatz(8, 6, 1, 1).edges()).isEqualTo(24);
    assertThat(Arrays.stream(RandomNetworks.powerLaw(2000, 6, 2.5)).sum()).isEqualTo(12000);
    assertThat(SyntheticEnrolments.generate(500, 60, 1).meanDegree()).isCloseTo(60, within(0.6));
  }

  @Test
  void generatorsHaveTheirKnownShapes() {
    assertThat(RandomNetworks.erdosRenyi(20000, 6, 1).meanSquareDegree())
        .isCloseTo(42, within(0.3));
    // A ring of degree k has clustering 3(k - 2) / 4(k - 1).
    Network ring = RandomNetworks.wattsStrogatz(100, 6, 0, 1);
    assertThat(
            Vulnerability.of(ring, InfectiousPeriod.WEEK, true, new ThreadRunner(1))
                .structure()
                .clustering())
        .isCloseTo(0.6, within(1e-12));
    // With m links for each newcomer, a share 2 / (m + 2) keeps degree m.
    Network grown = RandomNetworks.barabasiAlbert(20000, 6, 1);
    assertThat(IntStream.range(0, 20000).filter(i -> grown.degree(i) == 3).count() / 20000.0)
        .isCloseTo(0.4, within(0.01));
    int[] fours = new int[5000];
    Arrays.fill(fours, 4);
    Network regular = RandomNetworks.configuration(fours, 1);
    assertThat(regular.edges()).isBetween(9980, 10000);
    assertThat(IntStream.range(0, 5000).map(regular::degree).max()).hasValue(4);
  }

  @Test
  void impossibleSizesAreRefusedAtOnce() {
    assertThatThrownBy(() -> RandomNetworks.erdosRenyi(10, 10, 1)).hasMessageContaining("--degree");
    assertThatThrownBy(() -> RandomNetworks.barabasiAlbert(10, 3, 1)).hasMessageContaining("even");
    assertThatThrownBy(() -> RandomNetworks.erdosRenyi(100_000, 90_000, 1))
        .hasMessageContaining("memory");
  }
}
