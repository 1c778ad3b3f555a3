package org.epibrote.internal.analysis.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.EigenSolver;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField.Transition;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow.End;

/**
 * The matrices F, of new infections, and V, of passages through the infected compartments (van den
 * Driessche and Watmough, 2002). Rows and columns are the infected compartments in order.
 *
 * <p>Their entries are rates per case: in b S I / N only the factor I is differentiated, even if N
 * counts the infected. With no infection that is the plain derivative; during an epidemic it is
 * what the effective reproduction number needs.
 */
public final class NextGeneration {

  /** Terms that cancel to this share, some hundreds of rounding errors, cancel exactly. */
  private static final double ROUNDING = 1e-13;

  /** One flow's share of an entry of F, or else of V: {@code weight} times {@code slope}. */
  public record Entry(boolean isNew, int row, int column, double weight, Expr slope) {}

  /**
   * The matrices at one state.
   *
   * @param relevant the rows from which a new infection can follow
   * @param types those of them in which new infections start
   * @param k cases of each type that one case of each type causes
   */
  public record Matrices(double[][] f, double[][] v, int[] relevant, int[] types, double[][] k) {}

  /** F and V at one state, and the columns whose cases infect. */
  public record Rates(double[][] f, double[][] v, boolean[] transmits) {}

  private final FlowSystem system;
  private final int[] infected;
  private final List<Entry> entries = new ArrayList<>();
  private final ExpressionValues slopes;

  public NextGeneration(FlowSystem system) throws AnalysisFailure {
    this.system = system;
    infected = system.infected();
    if (infected.length == 0) {
      throw new AnalysisFailure("no-infected");
    }
    if (infected.length > FlowSystem.MAX_MATRIX) {
      throw new AnalysisFailure("size.infected", infected.length, FlowSystem.MAX_MATRIX);
    }
    PerCaseRates perCase = new PerCaseRates(system);
    Predicate<Expr> ofHealthy =
        Trees.containing(node -> Trees.is(node, Kind.COMPARTMENT) && !system.isInfected(node));
    Predicate<Expr> hasDelayedInfection =
        Trees.containing(node -> Trees.is(node, Op.DELAY) && ofHealthy.test(node));

    for (int f = 0; f < system.steadyFlows().size(); f++) {
      Optional<Transition> exit = fixedStay(f);
      Transition flow = exit.orElse(system.steadyFlows().get(f));
      // Any other delayed flow ends at the rate of earlier infections, and is counted with them.
      boolean isNew =
          system.infects(f)
              || (system.hasDelays()
                  && exit.isEmpty()
                  && hasDelayedInfection.test(system.delayedFlows().get(f).rate()));
      for (End end : flow.changes()) {
        if (system.isInfected(end.compartment())) {
          for (Map.Entry<Ref, Expr> slope : perCase.slopes(flow.rate()).entrySet()) {
            Expr value = system.oneSided().of(slope.getValue(), slope.getKey());
            double weight = isNew ? end.count() : -end.count();
            add(new Entry(isNew, row(end.compartment()), row(slope.getKey()), weight, value), flow);
          }
        }
      }
    }
    if (entries.stream().noneMatch(Entry::isNew)) {
      throw new AnalysisFailure("no-transmission", system.names(infected));
    }
    slopes = new ExpressionValues(entries.stream().map(Entry::slope).toList());
  }

  /**
   * A compartment whose people are in the stages of a delay must not count them again. Its row
   * keeps only those who are in no stage, and whatever depends on it depends on each stage as well.
   */
  private void add(Entry entry, Transition flow) {
    Set<Ref> own = stagesOf(entry.row);
    if (flow.changes().stream().anyMatch(end -> own.contains(end.compartment()))) {
      if (!entry.isNew && entry.weight > 0) {
        // Any way out will do for a row that nobody enters; without one, V would be singular.
        entries.add(new Entry(false, entry.row, entry.row, entry.weight, entry.slope));
      }
      return;
    }
    entries.add(entry);
    for (Ref stage : stagesOf(entry.column)) {
      entries.add(new Entry(entry.isNew, entry.row, row(stage), entry.weight, entry.slope));
    }
  }

  /**
   * If all who enter a compartment leave it by this flow a fixed time later, the flow with the same
   * mean stay and no delay. R0 depends on that mean alone.
   */
  private Optional<Transition> fixedStay(int flow) {
    Transition exit = system.delayedFlows().get(flow);
    List<End> sources = exit.changes().stream().filter(end -> end.count() < 0).toList();
    if (!Trees.is(exit.rate(), Op.DELAY) || sources.size() != 1) {
      return Optional.empty();
    }
    Ref stage = sources.get(0).compartment();
    List<Transition> others =
        system.delayedFlows().stream()
            .filter(other -> other != exit && other.touches(stage::equals))
            .toList();
    List<Expr> delayed = exit.rate().operands();
    boolean isWhole =
        others.size() == 1
            && others.get(0).changes().contains(new End(stage, 1))
            && Trees.refs(delayed.get(1)).stream().allMatch(ref -> ref.kind() == Kind.PARAMETER)
            && Printer.print(others.get(0).rate()).equals(Printer.print(delayed.get(0)));
    return isWhole
        ? Optional.of(new Transition(Algebra.divide(stage, delayed.get(1)), exit.changes()))
        : Optional.empty();
  }

  private Set<Ref> stagesOf(int row) {
    return system.structure().delayStages().getOrDefault(system.ref(infected[row]), Set.of());
  }

  private int row(Ref compartment) {
    return Arrays.binarySearch(infected, compartment.index());
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The compartments of some rows. */
  public int[] compartments(int... rows) {
    return Vectors.select(infected, rows);
  }

  /** The sets of infected compartments that can keep an infection going among themselves. */
  public List<int[]> strains(double time, double[] parameters, double[] sizes) {
    // Unequal shares, so that no factor such as 1 - S / N happens to vanish.
    double[] state = new double[sizes.length];
    Arrays.setAll(state, i -> sizes[i] / (sizes.length + 1.3 + i));
    slopes.compute(time, parameters, state);
    double[][] links = new double[infected.length][infected.length];
    boolean[][] infects = new boolean[infected.length][infected.length];
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      if (entry.isNew ? slopes.result(e) != 0 : entry.weight * slopes.result(e) < 0) {
        links[entry.row][entry.column] = 1;
        infects[entry.row][entry.column] |= entry.isNew;
      }
    }
    List<int[]> strains = new ArrayList<>();
    for (int[] block : Vectors.irreducibleBlocks(links)) {
      boolean spreads = false;
      for (int i : block) {
        for (int j : block) {
          spreads |= infects[i][j];
        }
      }
      if (spreads) {
        strains.add(compartments(block));
      }
    }
    return strains;
  }

  /** F and V alone, which exist even at a moment when cases have no way out. */
  public Rates rates(double time, double[] parameters, double[] state) throws AnalysisFailure {
    slopes.compute(time, parameters, state);
    int size = infected.length;
    double[][] f = new double[size][size];
    double[][] v = new double[size][size];
    boolean[] transmits = new boolean[size];
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      double[] row = (entry.isNew ? f : v)[entry.row];
      double term = entry.weight * slopes.result(e);
      if (!Double.isFinite(term)) {
        throw new AnalysisFailure("undefined");
      }
      double sum = row[entry.column] + term;
      row[entry.column] = Math.abs(sum) < ROUNDING * Math.abs(term) ? 0 : sum;
      // Also where a stage of fixed length cancels the entry: its cases infect all the same.
      transmits[entry.column] |= entry.isNew && term != 0;
    }
    return new Rates(f, v, transmits);
  }

  /** The spectral radius of the next-generation matrix at a state. */
  public double radius(double time, double[] parameters, double[] state) throws AnalysisFailure {
    return EigenSolver.radius(at(time, parameters, state).k());
  }

  public Matrices at(double time, double[] parameters, double[] state) throws AnalysisFailure {
    Rates rates = rates(time, parameters, state);
    double[][] f = rates.f;
    int[] relevant = Vectors.reachable(rates.v, rates.transmits, true);
    int[] types =
        Vectors.where(infected.length, i -> rates.transmits[i] && Vectors.maxAbs(f[i]) > 0);
    double[][] sojournTimes = sojournTimes(rates.v, relevant, types);
    double[][] k = new double[types.length][types.length];
    for (int b = 0; b < types.length; b++) {
      double[] sojourn = sojournTimes[b];
      int[] visited = Vectors.where(sojourn.length, j -> sojourn[j] != 0);
      for (int a = 0; a < types.length; a++) {
        for (int j : visited) {
          k[a][b] += f[types[a]][relevant[j]] * sojourn[j];
        }
        if (k[a][b] < 0) {
          throw new AnalysisFailure("signs", system.names(infected[types[a]]));
        }
      }
    }
    return new Matrices(f, rates.v, relevant, types, k);
  }

  /** For a new case of each type, the time that it spends in each relevant compartment. */
  private double[][] sojournTimes(double[][] v, int[] relevant, int[] types)
      throws AnalysisFailure {
    int size = relevant.length;
    RowReduction exits =
        new RowReduction(Vectors.select(v, relevant, relevant), size, RowReduction.CANCELLED);
    if (exits.nullity() > 0) {
      int stuck = relevant[exits.nullVectors().firstKey()];
      throw new AnalysisFailure("no-exit", system.names(infected[stuck]));
    }
    double[][] sojournTimes = new double[types.length][];
    for (int b = 0; b < types.length; b++) {
      double[] one = new double[size];
      one[Arrays.binarySearch(relevant, types[b])] = 1;
      sojournTimes[b] = exits.solve(one);
      double noise = ROUNDING * Vectors.maxAbs(sojournTimes[b]);
      for (int i = 0; i < size; i++) {
        if (sojournTimes[b][i] < -noise) {
          throw new AnalysisFailure("signs", system.names(infected[relevant[i]]));
        }
        sojournTimes[b][i] = Math.max(0, sojournTimes[b][i]);
      }
    }
    return sojournTimes;
  }

  /** Differentiates the factors that vanish with the infection, and holds the others still. */
  private static final class PerCaseRates {
    private final FlowSystem system;
    private final Gradients gradients;
    private final IdentityHashMap<Expr, SortedMap<Ref, Expr>> known = new IdentityHashMap<>();

    PerCaseRates(FlowSystem system) {
      this.system = system;
      this.gradients = new Gradients(system::isInfected);
    }

    SortedMap<Ref, Expr> slopes(Expr rate) {
      SortedMap<Ref, Expr> slopes = known.get(rate);
      if (slopes == null) {
        slopes = rate instanceof Apply node ? through(node) : gradients.of(rate);
        known.put(rate, slopes);
      }
      return slopes;
    }

    private SortedMap<Ref, Expr> through(Apply node) {
      SortedMap<Ref, Expr> slopes = new TreeMap<>();
      boolean isProduct = node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE;
      if (node.op() == Op.ADD) {
        for (Expr term : node.operands()) {
          for (Map.Entry<Ref, Expr> slope : slopes(term).entrySet()) {
            slopes.merge(slope.getKey(), slope.getValue(), Algebra::add);
          }
        }
      } else if (node.op() == Op.IF || node.op() == Op.MIN || node.op() == Op.MAX) {
        return guarded(node);
      } else if (isProduct && vanishes(node.operand(0))) {
        slopes.putAll(slopes(node.operand(0)));
        slopes.replaceAll((ref, slope) -> Algebra.apply(node.op(), slope, node.operand(1)));
      } else if (node.op() == Op.MULTIPLY && vanishes(node.operand(1))) {
        slopes.putAll(slopes(node.operand(1)));
        slopes.replaceAll((ref, slope) -> Algebra.multiply(node.operand(0), slope));
      } else {
        return gradients.of(node);
      }
      return slopes;
    }

    /** A guard passes on the rates per case of the branch that it takes. */
    private SortedMap<Ref, Expr> guarded(Apply node) {
      List<Expr> parts = node.operands();
      if (node.op() != Op.IF && parts.size() > 2) {
        return gradients.of(node);
      }
      Expr condition =
          node.op() == Op.IF
              ? parts.get(0)
              : Algebra.apply(node.op() == Op.MIN ? Op.AT_MOST : Op.AT_LEAST, parts);
      SortedMap<Ref, Expr> then = slopes(parts.get(parts.size() - 2));
      SortedMap<Ref, Expr> otherwise = slopes(parts.get(parts.size() - 1));
      SortedMap<Ref, Expr> slopes = new TreeMap<>(then);
      slopes.putAll(otherwise);
      slopes.replaceAll(
          (ref, either) ->
              Algebra.choose(
                  condition,
                  then.getOrDefault(ref, Algebra.ZERO),
                  otherwise.getOrDefault(ref, Algebra.ZERO)));
      return slopes;
    }

    private boolean vanishes(Expr expr) {
      return Algebra.is(system.withoutInfection(expr), 0);
    }
  }
}
