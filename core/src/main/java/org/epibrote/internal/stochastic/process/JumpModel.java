package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.CompiledEvents;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model and a request as a jump process, compiled once for all runs and threads. The entries of
 * its state are the compartments, then the {@link CompartmentSums}, then the {@link SharedSums}.
 */
public final class JumpModel {

  /** The model as it jumps: with flows alone, and only their counted ends. */
  public final Model model;

  public final ContinuousPart continuous;
  public final RunRequest request;
  public final Clock clock;
  public final CompiledEvents schedule;
  public final int compartments;
  public final int entries;
  public final int[][] compartmentSums;
  public final Stoichiometry changes;

  /** Each flow's rate, over compartments, their sums and the parameters of {@link #largeSums}. */
  public final List<Expr> rates;

  /** The same with the large sums in their places. */
  final List<Expr> wholeRates;

  /** The sums that are kept as loops, which only leaps do. */
  final List<Expr> largeSums;

  /** Null if there are {@link #largeSums}: the model then makes no exact jumps. */
  public final @Nullable RateGraph rateGraph;

  /** The margins of the {@code when} events, over compartments and their sums. */
  public final List<Expr> margins;

  public final DependencyGraph marginGraph;

  /** For each flow, the margins that its jump may change. */
  public final int[][] movedMargins;

  public final JumpProbes probes;

  /**
   * @param leaps whether it is for tau-leaping
   */
  public JumpModel(Model written, RunRequest request, boolean leaps) {
    this.request = request;
    continuous = new ContinuousPart(JumpChecks.readable(written));
    model = continuous.counted;
    clock = Clock.of(model);
    compartments = model.compartments().size();
    UnaryOperator<Expr> inliner = model.inliner();
    CompartmentSums sums = new CompartmentSums(compartments, continuous::holds);
    List<Expr> inlined = new ArrayList<>();
    for (Flow flow : model.flows()) {
      inlined.add(isJump(flow) ? inliner.apply(flow.ref()) : Algebra.ZERO);
    }
    LargeSumValues loops = new LargeSumValues(model.parameters().size());
    rates = inlined.stream().map(rate -> sums.lower(leaps ? loops.of(rate) : rate)).toList();
    largeSums = loops.sums;
    wholeRates = largeSums.isEmpty() ? rates : inlined;
    schedule = new CompiledEvents(model, inliner);
    margins = schedule.margins().stream().map(sums::lower).toList();
    JumpProbes.Builder asked = new JumpProbes.Builder(model, request, inliner, sums);
    compartmentSums = sums.members();
    changes = new Stoichiometry(model.flows(), compartments, compartmentSums);
    int firstFree = compartments + compartmentSums.length;
    rateGraph =
        largeSums.isEmpty() ? new RateGraph(rates, changes, firstFree, continuous::holds) : null;
    entries = firstFree + (rateGraph == null ? 0 : rateGraph.sharedSums.count());
    marginGraph = new DependencyGraph(margins, entries, continuous::holds);
    movedMargins = marginGraph.affectedBy(changes);
    probes = asked.build(changes, entries, continuous::holds);
  }

  /** Whether a measure or a condition must hear of each jump of a flow. */
  public boolean isObserved(int flow) {
    return movedMargins[flow].length > 0
        || probes.moved()[flow].length > 0
        || !probes.varying().get(flow).isEmpty();
  }

  /** A flow with neither source nor target only names a rate. */
  public static boolean isJump(Flow flow) {
    return !(flow.sources().isEmpty() && flow.targets().isEmpty());
  }
}
