package org.epibrote.internal.stochastic.method;

import java.util.Arrays;
import org.epibrote.internal.compile.IntervalEvaluator;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.LeapModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.JumpState;

/**
 * Chooses the length of a leap, and the critical flows, which jump one at a time (Cao, Gillespie
 * and Petzold, 2005). Over a leap of the others, no rate may change by much and no condition of a
 * {@code when} may be within reach. The constants are round values of our own; the tests hold the
 * accuracy that they give.
 */
final class LeapSize {
  /** Which flows are critical. */
  private enum Critical {
    /** Those that change a small count. */
    SMALL,
    /** Only those that change a small count near a threshold, since the small ones are many. */
    NEAR_THRESHOLDS,
    ALL
  }

  /** A count is small if this many jumps could empty it. */
  private static final double CRITICAL_COUNT = 20;

  /** Small counts leap too once this many of their jumps would interrupt a leap. */
  private static final double MANY_INTERRUPTIONS = 4;

  /**
   * The ε of tau-leaping: the share by which a rate may change, or a compartment empty, in a leap.
   */
  private static final double MAX_CHANGE = 0.1;

  /** A change of rate that is worth fewer jumps than this over the leap does not matter. */
  private static final double FEW_JUMPS = 0.02;

  /** How many standard deviations of the leap must lie between the state and a condition. */
  private static final double CLEARANCE = 5;

  // From one try or leap to the next.
  private static final double SHRINK = 0.7;
  private static final double MAX_GROWTH = 1.25;

  private static final double SAFETY = 0.95;

  final boolean[] critical;

  /** The flows' rates at the start of the leap; zero where a source is too empty. */
  final double[] rates;

  private final JumpModel model;
  private final LeapModel leaps;
  private final Stoichiometry changes;
  private final JumpState run;
  private final Routine routine;
  private final boolean hasExact;
  private final LeapBounds rateBounds;
  private final LeapBounds marginBounds;
  private final LeapBounds thresholdBounds;
  private final boolean[] nearThreshold;
  private final double[] drift;
  private final double[] variance;
  private final double[] outflow;
  private final double[] atStart;
  private final double[] atEnd;
  private final double[] expected;
  private final double[] statementRates;
  private final double[] statementChanges;
  private Critical chosen = Critical.SMALL;

  /** By how much the next leap can likely be longer than this one. */
  double growth = MAX_GROWTH;

  // The total rates of the flows that leap, and of the critical ones.
  private double leaping;
  private double single;
  private boolean anyCritical;

  LeapSize(JumpModel model, LeapModel leaps, Routine routine, JumpState run) {
    this.model = model;
    this.leaps = leaps;
    this.routine = routine;
    this.run = run;
    changes = model.changes;
    hasExact = model.rateGraph != null;
    critical = new boolean[changes.flows()];
    rates = new double[critical.length];
    rateBounds = new LeapBounds(leaps.bounded, model, run);
    marginBounds = new LeapBounds(model.marginGraph.tape, model, run);
    thresholdBounds = new LeapBounds(leaps.thresholds, model, run);
    nearThreshold = new boolean[model.entries];
    drift = new double[model.entries];
    variance = new double[model.entries];
    outflow = new double[model.entries];
    expected = new double[model.entries];
    atStart = new double[leaps.outputs];
    atEnd = new double[leaps.outputs];
    statementRates = new double[Arrays.stream(leaps.statements).max().orElse(0) + 1];
    statementChanges = new double[statementRates.length];
  }

  /** What a leap costs, in exact jumps. */
  int cost() {
    return 20 + 5 * critical.length + leaps.bounded.size() / 2;
  }

  /** The longest safe leap, up to {@code longest}; zero if single jumps would be quicker. */
  double choose(double longest) {
    routine.compute(run.time, run.state, run.parameters, atStart);
    double small = 0;
    for (int flow = 0; flow < rates.length; flow++) {
      boolean possible = changes.isPossible(flow, run.state);
      rates[flow] = possible ? run.checked(flow, atStart[flow], run.time) : 0;
      if (rates[flow] > 0 && changesSmall(flow, leaps.matters)) {
        small += rates[flow];
      }
    }
    growth = MAX_GROWTH;
    if (small * longest > MANY_INTERRUPTIONS) {
      thresholdBounds.enclose(longest, atStart, this::encloseReach);
      thresholdBounds.findSwitching(nearThreshold);
      double size = search(Critical.NEAR_THRESHOLDS, longest, MANY_INTERRUPTIONS / small);
      if (size > 0) {
        return size;
      }
    }
    return search(Critical.SMALL, longest, 0);
  }

  /** Makes every flow critical, and returns how long their rates hold if none jumps. */
  double chooseSingle(double longest) {
    double size = classify(Critical.ALL, longest);
    double instant = model.clock.tolerance(run.time) + 1e-15 * model.clock.span();
    while (!(statementsHold(size) && ratesHold(size)) && size > instant) {
      size /= 2;
    }
    return size;
  }

  /** The mean rates of the critical flows together. */
  double criticalRate() {
    double total = 0;
    for (int flow = 0; anyCritical && flow < critical.length; flow++) {
      total += critical[flow] ? meanRate(flow) : 0;
    }
    return total;
  }

  /** About the mean rate of a flow over the leap that was chosen. */
  double meanRate(int flow) {
    if (!changes.isPossible(flow, run.state)) {
      return 0;
    }
    return hasExact
        ? Math.max(0, (rateBounds.low(flow) + rateBounds.high(flow)) / 2)
        : (rates[flow] + usable(atEnd[flow])) / 2;
  }

  private double search(Critical which, double longest, double shortest) {
    // Without exact jumps, a single jump costs as much as a leap.
    double cost = hasExact ? cost() : 1;
    double size = classify(which, longest);
    boolean sums = !hasExact || which != Critical.SMALL;
    for (; size > shortest && leaping * size > cost * (1 + single * size); size *= SHRINK) {
      if (conditionsHold(size) && ratesHold(size) && (!sums || statementsHold(size))) {
        return size;
      }
    }
    return 0;
  }

  /** Finds the critical flows, and the longest leap in which the others empty no count by much. */
  private double classify(Critical which, double longest) {
    chosen = which;
    leaping = 0;
    single = 0;
    anyCritical = false;
    Arrays.fill(drift, 0);
    Arrays.fill(variance, 0);
    Arrays.fill(outflow, 0);
    boolean anyThreshold = leaps.thresholds.size() > 0;
    for (int flow = 0; flow < rates.length; flow++) {
      critical[flow] =
          switch (which) {
            case SMALL -> changesSmall(flow, leaps.matters) || !changes.isPossible(flow, run.state);
            case NEAR_THRESHOLDS -> anyThreshold && changesSmall(flow, nearThreshold);
            case ALL -> true;
          };
      if (critical[flow]) {
        anyCritical = true;
        single += rates[flow];
      } else if (rates[flow] > 0) {
        leaping += rates[flow];
        add(flow, rates[flow], leaps.slows[flow] || (hasExact && which == Critical.SMALL));
      }
    }
    double size = longest;
    for (int entry = 0; entry < model.compartments; entry++) {
      if (outflow[entry] * size > MAX_CHANGE * run.state[entry]) {
        size = MAX_CHANGE * run.state[entry] / outflow[entry];
      }
    }
    return size;
  }

  private boolean changesSmall(int flow, boolean[] among) {
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      int entry = changes.entries[i];
      if (among[entry] && run.state[entry] < CRITICAL_COUNT * Math.abs(changes.amounts[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * @param limits whether what the flow takes limits the leap; one at a steady rate just stops
   */
  private void add(int flow, double rate, boolean limits) {
    for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
      int entry = changes.entries[i];
      double amount = changes.amounts[i];
      drift[entry] += rate * amount;
      variance[entry] += rate * amount * amount;
      outflow[entry] += limits && amount < 0 ? -rate * amount : 0;
    }
  }

  private boolean ratesHold(double size) {
    // Among many small counts, some are always about to change by much, and by chance alone.
    boolean many = chosen == Critical.NEAR_THRESHOLDS;
    rateBounds.enclose(
        size,
        atStart,
        (entry, bounds, leaf) ->
            enclose(
                entry,
                many && run.state[entry] < CRITICAL_COUNT ? 0 : size,
                many ? 0 : 1,
                bounds,
                leaf));
    for (int k = 0; k < leaps.boundedFlows.length; k++) {
      double high = rateBounds.high(k);
      boolean holds = isSlight(high - rateBounds.low(k), high, size);
      if (!holds && changes.isPossible(leaps.boundedFlows[k], run.state)) {
        return false;
      }
    }
    return true;
  }

  /** Whether each statement's rates, over all its strata, hold as far as the expected state. */
  private boolean statementsHold(double size) {
    for (int entry = 0; entry < expected.length; entry++) {
      double value = run.state[entry] + drift[entry] * size;
      expected[entry] = value > 0 ? value : 0;
    }
    run.drift.write(run.time + size, expected);
    // Just short of the end, where a rate of the clock may take a step.
    double end = Math.max(run.time, run.time + size - model.clock.tolerance(run.time + size));
    routine.compute(end, expected, run.parameters, atEnd);
    Arrays.fill(statementRates, 0);
    Arrays.fill(statementChanges, 0);
    for (int flow = 0; flow < rates.length; flow++) {
      double before = usable(atStart[flow]);
      double after = usable(atEnd[flow]);
      statementRates[leaps.statements[flow]] += before > after ? before : after;
      statementChanges[leaps.statements[flow]] += Math.abs(after - before);
    }
    double most = MAX_GROWTH;
    for (int k = 0; k < statementRates.length; k++) {
      double change = statementChanges[k];
      if (!isSlight(change, statementRates[k], size)) {
        return false;
      } else if (change > 0) {
        double room =
            Math.max(
                MAX_CHANGE * statementRates[k] / change, Math.sqrt(FEW_JUMPS / (change * size)));
        most = Math.min(most, SAFETY * room);
      }
    }
    growth = most;
    return true;
  }

  /** A rate that is none, as that of an empty stratum may be, counts as zero. */
  private static double usable(double rate) {
    return rate > 0 && rate < Double.POSITIVE_INFINITY ? rate : 0;
  }

  private static boolean isSlight(double change, double rate, double size) {
    return Double.isFinite(change) && (change <= MAX_CHANGE * rate || change * size <= FEW_JUMPS);
  }

  private boolean conditionsHold(double size) {
    marginBounds.enclose(
        size, atStart, (entry, bounds, leaf) -> enclose(entry, size, CLEARANCE, bounds, leaf));
    return marginBounds.signsHold();
  }

  /** Where a leap is expected to take an entry, give or take some standard deviations. */
  private void enclose(
      int entry, double size, double deviations, IntervalEvaluator bounds, int leaf) {
    double value = run.state[entry];
    double end = value + drift[entry] * size;
    double noise = deviations * Math.sqrt(variance[entry] * size);
    bounds.setLeaf(leaf, Math.max(0, Math.min(value, end - noise)), Math.max(value, end + noise));
  }

  /** As far as a few jumps take an entry. */
  private void encloseReach(int entry, IntervalEvaluator bounds, int leaf) {
    double value = run.state[entry];
    bounds.setLeaf(leaf, Math.max(0, value - CRITICAL_COUNT), value + CRITICAL_COUNT);
  }
}
