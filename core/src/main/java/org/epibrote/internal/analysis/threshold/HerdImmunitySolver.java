package org.epibrote.internal.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.RootFinder;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.periodic.PeriodicAnalysis;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the herd-immunity threshold. It is 1 − 1/R0 only if every new infection is in
 * proportion to the susceptible, which is not so for those who are born infected.
 *
 * <p>The immune stay where they are, so that they still count in the population, give birth and are
 * bitten. Only the flows of infection see fewer people: (1 − v) S in place of S.
 */
public final class HerdImmunitySolver {
  /** Short of everyone, as a rate may divide by the susceptible. */
  private static final double NEARLY_ALL = 1 - 1e-12;

  // About the accuracies of the growth rates whose root is sought.
  private static final double STEADY_ACCURACY = 1e-13;
  private static final double PERIODIC_ACCURACY = 1e-9;

  private final ModelPoint point;
  private final FlowSystem system;

  /** The flows that may hold new infections, and the uninfected compartments that they drain. */
  private final int[] infections;

  private final BitSet sources = new BitSet();

  /** The sources whose size those flows depend on. */
  private final BitSet susceptible;

  private final Exposure exposure;

  public HerdImmunitySolver(ModelPoint point) {
    this.point = point;
    this.system = point.system();
    Predicate<Expr> readsCases = Trees.containing(system::isInfected);
    infections =
        Vectors.where(
            system.steadyFlows().size(),
            f -> readsCases.test(system.steadyRates().get(f)) && mayInfect(f));
    for (int f : infections) {
      for (Flow.End end : system.steadyFlows().get(f).changes()) {
        if (end.count() < 0 && !system.isInfected(end.compartment())) {
          sources.set(end.compartment().index());
        }
      }
    }
    exposure = new Exposure(system, sources);
    susceptible =
        exposure.compartments(
            Arrays.stream(infections).filter(system::infects).mapToObj(this::rate).toList());
  }

  private Expr rate(int flow) {
    return system.delayedFlows().get(flow).rate();
  }

  /** Any flow that needs cases, but for the plain exits of the infected. */
  private boolean mayInfect(int flow) {
    boolean isExit = system.steadyFlows().get(flow).takesFrom(system::isInfected);
    boolean isDelayed = rate(flow).holds(Contents.DELAY);
    return (!isExit || isDelayed)
        && (system.infects(flow)
            || Algebra.is(system.withoutInfection(system.steadyRates().get(flow)), 0));
  }

  /**
   * @throws BadInput unless infection draws from each of these
   */
  public void check(List<Ref> named) {
    for (Ref ref : named) {
      if (ref.kind() != Expr.Kind.COMPARTMENT
          || !(sources.get(ref.index()) || susceptible.get(ref.index()))) {
        int[] choices = sources.stream().toArray();
        throw new BadInput(
            choices.length == 0
                ? Problem.error("analysis.immunize.none", ref)
                : Problem.error("analysis.immunize", ref, system.names(choices)));
      }
    }
  }

  /**
   * With rates that stay as they are.
   *
   * @param named the compartments to immunise; if none, the susceptible of the host
   */
  public Optional<HerdImmunity> steady(
      List<Ref> named, double r0, Transmission.@Nullable TypeReproduction round) {
    boolean relapses = !point.relapses().isEmpty();
    List<Ref> chosen = named.isEmpty() ? usual(round != null, true) : named;
    if (chosen.isEmpty()) {
      double number = round == null ? r0 : round.number();
      return relapses || Double.isInfinite(number) ? Optional.empty() : classic(number, chosen);
    } else if (!relapses && (r0 <= 1 || scalesAllInfection(chosen))) {
      return classic(r0, chosen);
    }
    ModelPoint immunised = immunised(chosen);
    return solve(
        immunised,
        chosen,
        STEADY_ACCURACY,
        () -> AnalysisFailure.orNaN(() -> relapses ? immunised.growthRate() : immunised.r0() - 1));
  }

  /** The threshold where immunising a share v multiplies a reproduction number by 1 − v. */
  private static Optional<HerdImmunity> classic(double number, List<Ref> chosen) {
    return number > 1 ? Optional.of(new HerdImmunity(1 - 1 / number, chosen)) : Optional.empty();
  }

  /** Whether immunising these multiplies F by 1 − v, and changes nothing else. */
  private boolean scalesAllInfection(List<Ref> chosen) {
    BitSet immune = new BitSet();
    chosen.forEach(ref -> immune.set(ref.index()));
    return !system.hasStages()
        && immune.equals(susceptible)
        && Arrays.equals(infections, system.infections())
        && Arrays.stream(infections).allMatch(f -> exposure.isProportional(rate(f)));
  }

  /** With seasons or pulses, for a share that is immune all the time. */
  public Optional<HerdImmunity> periodic(List<Ref> named, double r0, OptionalDouble period) {
    List<Ref> chosen = named.isEmpty() ? usual(true, false) : named;
    if (!(r0 > 1)) {
      return Optional.empty();
    } else if (chosen.isEmpty()) {
      return classic(Math.pow(r0, generationsInARound()), chosen);
    }
    ModelPoint immunised = immunised(chosen);
    PeriodicAnalysis analysis = new PeriodicAnalysis(immunised, period);
    return solve(immunised, chosen, PERIODIC_ACCURACY, analysis::growthSign);
  }

  /** Two if cases pass only from host to vector and back, one with no vector, or else NaN. */
  private double generationsInARound() {
    try {
      ModelPoint held = new ModelPoint(system.structure(), OptionalDouble.of(point.time()));
      double r0 = held.r0();
      Optional<Transmission.TypeReproduction> round = HostVector.typeReproduction(held);
      if (round.isPresent()) {
        return Math.abs(round.get().number() / (r0 * r0) - 1) < 1e-9 ? 2 : Double.NaN;
      }
    } catch (AnalysisFailure noneAtTheStart) {
      // The populations then decide.
    }
    return system.infectsOnePopulation() ? 1 : Double.NaN;
  }

  /**
   * @param hostsOnly whether to leave out the populations that are less like people than others
   * @param oneOfEquals whether, if all are alike, the first on the infected line is the host
   */
  private List<Ref> usual(boolean hostsOnly, boolean oneOfEquals) {
    int[] populations = system.populations();
    int[] hostScores = HostVector.hostScores(system);
    int[] infected =
        system.model().infected().stream().mapToInt(ref -> populations[ref.index()]).toArray();
    int most = Arrays.stream(infected).map(p -> hostScores[p]).max().orElse(0);
    boolean isTied = oneOfEquals && Arrays.stream(infected).allMatch(p -> hostScores[p] == most);
    IntPredicate isHost =
        i -> isTied ? populations[i] == infected[0] : hostScores[populations[i]] == most;
    return system.refs(
        susceptible.stream()
            .filter(i -> sources.get(i) && (!hostsOnly || isHost.test(i)))
            .toArray());
  }

  private static Optional<HerdImmunity> solve(
      ModelPoint immunised, List<Ref> chosen, double accuracy, DoubleSupplier growthSign) {
    List<Parameter> parameters = immunised.model().parameters();
    List<Ref> share = List.of(parameters.get(parameters.size() - 1).ref());
    RootFinder growth =
        new RootFinder(
            v -> {
              immunised.setInputs(share, v);
              return growthSign.getAsDouble();
            });
    if (!(growth.at(0) > 0) || Double.isNaN(growth.at(NEARLY_ALL))) {
      return Optional.empty();
    } else if (growth.at(NEARLY_ALL) >= 0) {
      return Optional.of(new HerdImmunity(Double.NaN, chosen));
    }
    double root = growth.between(0, NEARLY_ALL, accuracy);
    return Double.isNaN(root) ? Optional.empty() : Optional.of(new HerdImmunity(root, chosen));
  }

  /** The model with one more parameter, the last: the share of these that is immune. */
  private ModelPoint immunised(List<Ref> chosen) {
    Model model = system.model();
    Ref share = new Ref(Expr.Kind.PARAMETER, model.parameters().size(), new Symbol("#immune"));
    Expr left = Algebra.subtract(Algebra.ONE, share);
    Set<Ref> immune = Set.copyOf(chosen);
    UnaryOperator<Expr> spared = exposure.scaling(immune, left);
    List<Flow> flows = new ArrayList<>(model.flows());
    for (int f : infections) {
      Flow flow = flows.get(f);
      Expr rate = spared.apply(rate(f));
      // The susceptible may be written as what is left of a total, N - I - R.
      if (flow.sources().stream()
          .map(Flow.End::compartment)
          .anyMatch(ref -> immune.contains(ref) && !susceptible.get(ref.index()))) {
        rate = Algebra.multiply(left, rate);
      }
      flows.set(f, flow.withRate(rate));
    }
    Parameter added = new Parameter(share, Algebra.ZERO, false, null, Text.EMPTY, Place.NOWHERE);
    return point.withRatesOf(model.withParameter(added).withFlows(flows));
  }
}
