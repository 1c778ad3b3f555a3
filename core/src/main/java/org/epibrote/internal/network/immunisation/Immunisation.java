package org.epibrote.internal.network.immunisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.structure.EpidemicThreshold;

/** How each strategy fared on each network. */
public record Immunisation(
    ImmunisationPlan plan, long seed, List<Strategy> strategies, List<NetworkOutcomes> arms) {
  /** Major outbreaks count as stopped when at most this share of the runs has one. */
  private static final double STOPPED = 0.01;

  /** Standard errors by which two strategies must differ to be told apart. */
  private static final double CLEAR_LEAD = 2;

  /** The outcomes on one network, with the disease that they were run with. */
  public record NetworkOutcomes(
      Network network, double beta, double r0, List<CoverageOutcome> outcomes) {
    /** One strategy's outcomes, by rising coverage. */
    public List<CoverageOutcome> under(Strategy strategy) {
      return outcomes.stream()
          .filter(outcome -> outcome.strategy() == strategy)
          .sorted(Comparator.comparingDouble(CoverageOutcome::coverage))
          .toList();
    }

    /** The lowest coverage tried from which major outbreaks stay stopped; NaN if there is none. */
    public double stoppingCoverage(Strategy strategy) {
      double lowest = Double.NaN;
      for (CoverageOutcome outcome : under(strategy)) {
        if (outcome.majorFraction() > STOPPED) {
          lowest = Double.NaN;
        } else if (Double.isNaN(lowest)) {
          lowest = outcome.coverage();
        }
      }
      return lowest;
    }
  }

  public static Immunisation study(
      List<Network> networks, ImmunisationPlan plan, long seed, BatchRunner runner) {
    List<Strategy> suiting = Strategy.suiting(networks);
    List<Strategy> tried = plan.strategies().isEmpty() ? suiting : plan.strategies();
    // Whatever can be refused is refused before the first run.
    if (!suiting.containsAll(tried)) {
      networks.forEach(GroupPicker::new);
    }
    List<TrialDesign> design =
        networks.stream().map(network -> plan.trialsOn(network, tried, seed)).toList();
    List<NetworkOutcomes> arms = new ArrayList<>();
    for (int i = 0; i < networks.size(); i++) {
      arms.add(run(networks.get(i), design.get(i), runner));
    }
    return new Immunisation(plan, seed, tried, List.copyOf(arms));
  }

  private static NetworkOutcomes run(Network network, TrialDesign design, BatchRunner runner) {
    OutbreakSums[] totals = new OutbreakSums[design.cells()];
    Arrays.setAll(totals, OutbreakSums::new);
    runner.run(
        new TrialBatch(network, design),
        block -> block.forEach(sums -> totals[sums.cell].merge(sums)));
    List<CoverageOutcome> outcomes = new ArrayList<>();
    for (Strategy strategy : design.strategies()) {
      for (double coverage : design.coverages()) {
        outcomes.add(totals[outcomes.size()].outcome(strategy, coverage, network.nodes()));
      }
    }
    double r0 = new EpidemicThreshold(network, design.period()).r0(design.beta());
    return new NetworkOutcomes(network, design.beta(), r0, List.copyOf(outcomes));
  }

  public Strategy best() {
    return ranking().get(0);
  }

  /** The strategies from best to worst, by {@link #meanEpidemic}. */
  List<Strategy> ranking() {
    return strategies.stream().sorted(Comparator.comparingDouble(this::meanEpidemic)).toList();
  }

  /** The share infected, averaged over the networks and the coverages above 0; 0 if none is. */
  private double meanEpidemic(Strategy strategy) {
    return compared(strategy).mapToDouble(CoverageOutcome::epidemicMean).average().orElse(0);
  }

  /** The strategies that these runs cannot tell from the best one. */
  public List<Strategy> closeToBest() {

    return ranking().stream().skip(1).filter(other -> !isClearlyBetter(best(), other)).toList();
  }

  /** Whom the best strategy takes on a network, in order, up to the highest coverage tried. */
  public int[] priorityList(Network network) {
    int count = TrialDesign.immunised(Collections.max(plan.coverages()), network);
    NodeSet chosen = new NodeSet(network.nodes());
    best().picker(network, count, seed).pick(count, RandomStreams.of(seed, -2), chosen);
    return chosen.toArray();
  }

  private boolean isClearlyBetter(Strategy one, Strategy other) {
    double error = Math.hypot(standardError(one), standardError(other));
    return meanEpidemic(other) - meanEpidemic(one) > CLEAR_LEAD * error;
  }

  private double standardError(Strategy strategy) {
    double variances = compared(strategy).mapToDouble(outcome -> outcome.sd() * outcome.sd()).sum();
    return Math.sqrt(variances / plan.runs()) / compared(strategy).count();
  }

  private Stream<CoverageOutcome> compared(Strategy strategy) {
    return arms.stream()
        .flatMap(arm -> arm.outcomes().stream())
        .filter(outcome -> outcome.strategy() == strategy && outcome.coverage() > 0);
  }
}
