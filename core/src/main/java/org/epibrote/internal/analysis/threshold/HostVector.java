package org.epibrote.internal.analysis.threshold;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Arnoldi;
import org.epibrote.internal.analysis.numerics.EigenSolver;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.IterativeNextGeneration;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration.Matrices;
import org.epibrote.internal.analysis.system.VectorField;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow.End;
import org.hipparchus.util.MathArrays;

/**
 * Recognises an infection that passes through a vector, and computes its type-reproduction number
 * (Roberts and Heesterbeek, 2003).
 */
public final class HostVector {
  private static final int HAS_HEALTHY = 1;
  private static final int RECOVERS = 2;

  /** Fewer new cases than this come only from the tiny seed at which slopes are taken. */
  private static final double TRACE = 1e-50;

  private HostVector() {}

  public static Optional<Transmission.TypeReproduction> typeReproduction(ModelPoint point)
      throws AnalysisFailure {
    FlowSystem system = point.system();
    int[] populations = system.populations();
    if (system.infectsOnePopulation()) {
      return Optional.empty();
    }
    double[] state = point.diseaseFreeState();
    Matrices matrices = system.isLarge() ? null : point.matrices(state);
    UnaryOperator<double[]> k =
        matrices == null
            ? point.iterative().at(point.time(), point.parameters(), state)::next
            : cases -> Vectors.product(matrices.k(), cases);
    int[] types =
        matrices == null
            ? system.infected()
            : point.nextGeneration().compartments(matrices.types());
    double[] reached = k.apply(Vectors.filled(types.length, 1));
    IntPredicate isType = a -> matrices != null || reached[a] > TRACE;
    int[] hostScores = hostScores(system);
    int host =
        system.model().infected().stream()
            .filter(ref -> Arrays.binarySearch(types, ref.index()) >= 0)
            .map(ref -> populations[ref.index()])
            .reduce((first, other) -> hostScores[other] > hostScores[first] ? other : first)
            .orElse(-1);
    int[] people =
        Vectors.where(types.length, a -> isType.test(a) && populations[types[a]] == host);
    int[] others =
        Vectors.where(types.length, a -> isType.test(a) && populations[types[a]] != host);
    double[] fromPeople = k.apply(indicator(types.length, people));
    double[] fromOthers = k.apply(indicator(types.length, others));
    boolean onlyBetween = isZero(fromPeople, people) && isZero(fromOthers, others);
    // Populations that each spread it among themselves are groups that mix, not host and vector.
    if (isZero(fromOthers, people)
        || isZero(fromPeople, others)
        || !(isZero(fromPeople, people) || isZero(fromOthers, others))) {
      return Optional.empty();
    }
    boolean isTied =
        Arrays.stream(others).anyMatch(a -> hostScores[populations[types[a]]] == hostScores[host]);
    return Optional.of(
        new Transmission.TypeReproduction(
            matrices == null
                ? iterated(k, types.length, people, others)
                : number(matrices.k(), people, others),
            system.names(Vectors.select(types, people)),
            system.names(Vectors.select(types, others)),
            isTied && onlyBetween,
            Arrays.stream(others)
                .allMatch(
                    a -> hostScores[populations[types[a]]] == 0 && isShedInto(system, types[a]))));
  }

  /** Whether a compartment gains regardless of how full it is, unlike a share of mosquitoes. */
  private static boolean isShedInto(FlowSystem system, int compartment) {
    Expr.Ref own = system.ref(compartment);
    return system.steadyFlows().stream()
        .anyMatch(flow -> flow.addsTo(own::equals) && !Trees.refs(flow.rate()).contains(own));
  }

  /** The spectral radius of K_pp + K_po (1 - K_oo)⁻¹ K_op. */
  private static double number(double[][] k, int[] people, int[] others) throws AnalysisFailure {
    double[][] among = Vectors.select(k, others, others);
    if (EigenSolver.radius(among) >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    RowReduction chains = new RowReduction(Vectors.identityLess(1, among), others.length, 0);
    double[][] typeReproduction = Vectors.select(k, people, people);
    double[][] back = Vectors.select(k, people, others);
    for (int b = 0; b < people.length; b++) {
      int column = people[b];
      double[] vectors =
          chains.solve(Arrays.stream(others).mapToDouble(a -> k[a][column]).toArray());
      for (int a = 0; a < people.length; a++) {
        typeReproduction[a][b] += Vectors.dot(back[a], vectors);
      }
    }
    return EigenSolver.radius(typeReproduction);
  }

  /** How like people each population is: people recover, mosquitoes do not, water is never well. */
  public static int[] hostScores(FlowSystem system) {
    int[] populations = system.populations();
    int[] hostScores = new int[populations.length];
    for (int i : Vectors.where(populations.length, i -> !system.isInfected(i))) {
      hostScores[populations[i]] = HAS_HEALTHY;
    }
    for (VectorField.Transition flow : system.steadyFlows()) {
      boolean leadsToHealth = flow.addsTo(to -> !system.isInfected(to));
      for (End from : flow.changes()) {
        if (leadsToHealth && from.count() < 0 && system.isInfected(from.compartment())) {
          hostScores[populations[from.compartment().index()]] = RECOVERS;
        }
      }
    }
    return hostScores;
  }

  /** The same by products alone: the cases among the others are followed until they die out. */
  private static double iterated(UnaryOperator<double[]> k, int size, int[] people, int[] others)
      throws AnalysisFailure {
    double[] ofPeople = indicator(size, people);
    double[] ofOthers = indicator(size, others);
    double tolerance = IterativeNextGeneration.TOLERANCE;
    if (Arnoldi.rightmost(
                cases -> MathArrays.ebeMultiply(k.apply(cases), ofOthers), ofOthers, tolerance)
            .value()
        >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    UnaryOperator<double[]> round =
        cases -> {
          double[] sum = new double[size];
          for (double[] left = cases; Vectors.maxAbs(left) > 1e-14 * Vectors.maxAbs(sum); ) {
            Cancellation.check();
            double[] next = k.apply(left);
            Arrays.setAll(sum, a -> sum[a] + ofPeople[a] * next[a]);
            left = MathArrays.ebeMultiply(next, ofOthers);
          }
          return sum;
        };
    return Arnoldi.rightmost(round, ofPeople, tolerance).value();
  }

  private static double[] indicator(int size, int[] members) {
    double[] indicator = new double[size];
    Arrays.stream(members).forEach(a -> indicator[a] = 1);
    return indicator;
  }

  private static boolean isZero(double[] cases, int[] rows) {
    return Vectors.sum(cases, rows) < TRACE;
  }
}
