package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Progress;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.decision.CostEffectiveness;
import org.epibrote.internal.decision.Decision;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.StudyRequest;
import org.epibrote.internal.study.optimisation.Goal;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Finds the best controls over time, and checks them on the ordinary engine. */
public final class ControlOptimiser {
  /** Each combination takes a search of its own, and five controls have 31. */
  private static final int MAX_COMBINED = 5;

  /** How often a limit that the engine finds broken is drawn in and the search resumed. */
  private static final int MAX_CORRECTIONS = 4;

  /** The two solvers may differ in the objective by this share of it without a warning. */
  private static final double MAX_DISAGREEMENT = 2e-3;

  /** A Hamiltonian this far above its least, as a share of the objective, gets a warning. */
  private static final double MAX_GAP = 0.01;

  /** The name of the empty combination, which no parameter can have. */
  private static final String NO_CONTROL = "no control";

  private record Verified(ControlIterate iterate, ControlOutcome outcome, List<Goal.Check> checks) {
    /** A limit that can only just be met, such as a budget of zero, is met to within rounding. */
    boolean isFeasible() {
      return checks.stream()
          .allMatch(c -> c.isMet() || Math.abs(c.left() - c.right()) <= 1e-6 * Math.abs(c.right()));
    }
  }

  private final Model model;
  private final OdeSettings settings;
  private final ControlProblem problem;
  private final ControlSystem system;
  private final Measures measures;
  private final @Nullable Double every;

  /** The cost and the effect by which to rank the combinations; empty if that was not asked. */
  private final List<String> ranked;

  private final List<Problem> warnings = new ArrayList<>();

  /**
   * @param request of the settings of {@link Control} and {@link StudyRequest}, and of {@link
   *     Decision} to rank every combination of the controls
   * @throws BadInput if the request does not fit the model
   */
  public ControlOptimiser(Model model, OdeSettings settings, Settings request) {
    this.model = model;
    this.settings = settings;
    if (request.has(Decision.EFFECT) && !request.has(Decision.COST)) {
      throw new BadInput(Problem.error("control.choice.cost"));
    }
    ranked =
        request.has(Decision.COST)
            ? List.of(request.get(Decision.COST), Decision.effect(request, model))
            : List.of();
    if (request.has(StudyRequest.VARY) || request.has(StudyRequest.TRIES)) {
      throw new BadInput(Problem.error("control.choice.vary"));
    }
    problem = new ControlProblem(model, request);
    every = request.orNull(Control.EVERY);
    double shortest = Clock.of(model).span() / ControlSearch.MAX_PIECES;
    if (every != null && !(every >= shortest && Double.isFinite(every))) {
      throw new BadInput(Problem.error("control.size.every", every, shortest));
    }
    if (!ranked.isEmpty() && groups().size() > MAX_COMBINED) {
      throw new BadInput(Problem.error("control.size.combinations", groups().size(), MAX_COMBINED));
    }
    Set<String> texts = new LinkedHashSet<>(problem.goal.measures());
    texts.addAll(ranked);
    List<String> typed = request.get(Measures.MEASURE);
    texts.addAll(typed.isEmpty() ? Measures.defaults(model) : typed);
    measures = problem.read(List.copyOf(texts));
    ControlChecks.check(problem, measures);
    warnings.addAll(measures.warnings());
    system = new ControlSystem(problem);
  }

  private List<String> groups() {
    return problem.controls.stream().map(Control::group).distinct().toList();
  }

  /**
   * @throws ComputationFailed if no controls are found that keep the limits
   */
  public OptimalControl run(Progress progress) {

    ControlSearch search = search(groups());
    ControlIterate level = search.constant();
    Verified best = verified(search, search.overTime(level, every));
    if (!best.isFeasible()) {
      throw new ComputationFailed(Problem.error("control.unmet", broken(best)));
    }
    Optional<PontryaginConditions> conditions = Optional.empty();
    if (search.lagrangian.findAdjoints(best.iterate())) {
      conditions =
          Optional.of(
              PontryaginConditions.of(
                  system,
                  search.lagrangian.trajectory(),
                  search.lagrangian.weights,
                  every != null));
      double gap = conditions.get().gap();
      // The multipliers of a peak are known less well than the controls, and swell the gap.
      if (problem.measures.peaks().isEmpty()
          && gap
              > MAX_GAP
                  * Math.max(search.lagrangian.scales[0], Math.abs(best.iterate().objective))) {
        warnings.add(Problem.warning("control.gap", Text.number(gap, 2)));
      }
    }
    warn(search, best);
    OptimalControl.Effort effort = effort(search, best);
    Arrays.setAll(
        search.lagrangian.margins, k -> k == 0 ? 0 : search.accuracy * search.lagrangian.scales[k]);
    Verified constant = verified(search, level);
    Optional<ControlOutcome> unchanged = unchanged();
    Optional<OptimalControl.Ranking> ranking =
        ranked.isEmpty()
            ? Optional.empty()
            : Optional.of(ranking(unchanged.orElseThrow(), best.outcome(), progress));
    return new OptimalControl(
        model,
        problem.goal,
        best.outcome(),
        unchanged,
        Optional.of(constant).filter(Verified::isFeasible).map(Verified::outcome),
        best.checks(),
        best.iterate().multipliers,
        effort,
        conditions,
        ranking,
        warnings.stream().distinct().toList());
  }

  /** A search over the controls of these groups, with the others held at their own values. */
  private ControlSearch search(List<String> groups) {
    return new ControlSearch(
        system,
        problem.controls.stream()
            .map(c -> groups.contains(c.group()) ? c.range() : new Range(c.own(), c.own()))
            .toList());
  }

  private OptimalControl.Ranking ranking(
      ControlOutcome none, ControlOutcome all, Progress progress) {
    int sets = (1 << groups().size()) - 1;
    List<OptimalControl.Combination> combinations = new ArrayList<>();
    for (int set = 1; set < sets; set++) {
      progress.reached(set, sets);
      combination(set).ifPresent(combinations::add);
    }
    progress.reached(sets, sets);
    combinations.add(new OptimalControl.Combination(String.join(" + ", groups()), all));
    String cost = ranked.get(0);
    String effect = ranked.get(1);
    List<CostEffectiveness.Choice> choices =
        Stream.concat(
                Stream.of(new OptimalControl.Combination(NO_CONTROL, none)), combinations.stream())
            .map(
                c ->
                    new CostEffectiveness.Choice(
                        c.name(), c.outcome().measure(cost), c.outcome().measure(effect)))
            .toList();
    return new OptimalControl.Ranking(cost, effect, combinations, CostEffectiveness.of(choices));
  }

  /** The best use of the groups whose bits are set, unless it cannot keep the limits. */
  private Optional<OptimalControl.Combination> combination(int set) {
    List<String> all = groups();
    List<String> names =
        IntStream.range(0, all.size()).filter(g -> (set >> g & 1) == 1).mapToObj(all::get).toList();
    ControlSearch search = search(names);
    Verified best = verified(search, search.overTime(search.constant(), every));
    if (!best.isFeasible()) {
      warnings.add(Problem.note("control.unmet.combination", Text.all(names), broken(best)));
      return Optional.empty();
    }
    if (!search.settled || !best.iterate().converged) {
      warnings.add(Problem.warning("control.unsettled.combination", Text.all(names)));
    }
    return Optional.of(new OptimalControl.Combination(String.join(" + ", names), best.outcome()));
  }

  /** The search sees a peak at its own steps only, so the engine may find a limit just broken. */
  private Verified verified(ControlSearch search, ControlIterate found) {
    AugmentedLagrangian lagrangian = search.lagrangian;
    ControlIterate iterate = found;
    for (int correction = 0; ; correction++) {
      ControlOutcome outcome = outcome(iterate.grid.knots, lagrangian.values(iterate.levels));
      List<Goal.Check> checks =
          problem.goal.checks(
              problem.goal.measures().stream().mapToDouble(outcome::measure).toArray());
      if (iterate.violation > 0
          || correction == MAX_CORRECTIONS
          || checks.stream().allMatch(Goal.Check::isMet)) {
        return new Verified(iterate, outcome, checks);
      }
      for (int k = 1; k <= checks.size(); k++) {
        Goal.Check check = checks.get(k - 1);
        if (!check.isMet()) {
          lagrangian.margins[k] +=
              Math.abs(check.left() - check.right())
                  + (correction + 1) * search.accuracy * lagrangian.scales[k];
        }
      }
      iterate = search.solved(iterate.on(problem, iterate.grid), search.accuracy);
    }
  }

  private ControlOutcome outcome(double[] knots, double[] values) {
    return ControlOutcome.of(
        model, settings, measures, ControlSchedule.of(problem.controls, knots, values));
  }

  private Optional<ControlOutcome> unchanged() {
    double[] whole = {model.heading().start(), model.heading().end()};
    try {
      return Optional.of(
          outcome(whole, problem.controls.stream().mapToDouble(Control::own).toArray()));
    } catch (ComputationFailed e) {
      if (!ranked.isEmpty()) {
        throw e;
      }
      // A model may be unstable without its controls, which is why it has them.
      return Optional.empty();
    }
  }

  private static Text broken(Verified verified) {
    return Text.join(
        "; ",
        verified.checks().stream()
            .filter(check -> !check.isMet())
            .map(c -> Text.of("study.broken", c.constraint().text(), c.left(), c.right()))
            .toList());
  }

  private OptimalControl.Effort effort(ControlSearch search, Verified best) {
    double sign = problem.goal.maximise() ? -1 : 1;
    return new OptimalControl.Effort(
        every,
        search.refinements.stream()
            .map(r -> new OptimalControl.Refinement(r.pieces(), sign * r.objective()))
            .toList(),
        search.starts,
        search.startsAgreeing,
        search.lagrangian.sweeps(),
        search.settled && best.iterate().converged);
  }

  /** The search's last trajectory must be that of the answer. */
  private void warn(ControlSearch search, Verified best) {
    warnings.addAll(best.outcome().warnings());
    if (!search.settled || !best.iterate().converged) {
      warnings.add(Problem.warning("control.unsettled", best.iterate().grid.pieces()));
    }
    double sought = (problem.goal.maximise() ? -1 : 1) * best.iterate().objective;
    double run = best.outcome().measure(problem.goal.objective());
    double size = Math.max(Math.abs(run), search.lagrangian.scales[0]);
    if (!(Math.abs(run - sought) <= MAX_DISAGREEMENT * size + 1e-9)) {
      warnings.add(Problem.warning("control.solver", run, sought));
    }
    List<Expr> steps =
        ControlChecks.jumpsIn(problem.rates()).stream()
            .filter(node -> node.holds(Contents.COMPARTMENT))
            .toList();
    if (!steps.isEmpty()) {
      warnOfSwitch(steps, search.lagrangian.trajectory());
    }
  }

  /** The adjoints do not see a rate that jumps as the state moves. */
  private void warnOfSwitch(List<Expr> steps, Trajectory trajectory) {
    Routine routine = Code.interpreted(steps).newRoutine();
    double[] first = null;
    // Not the first step, where a guard against dividing by an empty compartment may hold.
    for (Trajectory.Entry step : trajectory.steps().stream().skip(1).toList()) {
      double[] values = new double[steps.size()];
      routine.compute(step.time, step.stages[0], step.parameters, values);
      first = first == null ? values : first;
      int differing = Arrays.mismatch(first, values);
      if (differing >= 0) {
        warnings.add(
            Problem.warning("control.switch", Printer.print(steps.get(differing)), step.time));
        return;
      }
    }
  }
}
