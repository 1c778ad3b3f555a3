package org.epibrote.internal.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.epibrote.internal.analysis.numerics.RowReduction;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField;
import org.epibrote.internal.analysis.system.VectorField.Rates;
import org.epibrote.internal.batch.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for states with no negative compartment in which every flow balances and the
 * conserved totals have their values.
 *
 * <p>The equations of a strain that must be present are divided by its number of cases. That
 * removes the root at which it is absent, which would otherwise attract nearly every start.
 */
public final class EquilibriumSolver {
  private static final int MAX_STEPS = 50;

  /** A relative imbalance that counts as zero if it holds for two steps running. */
  private static final double TOLERANCE = 1e-10;

  private static final double NEGLIGIBLE = 1e-14;

  /** The strains that must be present, and the compartments held at zero. */
  public record StrainSet(List<int[]> present, Set<Integer> absent) {
    public static final StrainSet ANY = new StrainSet(List.of(), Set.of());
  }

  /**
   * A prescribed number of cases, met by scaling the flows of new infections.
   *
   * @param infections those flows alone
   */
  record FixedPrevalence(double cases, VectorField infections) {}

  private final VectorField field;
  private final int[] active;
  private final SortedMap<Integer, double[]> totals;
  private final double[] reference;
  private final double[] scales;

  /**
   * @param reference a state that gives the totals their values
   */
  EquilibriumSolver(
      VectorField field,
      int[] active,
      SortedMap<Integer, double[]> totals,
      double[] reference,
      double[] scales) {
    this.field = field;
    this.active = active;
    this.totals = totals;
    this.reference = reference;
    this.scales = scales;
  }

  public double @Nullable [] solve(double[] guess, StrainSet strainSet) {
    return solve(Arrays.copyOf(guess, field.size()), strainSet, null);
  }

  /**
   * With a fixed prevalence, the guess and the answer end with the factor that scales new
   * infections.
   */
  double @Nullable [] solve(
      double[] guess, StrainSet strainSet, @Nullable FixedPrevalence prevalence) {
    double[] x = guess.clone();
    for (int i : strainSet.absent) {
      x[i] = 0;
    }
    int[] unknowns = Arrays.stream(active).filter(i -> !strainSet.absent.contains(i)).toArray();
    boolean wasClose = false;
    for (int step = 0; step < MAX_STEPS; step++) {
      Cancellation.check();
      NewtonStep newton = new NewtonStep(x, strainSet, prevalence);
      double error = newton.error();
      if (!Double.isFinite(error)) {
        return null;
      }
      if (error <= (prevalence != null ? 1e-7 : wasClose ? TOLERANCE : NEGLIGIBLE)) {
        return x;
      }
      wasClose = error <= TOLERANCE;
      double[] next = newton.next(unknowns);
      if (Arrays.equals(next, x)) {
        return wasClose ? x : null;
      }
      x = next;
    }
    return null;
  }

  /** The directions in which, to first order, a state can move and stay an equilibrium. */
  List<double[]> nullDirections(double[] state) {
    NewtonStep newton = new NewtonStep(state, StrainSet.ANY, null);
    double[][] matrix = newton.matrix(active);
    List<double[]> directions = new ArrayList<>();
    if (Vectors.isFinite(matrix)) {
      for (double[] vector :
          new RowReduction(matrix, active.length, RowReduction.CANCELLED).nullVectors().values()) {
        double[] direction = new double[field.size()];
        for (int k = 0; k < active.length; k++) {
          direction[active[k]] = vector[k] * newton.unit(active[k]);
        }
        directions.add(direction);
      }
    }
    return directions;
  }

  /** The equations to first order around one state. */
  private final class NewtonStep {
    private final double[] x;
    private final StrainSet strainSet;
    private final @Nullable FixedPrevalence prevalence;
    private final Rates change;
    private final double[][] jacobian;
    private double[] infections = new double[0];

    NewtonStep(double[] x, StrainSet strainSet, @Nullable FixedPrevalence prevalence) {
      this.x = x;
      this.strainSet = strainSet;
      this.prevalence = prevalence;
      change = field.change(x);
      jacobian = field.jacobian(x);
      if (prevalence != null) {
        double extra = x[field.size()] - 1;
        infections = prevalence.infections.change(x).net();
        double[][] slopes = prevalence.infections.jacobian(x);
        for (int i : active) {
          change.net()[i] += extra * infections[i];
          Vectors.addTo(jacobian[i], extra, slopes[i]);
        }
      }
    }

    private double cases() {
      double cases = 0;
      for (int[] strain : strainSet.present) {
        cases += Vectors.sum(x, strain);
      }
      return cases;
    }

    /** The worst relative error of any equation; NaN if there is no hope from here. */
    double error() {
      for (int[] strain : strainSet.present) {
        if (Vectors.sum(x, strain) == 0) {
          return Double.NaN;
        }
      }
      double error = prevalence == null ? 0 : Math.abs(cases() / prevalence.cases - 1);
      for (int i : active) {
        error = Math.max(error, VectorField.imbalance(i, change, jacobian, x));
        double[] weights = totals.get(i);
        if (weights != null) {
          error = Math.max(error, Math.abs(excess(weights)) / scales[i]);
        }
      }
      return error;
    }

    private double excess(double[] weights) {
      return Vectors.dot(weights, x) - Vectors.dot(weights, reference);
    }

    double unit(int i) {
      return x[i] > 0 ? x[i] : 1e-6 * scales[i];
    }

    double[][] matrix(int[] unknowns) {
      int count = unknowns.length + (prevalence == null ? 0 : 1);
      double[][] matrix = new double[count][count];
      for (int r = 0; r < unknowns.length; r++) {
        double[] row = row(unknowns[r]);
        for (int c = 0; c < unknowns.length; c++) {
          matrix[r][c] = row[unknowns[c]] * unit(unknowns[c]);
        }
        if (prevalence != null && !totals.containsKey(unknowns[r])) {
          matrix[r][count - 1] = infections[unknowns[r]];
        }
      }
      for (int[] strain : prevalence == null ? List.<int[]>of() : strainSet.present) {
        for (int i : strain) {
          matrix[count - 1][Arrays.binarySearch(unknowns, i)] = unit(i);
        }
      }
      return matrix;
    }

    private double[] row(int i) {
      double[] weights = totals.get(i);
      if (weights != null) {
        return weights;
      }
      for (int[] strain : strainSet.present) {
        if (Arrays.binarySearch(strain, i) >= 0) {
          double[] row = jacobian[i].clone();
          double perCase = change.net()[i] / Vectors.sum(x, strain);
          for (int j : strain) {
            row[j] =
                Math.abs(row[j] - perCase) < NEGLIGIBLE * Math.abs(perCase) ? 0 : row[j] - perCase;
          }
          return row;
        }
      }
      return jacobian[i];
    }

    double[] next(int[] unknowns) {
      double[][] matrix = matrix(unknowns);
      double[] right = new double[matrix.length];
      for (int r = 0; r < unknowns.length; r++) {
        double[] weights = totals.get(unknowns[r]);
        right[r] = weights == null ? -change.net()[unknowns[r]] : -excess(weights);
      }
      if (prevalence != null) {
        right[unknowns.length] = prevalence.cases - cases();
      }
      double[] move = new RowReduction(matrix, matrix.length, RowReduction.CANCELLED).solve(right);
      double[] next = x.clone();
      for (int r = 0; r < unknowns.length; r++) {
        int i = unknowns[r];
        double target = Math.min(x[i] + move[r] * unit(i), 10 * Math.max(x[i], scales[i]));
        double kept = Math.abs(target) < 1e-12 * x[i] ? 0 : target < 0 ? x[i] / 10 : target;
        next[i] = kept < NEGLIGIBLE * scales[i] ? 0 : kept;
      }
      if (prevalence != null) {
        double factor = x[field.size()];
        next[field.size()] = Math.max(factor / 10, factor + move[unknowns.length]);
      }
      return next;
    }
  }
}
