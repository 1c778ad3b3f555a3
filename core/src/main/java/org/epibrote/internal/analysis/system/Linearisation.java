package org.epibrote.internal.analysis.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.EigenSolver;
import org.epibrote.internal.analysis.numerics.Eigenvalue;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField.Transition;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow.End;

/**
 * How small departures from an equilibrium grow, with the delays in. Each delay is a variable of
 * its own, after the compartments, whose "rate of change" is the quantity that it delays.
 *
 * <p>The past of each delayed quantity is held at Chebyshev points, which turns the characteristic
 * equation into an eigenvalue problem (Breda, Maset and Vermiglio, 2005). There are enough points
 * for every root that could have a positive real part.
 */
public final class Linearisation {

  /** The Schur form takes cubic time, and a search for equilibria needs many. */
  private static final int MAX_ROWS = 400;

  /** Chebyshev points beyond those that the bound on the roots calls for, to make them accurate. */
  private static final int SPARE_POINTS = 12;

  private final int size;
  private final VectorField field;

  /** For each delay, its quantity at rest and then its lag. */
  private final ExpressionValues steadyDelays;

  private double time;
  private double[] parameters = new double[0];

  Linearisation(FlowSystem system, VectorField steady) {
    size = system.size();
    List<Expr> atRest = new ArrayList<>();
    field = system.hasDelays() ? lagged(system, atRest) : steady;
    steadyDelays = new ExpressionValues(atRest);
  }

  private static VectorField lagged(FlowSystem system, List<Expr> atRest) {
    List<Transition> transitions = new ArrayList<>();
    Map<String, Ref> delays = new HashMap<>();
    UnaryOperator<Expr> named =
        Trees.rewriting(
            node -> {
              if (!Trees.is(node, Op.DELAY)) {
                return node;
              }
              String key = Printer.print(node);
              if (!delays.containsKey(key)) {
                int index = system.size() + delays.size();
                Ref ref = new Ref(Kind.COMPARTMENT, index, new Symbol("#" + index));
                delays.put(key, ref);
                transitions.add(new Transition(node.operands().get(0), List.of(new End(ref, 1))));
                atRest.addAll(node.operands().subList(0, 2));
              }
              return delays.get(key);
            });
    for (Transition flow : system.delayedFlows()) {
      Expr rate = named.apply(flow.rate());
      transitions.add(new Transition(rate, flow.changes()));
    }
    return new VectorField(system.size() + delays.size(), transitions, system.oneSided());
  }

  void use(double time, double[] parameters) {
    this.time = time;
    this.parameters = parameters;
    field.setParameters(time, parameters);
  }

  /** The flows, in terms of the compartments and the delays. */
  public VectorField field() {
    return field;
  }

  /** A state, followed by what each delay gives if it has always been so. */
  public double[] extended(double[] state) {
    double[] extended = Arrays.copyOf(state, field.size());
    // Inner delays come first, so each pass settles at least one more level of nesting.
    double[] before = new double[0];
    while (!Arrays.equals(before, extended)) {
      before = extended.clone();
      steadyDelays.compute(time, parameters, before);
      for (int k = size; k < extended.length; k++) {
        extended[k] = steadyDelays.result(2 * (k - size));
      }
    }
    return extended;
  }

  /**
   * The rightmost roots for some compartments and for all that act on them.
   *
   * @param knownZeros how many roots to leave out, as being zeros of lines and conserved totals
   */
  public CharacteristicRoots roots(double[] state, int[] compartments, int knownZeros)
      throws AnalysisFailure {
    if (field.size() > FlowSystem.MAX_MATRIX) {
      throw new AnalysisFailure("size", field.size(), FlowSystem.MAX_MATRIX);
    }
    double[][] jacobian = field.jacobian(extended(state));
    boolean[] marked = new boolean[field.size()];
    for (int i : compartments) {
      marked[i] = true;
    }
    int[] involved = Vectors.reachable(jacobian, marked, true);
    double[][] matrix = Vectors.select(jacobian, involved, involved);
    if (!Vectors.isFinite(matrix)) {
      throw new AnalysisFailure("undefined");
    }
    List<Eigenvalue> roots = new ArrayList<>();
    for (int[] block : Vectors.irreducibleBlocks(matrix)) {
      int[] members = Vectors.select(involved, block);
      int real = Vectors.where(members.length, k -> members[k] < size).length;
      double[][] part = Vectors.select(matrix, block, block);
      if (real > MAX_ROWS) {
        throw new AnalysisFailure("size", real, MAX_ROWS);
      } else if (real == block.length) {
        roots.addAll(EigenSolver.of(part));
      } else if (real > 0) {
        double[] lags = new double[block.length];
        for (int k = real; k < lags.length; k++) {
          lags[k] = steadyDelays.result(2 * (members[k] - size) + 1);
        }
        roots.addAll(delayed(part, real, lags));
      }
    }
    return CharacteristicRoots.without(knownZeros, roots);
  }

  /** The roots of a block whose first {@code real} variables are compartments. */
  private static List<Eigenvalue> delayed(double[][] block, int real, double[] lags)
      throws AnalysisFailure {
    double rootBound = rootBound(block, real);
    int[] points = new int[block.length];
    int rows = real;
    double trusted = Double.POSITIVE_INFINITY;
    for (int k = real; k < block.length; k++) {
      if (lags[k] > 0) {
        points[k] = (int) Math.min(MAX_ROWS, Math.ceil(rootBound * lags[k])) + SPARE_POINTS;
        trusted = Math.min(trusted, (points[k] - SPARE_POINTS / 2.0) / lags[k]);
        rows += points[k];
      }
    }
    if (rows > MAX_ROWS) {
      throw new AnalysisFailure("delays");
    }
    // What each variable is in terms of the rows: a compartment, or the far end of a history.
    double[][] expansions = new double[block.length][rows];
    double[][] matrix = new double[rows][];
    int next = real;
    for (int k = 0; k < block.length; k++) {
      if (k < real) {
        expansions[k][k] = 1;
      } else if (points[k] == 0) {
        expansions[k] = Vectors.combination(block[k], expansions);
      } else {
        chebyshevRows(matrix, next, points[k], lags[k], Vectors.combination(block[k], expansions));
        next += points[k];
        expansions[k][next - 1] = 1;
      }
    }
    for (int k = 0; k < real; k++) {
      matrix[k] = Vectors.combination(block[k], expansions);
    }
    List<Eigenvalue> all = EigenSolver.of(matrix);
    List<Eigenvalue> roots = new ArrayList<>();
    for (Eigenvalue root : all) {
      if (root.modulus() <= trusted && (roots.size() < real + 2 || root.imaginary() < 0)) {
        roots.add(root);
        if (roots.size() >= real + 2 && root.imaginary() <= 0) {
          break;
        }
      }
    }
    // Fast decay can put every root far to the left, where only its sign is sure.
    return roots.isEmpty() ? all.subList(0, 1) : roots;
  }

  /** A bound on the modulus of any root whose real part is not negative. */
  private static double rootBound(double[][] block, int real) throws AnalysisFailure {
    double[][] sizes = new double[block.length][real];
    double[][] bound = new double[real][];
    for (int k = 0; k < block.length; k++) {
      if (k < real) {
        sizes[k][k] = 1;
      } else {
        sizes[k] = Vectors.combination(Arrays.stream(block[k]).map(Math::abs).toArray(), sizes);
      }
    }
    for (int k = 0; k < real; k++) {
      double[] row = Arrays.stream(block[k]).map(Math::abs).toArray();
      row[k] = Math.max(0, block[k][k]);
      bound[k] = Vectors.combination(row, sizes);
      // Decay only moves roots to the left, and a fast compartment passes on what it is given.
      bound[k][k] += Math.max(0, -block[k][k]);
    }
    double low = 0;
    double high = EigenSolver.radius(bound);
    for (int halving = 0; halving < 30 && high - low > 0.05 * high; halving++) {
      double middle = (low + high) / 2;
      double[][] gains = new double[real][real];
      for (int i = 0; i < real; i++) {
        double decay = Math.max(0, -block[i][i]);
        for (int j = 0; j < real; j++) {
          gains[i][j] = Math.max(0, bound[i][j] - (i == j ? decay : 0)) / Math.hypot(middle, decay);
        }
      }
      if (EigenSolver.radius(gains) < 1) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The rows that carry {@code present} into the past: Chebyshev differentiation on [-lag, 0]. */
  private static void chebyshevRows(
      double[][] matrix, int first, int points, double lag, double[] present) {
    for (int i = 1; i <= points; i++) {
      double[] row = new double[matrix.length];
      for (int j = 0; j <= points; j++) {
        if (j != i) {
          double gap = Math.cos(Math.PI * i / points) - Math.cos(Math.PI * j / points);
          double ends = (i == points ? 2.0 : 1.0) / (j == 0 || j == points ? 2 : 1);
          double weight = ((i + j) % 2 == 0 ? 2 : -2) * ends / (gap * lag);
          row[first + i - 1] -= weight;
          if (j > 0) {
            row[first + j - 1] += weight;
          } else {
            Vectors.addTo(row, weight, present);
          }
        }
      }
      matrix[first + i - 1] = row;
    }
  }
}
