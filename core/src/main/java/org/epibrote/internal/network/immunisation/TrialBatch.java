package org.epibrote.internal.network.immunisation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.network.Network;

/**
 * The immunisation runs on one network. A block gives sums for each cell that it touches, and the
 * whole batch can be rebuilt anywhere from its two serialisable arguments.
 */
final class TrialBatch implements Batch<List<OutbreakSums>>, Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 256;

  private record Packed(Network network, TrialDesign design) implements Serializable {
    private Object readResolve() {
      return new TrialBatch(network, design);
    }
  }

  private final transient Network network;
  private final transient TrialDesign design;
  private final transient List<Picker> pickers;
  private final transient DailySir disease;

  TrialBatch(Network network, TrialDesign design) {
    this.network = network;
    this.design = design;
    int most = TrialDesign.immunised(Collections.max(design.coverages()), network);
    pickers =
        design.strategies().stream().map(s -> s.picker(network, most, design.seed())).toList();
    disease = new DailySir(network, design.beta(), design.unitWeight(), design.period());
  }

  @Override
  public long size() {
    return (long) design.cells() * design.runs();
  }

  @Override
  public int blockSize() {
    return BLOCK;
  }

  @Override
  public Worker<List<OutbreakSums>> newWorker() {
    NodeSet chosen = new NodeSet(network.nodes());
    NodeSet immune = design.protection() < 1 ? new NodeSet(network.nodes()) : chosen;
    return (from, to) -> {
      List<OutbreakSums> byCell = new ArrayList<>();
      for (long run = from; run < to; ) {
        OutbreakSums sums = new OutbreakSums((int) (run / design.runs()));
        for (long end = Math.min(to, (sums.cell + 1L) * design.runs()); run < end; run++) {
          int size = outbreak(sums.cell, run % design.runs(), chosen, immune);
          sums.add(size, network.nodes() - immune.size(), network.nodes());
        }
        byCell.add(sums);
      }
      return byCell;
    };
  }

  private int outbreak(int cell, long run, NodeSet chosen, NodeSet immune) {
    Cancellation.check();
    int coverages = design.coverages().size();
    int count = TrialDesign.immunised(design.coverages().get(cell % coverages), network);
    // Common random numbers: run n is the same outbreak in every cell, but for who is immune.
    UniformRandomProvider random = RandomStreams.of(design.seed(), run);
    PerPersonRandom acceptance = new PerPersonRandom(random.nextLong());
    PerPersonRandom contagion = new PerPersonRandom(random.nextLong());
    chosen.clear();
    immune.clear();
    pickers.get(cell / coverages).pick(count, random, chosen);
    for (int k = 0; immune != chosen && k < count; k++) {
      if (acceptance.of(chosen.get(k)).nextDouble() < design.protection()) {
        immune.add(chosen.get(k));
      }
    }
    return disease.spread(immune, contagion);
  }

  private Object writeReplace() {
    return new Packed(network, design);
  }
}
