package org.epibrote.internal.analysis.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.VectorField.Transition;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;

/**
 * Finds the disease-free equilibrium: the steady state without infection, with the starting cases
 * put back among the susceptible.
 */
public final class DiseaseFreeState {
  private final FlowSystem system;
  private final int[] infected;
  private final int[][] origins;
  private final VectorField field;

  /** The flows into the infected compartments that go on without infection, and their rates. */
  private final int[] inflowFlows;

  private final ExpressionValues inflowRates;
  private final int[] parametersUsed;

  // A sweep often varies only what the disease-free state does not depend on.
  private double[] cachedInputs = new double[0];
  private double[] cachedState = new double[0];

  DiseaseFreeState(FlowSystem system) {
    this.system = system;
    infected = system.infected();
    List<Transition> kept = new ArrayList<>();
    List<Expr> rates = new ArrayList<>();
    for (Transition flow : system.steadyFlows()) {
      Expr rate = system.withoutInfection(flow.rate());
      rates.add(rate);
      if (!Algebra.is(rate, 0) && !flow.touches(system::isInfected)) {
        kept.add(new Transition(rate, flow.changes()));
      }
    }
    field = new VectorField(system.size(), kept);
    inflowFlows =
        Vectors.where(rates.size(), f -> system.infects(f) && !Algebra.is(rates.get(f), 0));
    List<Expr> inflows = new ArrayList<>();
    for (int f : inflowFlows) {
      inflows.add(rates.get(f));
    }
    inflowRates = new ExpressionValues(inflows);
    boolean[] used = new boolean[system.model().parameters().size()];
    for (Expr node : Trees.parts(rates)) {
      if (node instanceof Ref ref && ref.kind() == Kind.PARAMETER) {
        used[ref.index()] = true;
      }
    }
    parametersUsed = Vectors.where(used.length, p -> used[p]);
    origins = origins(system);
  }

  /** For each infected compartment, the nearest ones upstream where contact infects. */
  private static int[][] origins(FlowSystem system) {
    List<Set<Integer>> sources = new ArrayList<>();
    for (int i = 0; i < system.size(); i++) {
      sources.add(new TreeSet<>());
    }
    Predicate<Expr> byContact = Trees.containing(system::isInfected);
    for (Transition flow : system.steadyFlows()) {
      for (End to : flow.changes()) {
        for (End from : flow.changes()) {
          if (to.count() > 0 && from.count() < 0 && byContact.test(flow.rate())) {
            sources.get(to.compartment().index()).add(from.compartment().index());
          }
        }
      }
    }
    int[][] origins = new int[system.size()][0];
    for (int i : system.infected()) {
      Set<Integer> seen = new HashSet<>();
      List<Integer> level = List.of(i);
      while (!level.isEmpty() && origins[i].length == 0) {
        List<Integer> above = new ArrayList<>();
        for (int j : level) {
          above.addAll(sources.get(j));
        }
        above.removeIf(j -> !seen.add(j));
        origins[i] = Vectors.where(above.size(), k -> !system.isInfected(above.get(k)));
        for (int k = 0; k < origins[i].length; k++) {
          origins[i][k] = above.get(origins[i][k]);
        }
        level = above;
      }
    }
    // The people in the stages of a delay go back with the compartment that holds them.
    for (Set<Ref> stages : system.structure().delayStages().values()) {
      stages.forEach(stage -> origins[stage.index()] = new int[0]);
    }
    return origins;
  }

  /** Where the starting cases of an infected compartment go back to. */
  public int[] origins(int compartment) {
    return origins[compartment];
  }

  /** The flows that go on without infection. */
  public VectorField field() {
    return field;
  }

  /** The parameters of those flows. */
  public int[] parametersUsed() {
    return parametersUsed;
  }

  /** The starting state with each case put back, in proportion to the sizes of its origins. */
  public double[] restored(double[] start) {
    double[] state = Arrays.copyOf(start, system.size());
    for (int i : infected) {
      for (int j : origins[i]) {
        state[j] += start[i] * share(i, j, start);
      }
      state[i] = 0;
    }
    return state;
  }

  private double share(int compartment, int origin, double[] start) {
    double total = Vectors.sum(start, origins[compartment]);
    return total > 0 ? start[origin] / total : 1.0 / origins[compartment].length;
  }

  /** Turns slopes by the {@link #restored} state into slopes by the start, with the shares held. */
  public double[] slopesByStart(double[] byRestored, double[] start) {
    double[] slopes = byRestored.clone();
    for (int i : infected) {
      for (int j : origins[i]) {
        slopes[i] += byRestored[j] * share(i, j, start);
      }
    }
    return slopes;
  }

  /** The disease-free state. The caller must not change it. */
  double[] state(double time, double[] parameters, double[] start) throws AnalysisFailure {
    double[] restored = restored(start);
    double[] inputs = Arrays.copyOf(restored, restored.length + parametersUsed.length + 1);
    for (int k = 0; k < parametersUsed.length; k++) {
      inputs[restored.length + k] = parameters[parametersUsed[k]];
    }
    inputs[inputs.length - 1] = time;
    if (!Arrays.equals(inputs, cachedInputs)) {
      field.setParameters(time, parameters);
      double[] state = PseudoTransient.from(restored, field, system);
      requireNoInflow(time, parameters, state);
      if (Vectors.maxAbs(restored) > 0 && Vectors.maxAbs(state) == 0) {
        throw new AnalysisFailure("extinct");
      }
      cachedInputs = inputs;
      cachedState = state;
    }
    return cachedState;
  }

  public boolean hasInflows() {
    return inflowFlows.length > 0;
  }

  /** The flows that infect people in a state with no infection, by relapse or from outside. */
  List<Flow> activeInflows(double time, double[] parameters, double[] state) {
    inflowRates.compute(time, parameters, state);
    List<Flow> flows = new ArrayList<>();
    for (int k = 0; k < inflowFlows.length; k++) {
      if (inflowRates.result(k) > 0) {
        flows.add(system.model().flows().get(inflowFlows[k]));
      }
    }
    return flows;
  }

  /** Refuses a state that does not stay free of infection. */
  public void requireNoInflow(double time, double[] parameters, double[] state)
      throws AnalysisFailure {
    List<Flow> inflows = activeInflows(time, parameters, state);
    if (!inflows.isEmpty()) {
      throw new AnalysisFailure("intake", inflows.get(0).name());
    }
  }
}
