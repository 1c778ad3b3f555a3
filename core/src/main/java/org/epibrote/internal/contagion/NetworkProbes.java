package org.epibrote.internal.contagion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.stochastic.process.TotalTerms;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A request, compiled over the state of a run: the compartments, then a running sum for each {@code
 * total} of the measures and each {@code count} of the columns.
 */
final class NetworkProbes {
  final RunRequest request;
  final int compartments;

  final Code peaks;
  final Code finals;
  final Code moments;
  final Code columns;

  /** For each flow, what one passage adds to each sum; null if it adds to none. */
  final @Nullable Code[] shares;

  /** What each sum gains in a unit of time, whatever happens. */
  final Code integrands;

  final boolean integrates;

  /** Whether anything asked for, or any event, names a flow's rate. */
  boolean readsRates;

  private final ContactModel contactModel;
  private final Predicate<Expr> namesFlow;
  private final List<Expr> summed = new ArrayList<>();

  NetworkProbes(ContactModel contactModel, RunRequest request) {
    this.contactModel = contactModel;
    this.request = request;
    compartments = contactModel.compartments();

    namesFlow = Dependencies.reaching(contactModel.model, Contents.FLOW);
    Measures measures = request.measures();
    peaks = Code.of(measures.peaks().stream().map(peak -> steady(peak.of())).toList());
    finals = Code.interpreted(measures.finals().stream().map(last -> lower(last.of())).toList());
    moments =
        Code.interpreted(measures.moments().stream().map(moment -> lower(moment.of())).toList());
    measures.totals().forEach(total -> summed.add(total.of()));
    UnaryOperator<Expr> counting = Trees.rewriting(this::countAsSum);
    columns =
        Code.of(
            request.sampling().columns().stream()
                .map(column -> lower(counting.apply(column)))
                .toList());
    List<TotalTerms> totals =
        summed.stream().map(new TotalTerms.Reader(contactModel.model)::read).toList();
    shares = new Code[contactModel.model.flows().size()];
    for (int flow = 0; flow < shares.length; flow++) {
      List<Expr> weights = new ArrayList<>();
      for (TotalTerms total : totals) {
        weights.add(lower(total.perJump().getOrDefault(flow, Algebra.ZERO)));
      }
      shares[flow] =
          weights.stream().allMatch(weight -> Algebra.is(weight, 0)) ? null : Code.of(weights);
    }
    List<Expr> rest = totals.stream().map(total -> steady(total.integrand())).toList();
    integrands = Code.of(rest);
    integrates = !rest.stream().allMatch(integrand -> Algebra.is(integrand, 0));
  }

  int stateSize() {
    return compartments + summed.size();
  }

  Expr lower(Expr expr) {
    readsRates |= namesFlow.test(expr);
    // The sums are no quantities of the model, so the inliner leaves them alone.
    return contactModel.lower(expr);
  }

  /** Peaks and integrals are read at the jumps, which is exact only if nothing moves between. */
  private Expr steady(Expr expr) {
    Expr lowered = lower(expr);
    if (lowered.holds(Contents.CLOCK)) {
      throw new BadInput(Problem.error("contagion.measure", Printer.print(expr)));
    }
    return lowered;
  }

  private Expr countAsSum(Expr node) {
    if (!Trees.is(node, Op.COUNT)) {
      return node;
    }
    summed.add(node.operands().get(0));
    return new Ref(Expr.Kind.COMPARTMENT, stateSize() - 1, new Symbol("count"));
  }
}
