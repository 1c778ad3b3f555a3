package org.epibrote.internal.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.epibrote.internal.analysis.equilibria.EquilibriumSolver.FixedPrevalence;
import org.epibrote.internal.analysis.equilibria.EquilibriumSolver.StrainSet;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.VectorField;

/**
 * Seeks every equilibrium with no negative compartment, for each combination of strains.
 *
 * <p>Besides Newton's method from random starts it uses continuation in the prevalence: for numbers
 * of cases from almost none upwards, it finds the factor by which transmission must change to
 * sustain just that many. Equilibria are where the factor is 1, so it meets them in turn, however
 * unstable they are.
 */
public final class EquilibriumSearch {
  /** The most compartments, accumulators apart, that get the continuation and many starts. */
  public static final int MAX_THOROUGH = 60;

  /** The most strains for which every combination is tried. */
  public static final int MAX_STRAINS = 5;

  /** A round limit on the stable states between which an unstable one is sought. */
  private static final int MAX_PAIRED = 8;

  private static final double FIRST_PREVALENCE = 1e-9;

  /** Each step of the continuation has 1.6 times the cases of the last. */
  private static final double LOG_STEP = Math.log(1.6);

  private final EquilibriumProblem problem;
  private final FlowSystem system;
  private final double[] scales;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Equilibrium> found = new ArrayList<>();
  private final List<double[]> seen = new ArrayList<>();
  private double[] base;

  public EquilibriumSearch(EquilibriumProblem problem) {
    this.problem = problem;
    this.system = problem.point().system();
    this.scales = problem.scales();
    this.base = problem.point().start().clone();
    try {
      double[] free = problem.point().diseaseFreeState();
      base = free.clone();
      if (problem.isDefined(free)) {
        add(free);
      }
    } catch (AnalysisFailure none) {
      // The search goes on from the starting state.
    }
  }

  /** Whether the model is small enough for the whole search. */
  public boolean isThorough() {
    return system.dynamic().length <= MAX_THOROUGH && problem.strains().size() <= MAX_STRAINS;
  }

  /** The disease-free state of R0 first, then the others by their number of cases. */
  public List<Equilibrium> found() {
    int[] infected = system.infected();
    return found.stream()
        .sorted(Comparator.comparingDouble(each -> Vectors.sum(each.state(), infected)))
        .toList();
  }

  /**
   * @param starts how many random starts to try, over all combinations of strains
   */
  public EquilibriumSearch run(int starts) {
    if (problem.dependsOnHistory()) {
      return this;
    }
    boolean small = system.dynamic().length <= MAX_THOROUGH;
    List<StrainSet> strainSets = strainSets(small);
    VectorField infections = infections();
    for (StrainSet strainSet : strainSets) {
      // The continuation is costly, so it is for each strain alone and for all together.
      if (small
          && !strainSet.present().isEmpty()
          && (strainSet.present().size() == 1 || strainSet.absent().isEmpty())) {
        continueInPrevalence(strainSet, infections);
      }
      attempt(seeded(strainSet, 1e-3), strainSet);
      for (int k = small ? Math.max(starts / 6, starts / strainSets.size()) : 1; k > 0; k--) {
        attempt(randomStart(k), strainSet);
      }
      if (small) {
        emptyEachPopulation(strainSet);
        searchBetween(strainSet);
      }
    }
    return this;
  }

  /**
   * Between two stable states lies an unstable one, often in too narrow a basin for chance to hit.
   */
  private void searchBetween(StrainSet strainSet) {
    List<double[]> states = new ArrayList<>();
    for (Equilibrium known : found) {
      if (known.stability() == Equilibrium.Stability.STABLE
          && problem.strainsOf(known.state()).absent().equals(strainSet.absent())) {
        states.add(known.state());
      }
    }
    for (int a = 1; a < Math.min(states.size(), MAX_PAIRED); a++) {
      for (double[] other : states.subList(0, a)) {
        for (int part = 1; part < 6; part++) {
          double[] one = states.get(a);
          double share = part / 6.0;
          double[] guess = new double[one.length];
          Arrays.setAll(guess, i -> Math.pow(one[i], share) * Math.pow(other[i], 1 - share));
          attempt(guess, strainSet);
        }
      }
    }
  }

  private List<StrainSet> strainSets(boolean small) {
    List<int[]> strains = problem.strains();
    List<StrainSet> strainSets = new ArrayList<>();
    if (small && strains.size() <= MAX_STRAINS) {
      for (int set = 0; set < 1 << strains.size(); set++) {
        int members = set;
        strainSets.add(problem.strainSet(strain -> (members >> strains.indexOf(strain) & 1) == 1));
      }
    } else {
      strainSets.add(problem.strainSet(strain -> true));
      for (int[] only :
          strains.subList(0, strains.size() > 1 ? Math.min(MAX_STRAINS, strains.size()) : 0)) {
        strainSets.add(problem.strainSet(strain -> strain == only));
      }
    }
    return strainSets;
  }

  private VectorField infections() {
    VectorField field =
        new VectorField(
            system.size(),
            Arrays.stream(system.infections()).mapToObj(system.steadyFlows()::get).toList());
    field.setParameters(problem.point().time(), problem.point().parameters());
    return field;
  }

  /** The base state with a share of each population infected by the strains present. */
  private double[] seeded(StrainSet strainSet, double share) {
    double[] state = base.clone();
    for (int[] strain : strainSet.present()) {
      for (int i : strain) {
        state[i] = share * scales[i] / strain.length;
      }
    }
    return state;
  }

  /** Starts alternate between even sizes, and sizes spread over many powers of ten. */
  private double[] randomStart(int turn) {
    double[] state = new double[scales.length];
    for (int i = 0; i < state.length; i++) {
      double draw = random.nextDouble();
      state[i] =
          scales[i]
              * (turn % 3 == 1 ? draw : Math.pow(10, turn % 3 == 2 ? -5 * draw : 3 - 6 * draw));
    }
    return state;
  }

  /** A population that breeds, such as a vector's, can also be absent. */
  private void emptyEachPopulation(StrainSet strainSet) {
    int[] populations = system.populations();
    int[] distinct = Vectors.where(populations.length, i -> populations[i] == i);
    for (int population : Arrays.copyOf(distinct, Math.min(distinct.length, 8))) {
      double[] state = seeded(strainSet, 1e-3);
      Arrays.setAll(state, i -> populations[i] == population ? 0 : state[i]);
      attempt(state, strainSet);
    }
    attempt(new double[populations.length], strainSet);
  }

  private void continueInPrevalence(StrainSet strainSet, VectorField infections) {
    int last = system.size();
    double[] point = Arrays.copyOf(seeded(strainSet, FIRST_PREVALENCE), last + 1);
    point[last] = 1;
    double cases =
        strainSet.present().stream()
            .mapToDouble(s -> Vectors.sum(seeded(strainSet, FIRST_PREVALENCE), s))
            .sum();
    List<double[]> path = new ArrayList<>();
    double stride = LOG_STEP;
    for (int tries = 0; tries < 150 && stride > LOG_STEP / 100 && point[last] < 1e3; tries++) {
      double ratio = Math.exp(path.isEmpty() ? 10 * LOG_STEP * tries : stride);
      double[] guess = point.clone();
      for (int i : system.infected()) {
        guess[i] *= ratio;
      }
      double[] next =
          problem.solver().solve(guess, strainSet, new FixedPrevalence(cases * ratio, infections));
      if (next == null) {
        stride /= path.isEmpty() ? 3 : 4;
      } else {
        // Where nothing changes yet, a few long strides will do.
        boolean level = Math.abs(next[last] / point[last] - 1) < 1e-4;
        stride =
            level ? 4 * LOG_STEP : path.isEmpty() ? LOG_STEP : Math.min(LOG_STEP, 1.5 * stride);
        path.add(next);
        point = next;
        cases *= ratio;
      }
    }
    for (int k = 0; k < path.size(); k++) {
      if (k == 0
          || k == path.size() - 1
          || isNearRoot(path, k)
          || isNearRoot(path, k - 1)
          || isNearRoot(path, k + 1)) {
        attempt(path.get(k), strainSet);
      }
    }
  }

  /** Whether the factor passes 1 after a point, or turns there and may touch 1 between points. */
  private boolean isNearRoot(List<double[]> path, int k) {
    if (k < 1 || k + 1 >= path.size()) {
      return false;
    }
    int last = system.size();
    double below = path.get(k - 1)[last] - 1;
    double here = path.get(k)[last] - 1;
    double above = path.get(k + 1)[last] - 1;
    double bend = Math.abs(below - here) + Math.abs(above - here);
    return here * above <= 0 || ((here - below) * (above - here) < 0 && Math.abs(here) < bend);
  }

  public void attempt(double[] guess, StrainSet strainSet) {
    double[] root = problem.solver().solve(guess, strainSet);
    if (root != null) {
      add(problem.completed(root));
    }
  }

  /** Takes in an equilibrium, unless it is known or lies on a line that is. */
  public void add(double[] state) {
    if (seen.stream().anyMatch(known -> problem.isSame(known, state))) {
      return;
    }
    seen.add(state);
    Set<Integer> absent = problem.strainsOf(state).absent();
    boolean isOnKnownLine =
        found.stream()
                .anyMatch(
                    known ->
                        known.onLine() && problem.strainsOf(known.state()).absent().equals(absent))
            && !problem.solver().nullDirections(state).isEmpty();
    if (!isOnKnownLine
        && Arrays.stream(state).noneMatch(size -> size < 0 && Double.isFinite(size))) {
      found.add(problem.classify(state));
    }
  }
}
