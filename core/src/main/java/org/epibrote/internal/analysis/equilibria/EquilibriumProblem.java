package org.epibrote.internal.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.epibrote.internal.analysis.equilibria.EquilibriumSolver.StrainSet;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.CharacteristicRoots;
import org.epibrote.internal.analysis.system.ConservationLaws;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.Equilibrium.Kind;
import org.epibrote.internal.analysis.system.Equilibrium.Stability;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.Linearisation;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * The equilibria of a model at one set of parameters: the conserved totals and strains that
 * constrain them, and the classification of each by its eigenvalues.
 */
public final class EquilibriumProblem {
  /** The most compartments, accumulators apart, for which equilibria are sought. */
  public static final int MAX_COMPARTMENTS = 400;

  /** States that agree to this share are one; it is well above the error of Newton's method. */
  private static final double SAME_STATE = 1e-6;

  private final ModelPoint point;
  private final FlowSystem system;
  private final int[] dynamic;
  private final double[] reference;
  private final double[] scales;
  private final SortedMap<Integer, double[]> totals;
  private final int knownTotals;
  private final int hiddenTotals;
  private final EquilibriumSolver solver;
  private final List<int[]> strains = new ArrayList<>();
  private @Nullable AnalysisFailure unclassified;

  /**
   * @param reference a state that gives the conserved totals their values
   */
  public EquilibriumProblem(ModelPoint point, double[] reference) throws AnalysisFailure {
    this.point = point;
    this.system = point.system();
    this.reference = reference.clone();
    dynamic = system.dynamic();
    if (dynamic.length > MAX_COMPARTMENTS || system.size() > FlowSystem.MAX_MATRIX) {
      throw new AnalysisFailure("size", system.size(), MAX_COMPARTMENTS);
    }
    scales = point.scales();
    // A total is filed under its last compartment: an accumulator, or else an uninfected one.
    int[] order =
        Vectors.sortedBy(
            system.size(), i -> system.isInfected(i) ? 0 : system.isAccumulator(i) ? 2 : 1);
    Linearisation linear = point.linearisation();
    totals = ConservationLaws.conserved(linear.field(), order, linear.extended(scales));
    totals.replaceAll((key, weights) -> Arrays.copyOf(weights, system.size()));
    knownTotals = Vectors.where(dynamic.length, k -> totals.containsKey(dynamic[k])).length;
    hiddenTotals =
        system.hasDelays()
            ? ConservationLaws.conserved(point.field(), dynamic, scales).size() - knownTotals
            : 0;
    solver = new EquilibriumSolver(point.field(), dynamic, totals, this.reference, scales);
    try {
      strains.addAll(point.nextGeneration().strains(point.time(), point.parameters(), scales));
    } catch (AnalysisFailure none) {
      // With no transmission there are no strains, and the search needs none.
    }
  }

  ModelPoint point() {
    return point;
  }

  public EquilibriumSolver solver() {
    return solver;
  }

  double[] scales() {
    return scales;
  }

  List<int[]> strains() {
    return strains;
  }

  /** Whether a stage of fixed length holds people whom the steady equations do not count. */
  public boolean dependsOnHistory() {
    return hiddenTotals > 0;
  }

  /** Why the stability of some equilibrium was not judged. */
  public Optional<AnalysisFailure> unclassified() {
    return Optional.ofNullable(unclassified);
  }

  /** The strains that pass a test are present, and the others absent. */
  StrainSet strainSet(Predicate<int[]> isPresent) {
    List<int[]> present = new ArrayList<>();
    Set<Integer> absent = new HashSet<>();
    for (int[] strain : strains) {
      if (isPresent.test(strain)) {
        present.add(strain);
      } else {
        Arrays.stream(strain).forEach(absent::add);
      }
    }
    return new StrainSet(present, absent);
  }

  public StrainSet strainsOf(double[] state) {
    return strainSet(strain -> Vectors.sum(state, strain) > 0);
  }

  /** The largest difference in any compartment, as a share of its population. */
  public double distance(double[] a, double[] b) {
    double distance = 0;
    for (int i : dynamic) {
      double size = Math.max(scales[i], Math.max(Math.abs(a[i]), Math.abs(b[i])));
      distance = Math.max(distance, Math.abs(a[i] - b[i]) / size);
    }
    return distance;
  }

  /** Whether each compartment agrees to a share of its own size. */
  public boolean agree(double[] a, double[] b, double share) {
    for (int i : dynamic) {
      if (!(Math.abs(a[i] - b[i]) <= share * Math.max(a[i], b[i]) + 1e-10 * scales[i])) {
        return false;
      }
    }
    return true;
  }

  /** False where a rate divides by an empty population. */
  boolean isDefined(double[] state) {
    return Double.isFinite(Vectors.maxAbs(point.field().change(state).net()));
  }

  public boolean isSame(double[] a, double[] b) {
    return agree(a, b, SAME_STATE);
  }

  /** A root with its accumulators filled in. */
  public double[] completed(double[] root) {
    double[] state = Arrays.copyOf(root, system.size());
    int[] accumulators = Vectors.where(state.length, system::isAccumulator);
    if (accumulators.length == 0) {
      return state;
    }
    VectorField.Rates change = point.field().change(state);
    for (int i : accumulators) {
      double[] weights = totals.get(i);
      if (Math.abs(change.net()[i]) > 1e-9 * change.gross()[i]) {
        state[i] = Math.copySign(Double.POSITIVE_INFINITY, change.net()[i]);
      } else if (weights == null) {
        state[i] = Double.NaN;
      } else {
        state[i] = 0;
        double left = Vectors.dot(weights, reference) - Vectors.dot(weights, state);
        state[i] = Math.abs(left) < 1e-12 * scales[i] ? 0 : left;
      }
    }
    return state;
  }

  /** Says what kind of equilibrium a state is, and whether it is stable. */
  public Equilibrium classify(double[] state) {
    Kind kind =
        system.model().infected().isEmpty()
            ? Kind.UNKNOWN
            : Vectors.sum(state, system.infected()) > 0 ? Kind.ENDEMIC : Kind.DISEASE_FREE;
    int lineCount = lineCount(state);
    boolean onLine = lineCount > hiddenTotals;
    try {
      CharacteristicRoots roots =
          point.linearisation().roots(state, dynamic, knownTotals + lineCount);
      return new Equilibrium(
          kind, state, roots.stability(), roots.values(), roots.period(), onLine);
    } catch (AnalysisFailure failure) {
      unclassified = failure;
      return new Equilibrium(kind, state, Stability.NOT_JUDGED, List.of(), Double.NaN, onLine);
    }
  }

  /** How many independent lines of equilibria pass through one. */
  private int lineCount(double[] state) {
    int lineCount = 0;
    for (double[] direction : solver.nullDirections(state)) {
      // A direction is flat at a bifurcation too; a line goes on. Many flat ones are no accident.
      if (lineCount >= 3
          || continuesAlong(state, direction, 1)
          || continuesAlong(state, direction, -1)) {
        lineCount++;
      }
    }
    return lineCount;
  }

  private boolean continuesAlong(double[] state, double[] direction, int sign) {
    double length = 0;
    for (int i : dynamic) {
      length = Math.max(length, Math.abs(direction[i]) / scales[i]);
    }
    double[] moved = state.clone();
    for (int i : dynamic) {
      moved[i] = Math.max(0, moved[i] + sign * 1e-3 * direction[i] / length);
    }
    double[] root = solver.solve(moved, StrainSet.ANY);
    return root != null && distance(root, state) > 1e-4 && distance(root, state) < 1e-2;
  }
}
