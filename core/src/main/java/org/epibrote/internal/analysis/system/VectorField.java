package org.epibrote.internal.analysis.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.model.Flow.End;
import org.jspecify.annotations.Nullable;

/** Rates of change and their exact Jacobian, for given parameters. It serves one thread. */
public final class VectorField {

  /** Terms that cancel to this share, some tens of rounding errors, cancel exactly. */
  private static final double ROUNDING = 1e-14;

  /** A flow: its rate, and what one passage does to each variable. */
  public record Transition(Expr rate, List<End> changes) {
    public boolean takesFrom(Predicate<Expr> compartments) {
      return changes(compartments, -1);
    }

    public boolean addsTo(Predicate<Expr> compartments) {
      return changes(compartments, 1);
    }

    public boolean touches(Predicate<Expr> compartments) {
      return takesFrom(compartments) || addsTo(compartments);
    }

    private boolean changes(Predicate<Expr> compartments, int sign) {
      for (End end : changes) {
        if (sign * end.count() > 0 && compartments.test(end.compartment())) {
          return true;
        }
      }
      return false;
    }
  }

  private final int size;
  private final List<Transition> transitions;
  private final OneSidedDerivatives side;
  private final ExpressionValues rates;
  private final List<int[]> jacobianEntries = new ArrayList<>();
  private @Nullable ExpressionValues slopes;
  private double time;
  private double[] parameters = new double[0];

  public VectorField(int size, List<Transition> transitions) {
    this(size, transitions, new OneSidedDerivatives(node -> false));
  }

  /**
   * @param side chooses which side's slope counts at a corner
   */
  VectorField(int size, List<Transition> transitions, OneSidedDerivatives side) {
    this.side = side;
    this.size = size;
    this.transitions = transitions;
    List<Expr> exprs = new ArrayList<>();
    for (Transition transition : transitions) {
      exprs.add(transition.rate());
    }
    rates = new ExpressionValues(exprs);
  }

  public int size() {
    return size;
  }

  public List<Transition> transitions() {
    return transitions;
  }

  public void setParameters(double time, double[] parameters) {
    this.time = time;
    this.parameters = parameters;
  }

  /** Each variable's net rate of change, and the sum of all that enters and leaves it. */
  public record Rates(double[] net, double[] gross) {}

  public Rates change(double[] state) {
    rates.compute(time, parameters, state);
    Rates change = new Rates(new double[size], new double[size]);
    for (int f = 0; f < transitions.size(); f++) {
      for (End end : transitions.get(f).changes()) {
        double amount = end.count() * rates.result(f);
        change.net[end.compartment().index()] += amount;
        change.gross[end.compartment().index()] += Math.abs(amount);
      }
    }
    return change;
  }

  /** Entries in which flows cancel, as births and deaths can, are exactly zero. */
  public double[][] jacobian(double[] state) {
    ExpressionValues tape = slopes();
    tape.compute(time, parameters, state);
    double[][] jacobian = new double[size][size];
    for (int k = 0; k < jacobianEntries.size(); k++) {
      int[] place = jacobianEntries.get(k);
      for (End end : transitions.get(place[0]).changes()) {
        double[] row = jacobian[end.compartment().index()];
        double term = end.count() * tape.result(k);
        double sum = row[place[1]] + term;
        row[place[1]] = Math.abs(sum) < ROUNDING * Math.abs(term) ? 0 : sum;
      }
    }
    return jacobian;
  }

  private ExpressionValues slopes() {
    if (slopes == null) {
      Gradients gradients = new Gradients(ref -> ref.kind() == Kind.COMPARTMENT);
      List<Expr> exprs = new ArrayList<>();
      for (int f = 0; f < transitions.size(); f++) {
        for (Map.Entry<Ref, Expr> slope : gradients.of(transitions.get(f).rate()).entrySet()) {
          jacobianEntries.add(new int[] {f, slope.getKey().index()});
          exprs.add(side.of(slope.getValue(), slope.getKey()));
        }
      }
      slopes = new ExpressionValues(exprs);
    }
    return slopes;
  }

  /**
   * How far a variable is from balance: its net change as a share of what moves it. The Jacobian's
   * row counts too, because a single rate such as r N (1 - N / K) can hold terms that cancel.
   */
  public static double imbalance(int variable, Rates change, double[][] jacobian, double[] state) {
    double size = change.gross[variable];
    for (int j = 0; j < jacobian.length; j++) {
      double term = Math.abs(jacobian[variable][j] * state[j]);
      size += Double.isFinite(term) ? term : 0;
    }
    return change.net[variable] == 0 ? 0 : Math.abs(change.net[variable]) / size;
  }
}
