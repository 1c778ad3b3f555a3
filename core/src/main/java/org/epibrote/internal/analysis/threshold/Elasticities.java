package org.epibrote.internal.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.EigenSolver;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration.Entry;
import org.epibrote.internal.analysis.system.NextGeneration.Matrices;
import org.epibrote.internal.analysis.system.Slopes;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Parameter;

/**
 * d ln R0 / d ln p for every parameter at once. With F u = R0 V u and w F = R0 w V, a change in the
 * matrices changes R0 by w (dF - R0 dV) u / (w V u), and that is differentiated exactly. Only the
 * shift of the disease-free state comes from differences, for the parameters that can move it.
 */
public final class Elasticities {

  /** A relative step at which a central difference balances rounding and truncation error. */
  private static final double DIFFERENCE_STEP = 3e-5;

  /** A smaller elasticity is within the error of the differences, and is given as zero. */
  private static final double NOISE = 1e-9;

  private final ModelPoint point;
  private final double[] parameters;
  private final double r0;

  private Elasticities(ModelPoint point) throws AnalysisFailure {
    this.point = point;
    this.parameters = point.parameters().clone();
    this.r0 = point.r0();
  }

  /** By parameter; NaN where R0 has a corner, as it does where two strains tie. */
  public static double[] of(ModelPoint point) throws AnalysisFailure {
    Elasticities elasticities = new Elasticities(point);
    if (elasticities.r0 == 0) {
      throw new AnalysisFailure("zero");
    }
    try {
      double[] found =
          point.system().isLarge()
              ? elasticities.byIteration()
              : elasticities.isTied()
                  ? elasticities.byDifferences()
                  : elasticities.from(elasticities.slopes(point.diseaseFreeState()));
      Arrays.setAll(found, p -> Math.abs(found[p]) < NOISE ? 0 : found[p]);
      return found;
    } finally {
      point.setInputs(Inputs.NONE);
    }
  }

  private boolean isTied() throws AnalysisFailure {

    double[][] k = point.matrices(point.diseaseFreeState()).k();
    int leaders = 0;
    for (int[] block : Vectors.irreducibleBlocks(k)) {
      leaders += EigenSolver.radius(Vectors.select(k, block, block)) > r0 * (1 - 1e-6) ? 1 : 0;
    }
    return leaders > 1;
  }

  private double[] byDifferences() throws AnalysisFailure {
    double[] found = new double[parameters.length];
    for (int p = 0; p < found.length; p++) {
      nudge(p, 1);
      double up = (point.r0() / r0 - 1) / DIFFERENCE_STEP;
      nudge(p, -1);
      double down = (1 - point.r0() / r0) / DIFFERENCE_STEP;
      found[p] = Math.abs(up - down) < 1e-3 * (1e-3 + Math.abs(up)) ? (up + down) / 2 : Double.NaN;
    }
    return found;
  }

  private void nudge(int parameter, int side) {
    point.setInputs(
        List.of(point.model().parameters().get(parameter).ref()),
        parameters[parameter] * (1 + side * DIFFERENCE_STEP));
  }

  /** Where strains tie, a parameter has an elasticity only if it is the same for each of them. */
  private double[] byIteration() throws AnalysisFailure {
    List<Slopes> slopes =
        point.iterative().slopes(point.time(), parameters, point.diseaseFreeState());
    double[] found = from(slopes.get(0));
    if (slopes.size() > 1) {
      double[] ofOne = from(slopes.get(1));
      Arrays.setAll(found, p -> Math.abs(found[p] - ofOne[p]) < 1e-6 ? found[p] : Double.NaN);
    }
    return found;
  }

  /**
   * A parameter's effect through the disease-free state takes a search for that state. A large
   * model needs none if no flow moves its uninfected; if one does, the parameters with strata get
   * NaN.
   */
  private double[] from(Slopes slopes) {
    point.setInputs(Inputs.NONE);
    boolean isLarge = point.system().isLarge();
    boolean searches = !isLarge || !point.diseaseFree().field().transitions().isEmpty();
    double[] byStart =
        searches
            ? new double[point.system().size()]
            : point.diseaseFree().slopesByStart(slopes.byCompartment(), point.start());
    double[] found = new Slopes(slopes.byParameter(), byStart).throughDefinitions(point.model());
    BitSet shifting = searches ? movingState() : new BitSet();
    for (Parameter parameter : point.model().parameters()) {
      int p = parameter.ref().index();
      found[p] = parameters[p] == 0 ? 0 : found[p] * parameters[p] / r0;
      if (parameters[p] != 0 && shifting.get(p)) {
        boolean isTooCostly = isLarge && !parameter.ref().symbol().strata().isEmpty();
        found[p] += isTooCostly ? Double.NaN : AnalysisFailure.orNaN(() -> shift(p, slopes) / r0);
      }
    }
    return found;
  }

  /** The parameters that the disease-free state can depend on. */
  private BitSet movingState() {
    BitSet moving = new BitSet();
    Arrays.stream(point.diseaseFree().parametersUsed()).forEach(moving::set);
    List<Ref> order = Dependencies.order(point.model());
    for (int k = order.size() - 1; k >= 0; k--) {
      Ref ref = order.get(k);
      if (ref.kind() == Kind.COMPARTMENT
          || (ref.kind() == Kind.PARAMETER && moving.get(ref.index()))) {
        Trees.refs(point.system().inlined(point.model().quantity(ref).definition())).stream()
            .filter(read -> read.kind() == Kind.PARAMETER)
            .forEach(read -> moving.set(read.index()));
      }
    }
    return moving;
  }

  /**
   * dR0 / d ln p through the disease-free state alone. A small change may do away with that state.
   */
  private double shift(int parameter, Slopes slopes) throws AnalysisFailure {
    double difference = 0;
    for (int side = -1; side <= 1; side += 2) {
      nudge(parameter, side);
      difference += side * Vectors.dot(slopes.byCompartment(), point.diseaseFreeState());
    }
    return difference / (2 * DIFFERENCE_STEP);
  }

  private Slopes slopes(double[] state) throws AnalysisFailure {
    SortedMap<Ref, Expr> gradient =
        new Gradients(ref -> true).of(firstOrder(point.matrices(state)));
    ExpressionValues values = new ExpressionValues(List.copyOf(gradient.values()));
    values.compute(point.time(), parameters, state);
    Slopes slopes = new Slopes(new double[parameters.length], new double[state.length]);
    int position = 0;
    for (Ref ref : gradient.keySet()) {
      (ref.kind() == Kind.PARAMETER ? slopes.byParameter() : slopes.byCompartment())[ref.index()] =
          values.result(position++);
    }
    return slopes;
  }

  /** An expression whose changes are, to first order, those of R0. */
  private Expr firstOrder(Matrices matrices) throws AnalysisFailure {
    double[] u = eigenvector(matrices, false);
    double[] w = eigenvector(matrices, true);
    double norm = Vectors.dot(w, Vectors.product(matrices.v(), u));
    List<Expr> terms = new ArrayList<>();
    for (Entry entry : point.nextGeneration().entries()) {
      double weight = w[entry.row()] * entry.weight() * u[entry.column()] / norm;
      terms.add(
          Algebra.multiply(
              new Expr.Num(entry.isNew() ? weight : -r0 * weight),
              point.system().withoutInfection(entry.slope())));
    }
    return Algebra.sum(terms);
  }

  /** By inverse iteration, with a shift just above R0. */
  private double[] eigenvector(Matrices matrices, boolean left) {
    int[] rows = matrices.relevant();
    double[][] v = new double[rows.length][rows.length];
    double[][] shifted = new double[rows.length][rows.length];
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b < rows.length; b++) {
        int i = rows[left ? b : a];
        int j = rows[left ? a : b];
        v[a][b] = matrices.v()[i][j];
        shifted[a][b] = r0 * (1 + 1e-10) * v[a][b] - matrices.f()[i][j];
      }
    }
    RowReduction elimination = new RowReduction(shifted, rows.length, 0);
    double[] vector = elimination.solve(Vectors.filled(rows.length, 1));
    for (int step = 0; step < 3; step++) {
      vector =
          elimination.solve(Vectors.product(v, Vectors.scaled(vector, 1 / Vectors.maxAbs(vector))));
    }
    double[] whole = new double[matrices.v().length];
    for (int a = 0; a < rows.length; a++) {
      whole[rows[a]] = vector[a] / Vectors.maxAbs(vector);
    }
    return whole;
  }
}
