package org.epibrote.internal.analysis.longrun;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.epibrote.internal.analysis.equilibria.EquilibriumProblem;
import org.epibrote.internal.analysis.equilibria.EquilibriumSearch;
import org.epibrote.internal.analysis.equilibria.EquilibriumSolver;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.periodic.Orbit;
import org.epibrote.internal.analysis.periodic.PeriodicInvasion;
import org.epibrote.internal.analysis.system.ConservationLaws;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.Equilibrium.Stability;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Tells from the tail of a run whether it has come to rest, cycles, or grows without bound. */
final class TailClassifier {
  /** A compartment that moves by this share of its population shows only the solver's error. */
  private static final double STEADY_TOLERANCE = 1e-9;

  /** The same with delays, where the errors of a whole epidemic stay in a stage of fixed length. */
  private static final double DELAY_TOLERANCE = 1e-7;

  private static final double UNDERFLOW = 1e-250;

  private final ModelPoint point;
  private final FlowSystem system;
  private final double[] scales;
  private final boolean isForced;
  private final @Nullable PeriodicInvasion periodic;
  private boolean isRefined;

  /**
   * @param isForced whether events may go on for ever
   */
  TailClassifier(ModelPoint point, boolean isForced, @Nullable PeriodicInvasion periodic) {
    this.point = point;
    this.system = point.system();
    this.scales = point.scales();
    this.isForced = isForced;
    this.periodic = periodic;
  }

  /** The period of the seasons or pulses, or NaN. */
  double forcing() {
    return periodic == null ? Double.NaN : periodic.period();
  }

  /**
   * Whether the last state of rest is an endemic equilibrium, exact whatever the run's own errors.
   */
  boolean isRefined() {
    return isRefined;
  }

  boolean isOscillating(RunTail tail) {
    return Arrays.stream(system.dynamic())
        .anyMatch(i -> tail.amplitude(i, true) > 1e-3 * scales[i]);
  }

  LimitSet afterFailure(ComputationFailed failure, @Nullable RunTail before) {
    int[] growing = before == null ? new int[0] : growing(before, 1e3);
    return growing.length > 0
        ? new LimitSet.Growth(system.names(growing))
        : new LimitSet.Unknown(Text.of("analysis.why.solver", failure.problems().get(0).message()));
  }

  /** Cases that the seasons must bring back have not died out, but fallen too low to represent. */
  LimitSet unlessTrough(LimitSet limit) {
    if (periodic == null || !(limit instanceof LimitSet.Steady rest)) {
      return limit;
    }
    boolean mustReturn = periodic.lasts() && periodic.growthRate() > 0 && cases(point.start()) > 0;
    // An epidemic that burns out ends in another disease-free state, which cases cannot invade.
    Orbit orbit = periodic.diseaseFree();
    boolean isOnOrbit =
        Arrays.stream(system.dynamic())
            .allMatch(i -> Math.abs(orbit.mean(orbit.of(i)) - rest.state()[i]) <= 1e-6 * scales[i]);
    return mustReturn && isOnOrbit && cases(rest.state()) == 0
        ? new LimitSet.Unknown(Text.of("analysis.why.trough"))
        : limit;
  }

  private double cases(double[] state) {
    return Vectors.sum(state, system.infected());
  }

  /** Empty if a longer run is needed. */
  Optional<LimitSet> classify(RunTail tail, @Nullable RunTail before, boolean isLast) {
    int[] growing = growing(tail, isLast ? 1e3 : 1e12);
    if (growing.length > 0) {
      return Optional.of(new LimitSet.Growth(system.names(growing)));
    }
    Optional<double[]> steadyState = steadyState(tail);
    double[] state = steadyState.orElse(tail.end());
    Optional<EquilibriumProblem> problem = problem(state, tail);
    Optional<double[]> near = problem.flatMap(around -> attractor(tail, around));
    isRefined = near.isPresent() && cases(near.get()) > 0;
    if (near.isPresent()) {
      return Optional.of(rest(near.get(), tail));
    }
    if (steadyState.isPresent()) {
      return Optional.of(
          problem.isPresent() ? checked(state, tail, problem.get()) : rest(state, tail));
    }
    return before == null ? Optional.empty() : cycle(tail, before);
  }

  private int[] growing(RunTail tail, double bound) {
    double[] end = tail.end();
    return Vectors.where(
        end.length,
        i ->
            !system.isAccumulator(i)
                && Math.abs(end[i]) > bound * scales[i]
                && (tail.trend(i) > 1.2 || end[i] < 0));
  }

  private LimitSet rest(double[] state, RunTail tail) {
    return new LimitSet.Steady(state, cases(state) == 0 ? tail.infections() : Double.NaN);
  }

  /** The state, if nothing moves any more and nothing small is on its way up. */
  private Optional<double[]> steadyState(RunTail tail) {
    double[] state = tail.end();
    boolean isOver = holdsOnlyError(tail);
    for (int i = 0; i < state.length; i++) {
      double noise =
          (isOver ? DELAY_TOLERANCE : STEADY_TOLERANCE) * Math.max(scales[i], Math.abs(state[i]));
      if (isOver && system.isInfected(i)) {
        state[i] = 0;
      } else if (tail.amplitude(i, true) > 10 * noise) {
        if (!system.isAccumulator(i) || tail.amplitude(i, true) < 0.9 * tail.amplitude(i, false)) {
          return Optional.empty();
        }
        state[i] = Math.copySign(Double.POSITIVE_INFINITY, state[i] - tail.series()[i][0]);
      } else if (Math.abs(state[i]) < UNDERFLOW
          || (Math.abs(state[i]) < 10 * noise && (state[i] < 0 || tail.trend(i) < 0.9))) {
        state[i] = 0;
      } else if (!isOver && tail.amplitude(i, true) > 1e-7 * Math.abs(state[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(state);
  }

  /**
   * Whether the only cases left are the solver's errors. A stage of fixed length lets out what came
   * in, whatever it holds, so it keeps for ever each error made while the epidemic passed through.
   */
  private boolean holdsOnlyError(RunTail tail) {
    int[] infected = system.infected();
    if (!system.hasDelays() || system.size() > FlowSystem.MAX_MATRIX) {
      return false;
    }
    // Starting cases that the model never lets out are no error, however few.
    double seeds = cases(point.start());
    for (int i : infected) {
      double late = tail.magnitude(i, true);
      if (late > DELAY_TOLERANCE * scales[i]
          || (seeds > 0 && late > seeds / 2)
          || late > 1.01 * tail.magnitude(i, false)) {
        return false;
      }
    }
    return !ConservationLaws.conserved(point.field(), infected, scales).isEmpty();
  }

  /** The model as it stands at the end of the run, unless it is still driven from outside. */
  private Optional<EquilibriumProblem> problem(double[] state, RunTail tail) {
    try {
      point.setInputs(tail.parameters());
      point.requireSteady();
      return isForced || system.size() > EquilibriumSearch.MAX_THOROUGH
          ? Optional.empty()
          : Optional.of(new EquilibriumProblem(point, state));
    } catch (AnalysisFailure driven) {
      return Optional.empty();
    }
  }

  /**
   * Refines a steady state, and rejects one that a few cases too small to represent would leave.
   */
  private LimitSet checked(double[] state, RunTail tail, EquilibriumProblem problem) {
    boolean hadCases = cases(point.start()) > 0;
    boolean underflowed = cases(tail.end()) < UNDERFLOW;
    if (hadCases
        && underflowed
        && point.model().events().isEmpty()
        && Vectors.maxAbs(state) > 0
        && problem.classify(state).stability() == Stability.UNSTABLE) {
      return new LimitSet.Unknown(Text.of("analysis.why.trough"));
    }
    double[] root = problem.solver().solve(state, problem.strainsOf(state));
    return rest(root != null && problem.isSame(root, state) ? root : state, tail);
  }

  /** A stable, isolated equilibrium that the run is very near and still closing on. */
  private Optional<double[]> attractor(RunTail tail, EquilibriumProblem problem) {
    double[] root = problem.solver().solve(tail.end(), EquilibriumSolver.StrainSet.ANY);
    if (root == null || problem.dependsOnHistory()) {
      return Optional.empty();
    }
    int count = tail.times().length;
    double[] gaps = new double[2];
    for (int k = 0; k < count; k++) {
      double[] state = tail.state(k);
      gaps[2 * k / count] = Math.max(gaps[2 * k / count], problem.distance(root, state));
      if (2 * k >= count && !problem.agree(root, state, 0.03)) {
        return Optional.empty();
      }
    }
    if (gaps[1] > 0.7 * gaps[0] && gaps[1] > 1e-6) {
      return Optional.empty();
    }
    Equilibrium found = problem.classify(problem.completed(root));
    return found.stability() == Stability.STABLE
            && !found.onLine()
            && !Double.isNaN(Vectors.maxAbs(found.state()))
        ? Optional.of(found.state())
        : Optional.empty();
  }

  private Optional<LimitSet> cycle(RunTail tail, RunTail before) {
    int widest =
        Arrays.stream(system.dynamic())
            .boxed()
            .max(Comparator.comparingDouble(i -> tail.amplitude(i, true) / scales[i]))
            .orElse(0);
    double amplitude = tail.amplitude(widest, true);
    if (amplitude < 1e-5 * scales[widest]
        || Math.abs(amplitude / before.amplitude(widest, true) - 1) > 0.02
        || tail.upCrossings(widest).size() < 4) {
      return Optional.empty();
    }
    IntPredicate isCounting = i -> system.isAccumulator(i) && tail.trend(i) > 1.1;
    double[] low = new double[scales.length];
    double[] high = new double[scales.length];
    Arrays.setAll(low, i -> isCounting.test(i) ? Double.NaN : tail.range(i, true).low());
    Arrays.setAll(high, i -> isCounting.test(i) ? Double.NaN : tail.range(i, true).high());
    double period =
        DoubleStream.of(
                tail.lockedPeriod(system.dynamic(), forcing()),
                tail.period(widest),
                before.period(widest))
            .filter(found -> !Double.isNaN(found))
            .findFirst()
            .orElse(Double.NaN);
    return Optional.of(
        new LimitSet.Cycle(low, high, period, tail.times()[tail.times().length - 1]));
  }
}
