package org.epibrote.internal.stochastic.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.ode.system.ProductRegrouping;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.RateGraph;
import org.jspecify.annotations.Nullable;

/** A model compiled for the direct method, once for all runs and threads. */
public final class DirectCode {
  // The sizes below are round values of our own, which bear on speed and not on the law.

  // Up to these sizes, computing every rate at each jump is quicker than finding which changed.
  private static final int FEW_FLOWS = 32;
  private static final int FEW_OPERANDS = 600;

  /** Up to this many flows, it is also quicker than keeping bounds, however long those last. */
  private static final int VERY_FEW_FLOWS = 12;

  /** Among many flows, bounds are quicker at any counts if a jump changes more rates than this. */
  private static final int MAX_MEAN_DEPENDANTS = 6;

  // Past these, the code of one rate is too long to compile, or that of all of them too slow to.
  private static final int MAX_NODES_OF_A_RATE = 400;
  private static final int MAX_NODES = 20_000;

  private static final int[] NONE = {};

  /** What the rates need of the parameters, which they then read in their place. */
  final Code constants;

  final int constantCount;

  /** Null unless the flows are few. */
  final @Nullable JumpLoop loop;

  /** Whether the loop keeps all that is measured, and so may make many jumps at a call. */
  final boolean isSelfContained;

  /** Whether it also writes the series. */
  final boolean writesSteps;

  /** Whether the direct method wins at any counts. */
  final boolean isCheap;

  /** Null if it does. */
  final @Nullable SingleRates singleRates;

  /** For each entry, the flows that read it or draw from it. */
  final int[][] readers;

  /** For each flow, those whose rates its jump may change. */
  final int[][] dependants;

  private DirectCode(JumpModel model, int[][] readers, int[][] dependants) {
    this.readers = readers;
    this.dependants = dependants;
    List<Expr> fixed = new ArrayList<>();
    List<Expr> rates = withConstants(model.rates, fixed);
    constants = Code.of(fixed);
    constantCount = fixed.size();
    Tape tape = areFew(model) ? Tape.of(rates) : null;
    int[] peaks = Arrays.stream(model.probes.entryPeaks()).filter(entry -> entry >= 0).toArray();
    int[] columns =
        model.request.sampling().isRegular(model.clock) ? model.probes.columnEntries() : NONE;
    JumpLoop whole =
        tape == null || IntStream.range(0, rates.size()).anyMatch(model::isObserved)
            ? null
            : new JumpLoopWriter(model, tape, peaks, columns).write();
    // Whether there is a loop decides a run's path, so it must not depend on what is measured.
    loop =
        whole != null || tape == null ? whole : new JumpLoopWriter(model, tape, NONE, NONE).write();
    isSelfContained = whole != null;
    writesSteps = isSelfContained && columns.length > 0;
    isCheap =
        loop != null
            && rates.size() <= VERY_FEW_FLOWS
            && rates.stream().noneMatch(Trees.containing(DirectCode::isCostly));
    singleRates = isCheap ? null : SingleRatesWriter.write(rates);
  }

  /** Null if rates change between jumps, or are so many or so long that bounds on them pay. */
  public static @Nullable DirectCode of(JumpModel model, RateGraph graph) {
    int nodes = 0;
    for (int[] own : graph.rates.nodesOf) {
      nodes += own.length > MAX_NODES_OF_A_RATE ? MAX_NODES + 1 : own.length;
      if (nodes > MAX_NODES) {
        return null;
      }
    }
    boolean suits =
        !model.rates.isEmpty()
            && model.rates.size() <= SingleRatesWriter.MAX_FLOWS
            && graph.rates.timedLeaves.length == 0
            && graph.sharedSums.count() == 0
            && !model.continuous.isPresent();
    if (!suits) {
      return null;
    }
    int[][] dependants = model.changes.affected(graph.readers);
    int links = Arrays.stream(dependants).mapToInt(flows -> flows.length).sum();
    return areFew(model) || links <= MAX_MEAN_DEPENDANTS * dependants.length
        ? new DirectCode(model, graph.readers, dependants)
        : null;
  }

  private static boolean areFew(JumpModel model) {
    return model.rates.size() <= FEW_FLOWS
        && Arrays.stream(Tape.of(model.rates).uses()).sum() <= FEW_OPERANDS;
  }

  private static boolean isCostly(Expr node) {
    return node instanceof Lookup
        || (node instanceof Apply apply
            && (apply.op() == Op.POWER || apply.op().math() != null)
            && apply.op() != Op.MIN
            && apply.op() != Op.MAX);
  }

  /** The rates with a constant in place of each largest part that reads no entry. */
  private static List<Expr> withConstants(List<Expr> rates, List<Expr> constants) {
    ProductRegrouping regrouping = new ProductRegrouping(node -> node.holds(Contents.COMPARTMENT));
    UnaryOperator<Expr> naming =
        part -> {
          constants.add(part);
          return new Ref(Kind.PARAMETER, constants.size() - 1, new Symbol("constant"));
        };
    return rates.stream()
        .map(regrouping::regroup)
        .map(Trees.hoisting(Contents.COMPARTMENT, naming))
        .toList();
  }
}
