package org.epibrote.internal.analysis.system;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Arnoldi;
import org.epibrote.internal.analysis.numerics.SparseMatrix;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.model.Flow.End;
import org.hipparchus.util.MathArrays;

/**
 * The next-generation matrix of a large model, known only by its products with vectors: F through
 * {@link FlowJacobian}, and the inverse of V by sweeps over a sparse matrix. Vectors run over the
 * infected compartments in order. It serves one thread.
 */
public final class IterativeNextGeneration {
  /** Near rounding, since elasticities are only as good as the eigenvectors. */
  public static final double TOLERANCE = 1e-11;

  /** A smaller share of the leading eigenvectors may be only their error. */
  private static final double TIED_SHARE = 1e-6;

  private final FlowSystem system;
  private final ComputationalGraph graph;
  private final FlowJacobian jacobian;
  private final int[] infected;

  /** What each flow adds to each row, for the new infections and for the other flows. */
  private final SparseMatrix infections = new SparseMatrix();

  private final SparseMatrix passages = new SparseMatrix();
  private final SparseMatrix v = new SparseMatrix();
  private final SparseMatrix vTransposed = new SparseMatrix();
  private final double[] exits;

  /** The time, parameters and state at which the slopes were last taken. */
  private double[] position = new double[0];

  /** The eigenvector last found, which starts the next search. */
  private double[] guess;

  private double radius = Double.NaN;
  private double radiusTolerance;
  private double growthRate = Double.NaN;

  /** The model must have no delays. */
  IterativeNextGeneration(FlowSystem system) throws AnalysisFailure {
    this.system = system;
    infected = system.infected();
    if (system.infections().length == 0) {
      throw new AnalysisFailure(
          infected.length == 0 ? "no-infected" : "no-transmission", system.names(infected));
    }
    graph = new ComputationalGraph(system.model(), false);
    jacobian = new FlowJacobian(graph, system);
    exits = new double[infected.length];
    guess = new double[infected.length];
    for (int f = 0; f < graph.flows(); f++) {
      SparseMatrix kind = system.infects(f) ? infections : passages;
      for (End end : system.steadyFlows().get(f).changes()) {
        if (system.isInfected(end.compartment())) {
          kind.add(Arrays.binarySearch(infected, end.compartment().index()), end.count());
        }
      }
      infections.endRow();
      passages.endRow();
    }
  }

  /** Takes F and V at a state. */
  public IterativeNextGeneration at(double time, double[] parameters, double[] state)
      throws AnalysisFailure {
    double[] next = MathArrays.concatenate(new double[] {time}, parameters, state);
    if (!Arrays.equals(next, position)) {
      position = new double[0];
      radius = Double.NaN;
      growthRate = Double.NaN;
      jacobian.moveTo(time, parameters, state);
      assembleV();
      position = next;
    }
    return this;
  }

  private void assembleV() throws AnalysisFailure {
    List<Map<Integer, Double>> rows =
        Stream.<Map<Integer, Double>>generate(HashMap::new).limit(exits.length).toList();
    List<Map<Integer, Double>> columns =
        Stream.<Map<Integer, Double>>generate(HashMap::new).limit(exits.length).toList();
    for (int f = 0; f < graph.flows(); f++) {
      int flow = f;
      passages.forEachIn(
          f,
          (row, count) ->
              jacobian
                  .slopes(flow)
                  .forEach(
                      (column, slope) -> {
                        rows.get(row).merge(column, -count * slope, Double::sum);
                        columns.get(column).merge(row, -count * slope, Double::sum);
                      }));
    }
    double[] transmits = fTransposed(Vectors.filled(exits.length, 1));
    v.clear();
    vTransposed.clear();
    for (int i = 0; i < exits.length; i++) {
      exits[i] = rows.get(i).getOrDefault(i, 0.0);
      if (!(exits[i] > 0)) {
        if (transmits[i] > Math.sqrt(OneSidedDerivatives.FEW)
            || columns.get(i).values().stream().anyMatch(value -> value < 0)) {
          throw new AnalysisFailure("no-exit", system.names(infected[i]));
        }
        // Cases that infect nobody may stay for any time.
        exits[i] = 1;
        rows.get(i).put(i, 1.0);
        columns.get(i).put(i, 1.0);
      }
      rows.get(i).forEach(v::add);
      v.endRow();
      columns.get(i).forEach(vTransposed::add);
      vTransposed.endRow();
    }
  }

  private double[] gains(SparseMatrix flows, double[] changes) {
    double[] gains = new double[infected.length];
    for (int f = 0; f < flows.rows(); f++) {
      flows.addRowTo(f, jacobian.change(f, changes), gains);
    }
    return gains;
  }

  private double[] fTransposed(double[] weights) {
    return jacobian.slopes(
        IntStream.range(0, infections.rows())
            .mapToDouble(f -> infections.rowTimes(f, weights))
            .toArray());
  }

  /** The next generation of some new cases. */
  public double[] next(double[] cases) {
    return gains(infections, jacobian.changes(v.solve(exits, cases)));
  }

  /** The spectral radius, to a relative tolerance. */
  public double radius(double tolerance) throws AnalysisFailure {
    if (Double.isNaN(radius) || tolerance < radiusTolerance) {
      radiusTolerance = tolerance;
      // A trace of every row keeps a strain that has overtaken the last leader from being missed.
      double trace = Vectors.maxAbs(guess) > 0 ? 1e3 * tolerance / Math.sqrt(guess.length) : 1;
      Arnoldi.Eigenpair found =
          Arnoldi.rightmost(
              this::next,
              Arrays.stream(guess).map(each -> Math.abs(each) + trace).toArray(),
              tolerance);
      guess = found.vector();
      radius = found.value() < Math.sqrt(OneSidedDerivatives.FEW) ? 0 : found.value();
    }
    return radius;
  }

  /** The rightmost eigenvalue of F - V. */
  public double growthRate() throws AnalysisFailure {
    if (Double.isNaN(growthRate)) {
      UnaryOperator<double[]> product =
          cases -> {
            double[] changes = jacobian.changes(cases);
            return MathArrays.ebeAdd(gains(infections, changes), gains(passages, changes));
          };
      growthRate =
          Arnoldi.rightmost(product, Vectors.filled(infected.length, 1), TOLERANCE).value();
    }
    return growthRate;
  }

  /**
   * With F u = R0 V u and w F = R0 w V, R0 changes as w (F - R0 V) u does, over w V u. That is a
   * sum of the flows' rates with very few cases in the proportions u, so one reverse pass gives all
   * slopes.
   *
   * @return one set; or, where strains tie, those of a mixture of them and those of one alone
   */
  public List<Slopes> slopes(double time, double[] parameters, double[] state)
      throws AnalysisFailure {
    double r0 = at(time, parameters, state).radius(TOLERANCE);
    double[] start = Vectors.filled(infected.length, 1);
    double[] w =
        Arnoldi.rightmost(
                weights -> vTransposed.solve(exits, fTransposed(weights)), start, TOLERANCE)
            .vector();
    double[] u = v.solve(exits, guess);
    double[] beside = state.clone();
    for (int row = 0; row < infected.length; row++) {
      beside[infected[row]] = OneSidedDerivatives.FEW * Math.max(0, u[row]);
    }
    graph.evaluate(time, parameters, beside);
    return Stream.concat(Stream.of(w), ofOneStrain(w).stream())
        .map(weights -> backPropagated(weights, r0))
        .toList();
  }

  /** The left eigenvector on the rows that one leading case can reach, if others lead as well. */
  private Optional<double[]> ofOneStrain(double[] w) {
    double[] shares = MathArrays.ebeMultiply(w, guess);
    double total = Arrays.stream(shares).sum();
    double[] reached = new double[w.length];
    reached[Vectors.sortedBy(w.length, i -> -shares[i])[0]] = 1;
    while (Vectors.dot(reached, shares) < (1 - TIED_SHARE) * total) {
      Cancellation.check();
      double[] next = next(reached);
      int[] added =
          Vectors.where(
              w.length, i -> reached[i] == 0 && next[i] > Math.sqrt(OneSidedDerivatives.FEW));
      if (added.length == 0) {
        return Optional.of(MathArrays.ebeMultiply(w, reached));
      }
      Arrays.stream(added).forEach(i -> reached[i] = 1);
    }
    return Optional.empty();
  }

  private Slopes backPropagated(double[] w, double r0) {
    double norm = OneSidedDerivatives.FEW * Vectors.dot(w, guess);
    double[] adjoints = new double[graph.size()];
    for (int f = 0; f < graph.flows(); f++) {
      adjoints[graph.node(Kind.FLOW, f)] =
          (infections.rowTimes(f, w) + r0 * passages.rowTimes(f, w)) / norm;
    }
    graph.backPropagate(adjoints);
    double[] byCompartment = graph.get(Kind.COMPARTMENT, adjoints);
    Arrays.stream(infected).forEach(i -> byCompartment[i] = 0);
    return new Slopes(graph.get(Kind.PARAMETER, adjoints), byCompartment);
  }
}
