package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Probe;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.model.Model;

/**
 * The measures and series of a request, compiled for a jump process. The totals are those of the
 * measures, then one for each {@code count} in a column.
 *
 * @param entryPeaks for each peak, the entry of the state that it follows, or −1
 * @param followed each peak's expression, then each total's integrand
 * @param moved for each flow, those of the followed that its jump changes
 * @param weights the expressions that the shares point to
 * @param steady the shares that change only with parameters
 * @param varying for each flow, the other shares
 * @param columns over the compartments followed by the counts
 * @param columnEntries the compartment that each column is; empty unless they all are one
 * @param columnsHold whether the columns change only at jumps and events
 */
public record JumpProbes(
    int[] entryPeaks,
    DependencyGraph followed,
    Switches switches,
    int[][] moved,
    DependencyGraph weights,
    List<List<Contribution>> steady,
    List<List<Contribution>> varying,
    Code columns,
    int[] columnEntries,
    boolean columnsHold,
    Code moments,
    Code finals) {

  /** What a jump of a flow adds to a total: the expression at {@code weight}. */
  public record Contribution(int total, int flow, int weight) {}

  /**
   * Asks for its sums of compartments first, since the layout of the state must be known before the
   * rest.
   */
  static final class Builder {
    private final Model model;

    private final List<Expr> counted = new ArrayList<>();
    private final List<Expr> followed = new ArrayList<>();
    private final List<Expr> weights = new ArrayList<>();
    private final List<Contribution> shares = new ArrayList<>();
    private final int peaks;
    private final List<Expr> columns;
    private final Code moments;
    private final Code finals;

    Builder(Model model, RunRequest request, UnaryOperator<Expr> inliner, CompartmentSums sums) {
      this.model = model;

      Measures measures = request.measures();
      List<Expr> atMoments = measures.moments().stream().map(Probe.Moment::of).toList();
      List<Expr> atEnd = measures.finals().stream().map(Probe::of).toList();
      measures.peaks().forEach(peak -> followed.add(peak.of()));
      measures.totals().forEach(total -> counted.add(total.of()));
      List<Expr> series = request.sampling().columns();
      JumpChecks.refuseDelays(
          model,
          Stream.of(atMoments, atEnd, followed, counted, series).flatMap(List::stream).toList());
      peaks = followed.size();
      UnaryOperator<Expr> counting = Trees.rewriting(Contents.COUNT, this::countAsEntry);
      columns = series.stream().map(counting).map(inliner).toList();
      moments = request.compile(atMoments.stream().map(inliner).toList());
      finals = request.compile(atEnd.stream().map(inliner).toList());
      TotalTerms.Reader reader = new TotalTerms.Reader(model);
      for (int k = 0; k < counted.size(); k++) {
        TotalTerms total = reader.read(counted.get(k));
        followed.add(total.integrand());
        for (Map.Entry<Integer, Expr> share : total.perJump().entrySet()) {
          shares.add(new Contribution(k, share.getKey(), weights.size()));
          weights.add(sums.lower(inliner.apply(share.getValue())));
        }
      }
      followed.replaceAll(expr -> sums.lower(inliner.apply(expr)));
    }

    JumpProbes build(Stoichiometry changes, int entries, Predicate<Expr> isContinuous) {
      int[] entryPeaks = new int[peaks];
      for (int k = 0; k < peaks; k++) {
        boolean plain =
            Trees.is(followed.get(k), Kind.COMPARTMENT) && !isContinuous.test(followed.get(k));
        entryPeaks[k] = plain ? ((Ref) followed.get(k)).index() : -1;
        followed.set(k, plain ? Algebra.ZERO : followed.get(k));
      }
      DependencyGraph graph = new DependencyGraph(followed, entries, isContinuous);
      DependencyGraph weighing = new DependencyGraph(weights, entries, isContinuous);
      List<List<Contribution>> steady = lists(counted.size());
      List<List<Contribution>> varying = lists(changes.flows());
      for (Contribution share : shares) {
        boolean fixed = weighing.nodesOf[share.weight].length == 0;
        (fixed ? steady.get(share.total) : varying.get(share.flow)).add(share);
      }
      Switches switches = new Switches(followed, model.parameters().size());
      int[][] moved = graph.affectedBy(changes);
      int compartments = model.compartments().size();
      Predicate<Expr> isCount =
          node -> Trees.is(node, Kind.COMPARTMENT) && ((Ref) node).index() >= compartments;
      Predicate<Expr> moves =
          Trees.containing(isCount.or(isContinuous).or(node -> node instanceof Expr.Time));
      boolean hold = columns.stream().noneMatch(moves);
      boolean plain = hold && columns.stream().allMatch(node -> Trees.is(node, Kind.COMPARTMENT));
      return new JumpProbes(
          entryPeaks,
          graph,
          switches,
          moved,
          weighing,
          steady,
          varying,
          Code.of(plain ? List.of() : columns),
          plain ? columns.stream().mapToInt(node -> ((Ref) node).index()).toArray() : new int[0],
          hold,
          moments,
          finals);
    }

    private static List<List<Contribution>> lists(int count) {
      return Stream.<List<Contribution>>generate(ArrayList::new).limit(count).toList();
    }

    private Expr countAsEntry(Expr node) {
      if (!Trees.is(node, Op.COUNT)) {
        return node;
      }
      counted.add(node.operands().get(0));
      int entry = model.compartments().size() + counted.size() - 1;
      return new Ref(Kind.COMPARTMENT, entry, new Symbol("count"));
    }
  }
}
