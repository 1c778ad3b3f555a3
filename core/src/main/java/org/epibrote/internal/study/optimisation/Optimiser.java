package org.epibrote.internal.study.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.R0Measures;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.Progress;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.Experiment;
import org.epibrote.internal.study.ParameterGrid;
import org.epibrote.internal.study.StudyRequest;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Finds the values, within their bounds, that best meet an objective under constraints. */
public final class Optimiser {
  private static final int MAX_FACTORS = 50;

  /** A ceiling that most searches stay far below. Random points cost many runs, so get fewer. */
  private static final long TRIES_PER_FACTOR = 20_000;

  private static final long RANDOM_TRIES_PER_FACTOR = 500;
  // Round limits.
  private static final long MIN_TRIES = 100;
  private static final long MAX_TRIES = 100_000_000;
  private static final long MAX_LISTED = 100_000;

  /** Objectives that differ by a smaller share than this are equally good. */
  private static final double TIE_TOLERANCE = 1e-7;

  private final StudyModel subject;
  private final Model model;
  private final Settings request;
  private final Goal goal;
  private final List<Variation> variations;
  private final List<ValueRange> spans;
  private final long seed;
  private final List<Problem> warnings = new ArrayList<>();

  /**
   * @param request of {@link StudyRequest}'s settings
   * @throws BadInput if it does not fit the model
   */
  public Optimiser(StudyModel subject, Settings request, long seed) {
    this.subject = subject;
    this.model = subject.model();
    this.request = request;
    this.goal = Goal.read(model, request);
    this.seed = seed;
    variations = Variation.read(model, request.get(StudyRequest.VARY));
    if (variations.isEmpty()) {
      throw new BadInput(Problem.error("study.nothing.optimize"));
    }
    if (variations.size() > MAX_FACTORS) {
      throw new BadInput(Problem.error("study.size.factors", variations.size(), MAX_FACTORS));
    }
    spans = variations.stream().map(ValueRange::of).toList();
    variations.forEach(variation -> warnings.addAll(variation.warnings(model)));
  }

  /**
   * @param baseline the same model without its scenario, if it is under one
   * @param progress hears how much of the tries is spent
   * @throws ComputationFailed with the nearest policy found, if none keeps the constraints
   */
  public Optimum run(Optional<StudyModel> baseline, BatchRunner runner, Progress progress) {
    Long tries = request.orNull(StudyRequest.TRIES);
    if (tries != null && (tries < MIN_TRIES || tries > MAX_TRIES)) {
      throw new BadInput(Problem.error("study.tries", tries, MIN_TRIES, MAX_TRIES));
    }
    List<String> shown = shown(request.get(Measures.MEASURE));
    Experiment described = Experiment.varying(subject, variations, shown, 2, seed);
    long usual = spans.size() * (described.isRandom() ? RANDOM_TRIES_PER_FACTOR : TRIES_PER_FACTOR);
    long budget = tries == null ? usual : tries;
    // Most searches settle on a small part of what they may spend.
    Experiment experiment =
        Experiment.varying(subject, variations, goal.measures(), budget / 8, seed);
    StudyRuns log = new StudyRuns(experiment, ValueRange.names(spans), runner);
    GlobalSearch search =
        new GlobalSearch(spans.size(), all -> evaluate(log, all), budget, seed, progress);
    double[] own = ownValues();
    Candidate best = best(search, own, budget, log.isRandom());
    double[] values = ValueRange.at(spans, best.coordinates());
    checkFeasible(best, search);
    List<Optimum.Slice> slices = slices(best, search.slices(best));
    progress.reached(budget, budget);
    warnings.addAll(log.warnings(Text.of("study.fate-search")));
    if (!search.hasConverged()) {
      warnings.add(Problem.warning("study.unsettled", search.evaluations(), 4 * budget));
    }
    if (log.isRandom()) {
      recheck(best, runner);
    }
    double[] none = Vectors.filled(spans.size(), Double.NaN);
    Optional<PolicyOutcome> withoutScenario =
        baseline.map(
            bare ->
                PolicyOutcome.of(
                    bare,
                    Experiment.varying(bare, variations, withoutCosts(shown), 1, seed),
                    none,
                    none,
                    seed));
    return new Optimum(
        goal,
        spans,
        PolicyOutcome.of(subject, described, values, values, seed),
        PolicyOutcome.of(subject, described, none, own, seed),
        withoutScenario,
        goal.checks(best.measures()),
        slices,
        search.evaluations(),
        search.hasConverged(),
        log,
        List.copyOf(warnings));
  }

  /** A short list of choices is tried in full. */
  private Candidate best(GlobalSearch search, double[] own, long budget, boolean noisy) {
    double choices = spans.stream().mapToDouble(s -> s.levels().length).reduce(1, (a, b) -> a * b);
    if (choices == 0 || choices > Math.min(budget, MAX_LISTED)) {
      double[] known = new double[own.length];
      Arrays.setAll(known, i -> Double.isNaN(own[i]) ? 0.5 : spans.get(i).shareOf(own[i]));
      return search.from(known, noisy);
    }
    List<ParameterGrid.Dimension> dimensions = new ArrayList<>();
    for (ValueRange span : spans) {
      dimensions.add(
          ParameterGrid.Dimension.of(
              span.name(), Arrays.stream(span.levels()).map(span::shareOf).toArray()));
    }
    return search.among(List.of(new ParameterGrid(dimensions).between(0, (long) choices)));
  }

  private List<Candidate> evaluate(StudyRuns log, List<double[]> shares) {
    double[][] rows =
        log.measure(shares.stream().map(s -> ValueRange.at(spans, s)).toArray(double[][]::new));
    return IntStream.range(0, rows.length)
        .mapToObj(i -> goal.candidate(shares.get(i), rows[i]))
        .toList();
  }

  private void checkFeasible(Candidate best, GlobalSearch search) {
    if (Double.isInfinite(best.violation())) {
      throw new ComputationFailed(
          Problem.error("study.unmet.undefined", Text.any(withoutConstants(goal.measures()))));
    }
    if (!best.isFeasible()) {
      Text nearest =
          StudyRuns.where(ValueRange.names(spans), ValueRange.at(spans, best.coordinates()));
      throw new ComputationFailed(
          Problem.error("study.unmet", search.evaluations(), nearest, broken(best)));
    }
  }

  private Text broken(Candidate candidate) {
    return Text.join(
        "; ",
        goal.checks(candidate.measures()).stream()
            .filter(check -> !check.isMet())
            .map(c -> Text.of("study.broken", c.constraint().text(), c.left(), c.right()))
            .toList());
  }

  /** The best of many random results is partly luck, which other random numbers show. */
  private void recheck(Candidate best, BatchRunner runner) {
    StudyRuns log =
        new StudyRuns(
            Experiment.varying(subject, variations, goal.measures(), 1, ~seed),
            ValueRange.names(spans),
            runner);
    Candidate again = evaluate(log, List.of(best.coordinates())).get(0);
    for (int m = 0; m < best.measures().length; m++) {
      if (again.measures()[m] != best.measures()[m]) {
        String name = goal.measures().get(m);
        warnings.add(Problem.note("study.luck", name, again.measures()[m], best.measures()[m]));
      }
    }
    if (!again.isFeasible() && !goal.constraints().isEmpty()) {
      warnings.add(Problem.warning("study.luck.broken", broken(again)));
    }
  }

  private List<Optimum.Slice> slices(Candidate best, List<List<Candidate>> lines) {
    List<Optimum.Slice> slices = new ArrayList<>();
    for (int d = 0; d < spans.size(); d++) {
      ValueRange span = spans.get(d);
      NavigableMap<Double, Candidate> line = new TreeMap<>();
      for (Candidate candidate : lines.get(d)) {
        line.put(span.at(candidate.coordinates()[d]), candidate);
      }
      line.put(span.at(best.coordinates()[d]), best);
      double[] values = line.keySet().stream().mapToDouble(x -> x).toArray();
      List<Candidate> along = List.copyOf(line.values());
      boolean[] feasible = new boolean[values.length];
      IntStream.range(0, values.length).forEach(i -> feasible[i] = along.get(i).isFeasible());
      double[] objective = along.stream().mapToDouble(c -> c.measures()[0]).toArray();
      slices.add(new Optimum.Slice(values, objective, feasible));
      noteTies(span, values, along, line.headMap(span.at(best.coordinates()[d])).size());
    }
    return slices;
  }

  /** Says so if a whole stretch of values around the best one is as good. */
  private void noteTies(ValueRange span, double[] values, List<Candidate> along, int best) {
    IntPredicate ties =
        i -> i >= 0 && i < values.length && !along.get(best).beats(along.get(i), TIE_TOLERANCE);
    int from = best;
    int to = best;
    while (ties.test(from - 1)) {
      from--;
    }
    while (ties.test(to + 1)) {
      to++;
    }
    if (to - from == values.length - 1) {
      warnings.add(Problem.warning("study.flat", span.name(), goal.objective()));
    } else if (to - from > (span.levels().length > 0 ? 0 : 1)) {
      warnings.add(Problem.note("study.flat.stretch", span.name(), values[from], values[to]));
    }
  }

  private double[] ownValues() {
    ModelValues start = ModelValues.atStart(model);
    double[] own = new double[spans.size()];
    for (int i = 0; i < own.length; i++) {
      double[] all =
          variations.get(i).targets().stream().mapToDouble(start::evaluate).distinct().toArray();
      own[i] = all.length == 1 ? all[0] : Double.NaN;
    }
    return own;
  }

  private List<String> shown(List<String> typed) {
    Set<String> shown = new LinkedHashSet<>(List.of(goal.objective()));
    shown.addAll(withoutConstants(goal.measures()));
    shown.addAll(Experiment.measuresOrDefault(model, typed));
    return List.copyOf(shown);
  }

  /** Without those that are only numbers, such as the limit of a constraint. */
  private List<String> withoutConstants(List<String> measures) {
    return measures.stream().filter(measure -> read(measure).slots() > 0).toList();
  }

  /** Without those that price the varied values, since nothing is bought without the scenario. */
  private List<String> withoutCosts(List<String> measures) {
    Set<Expr> varied = new HashSet<>();
    variations.forEach(variation -> varied.addAll(variation.targets()));
    return measures.stream()
        .filter(m -> read(m).starts().stream().noneMatch(probe -> follows(probe.of(), varied)))
        .toList();
  }

  private boolean follows(Expr expr, Set<Expr> varied) {
    if (expr instanceof Ref ref) {
      return varied.contains(ref) || follows(model.quantity(ref).definition(), varied);
    }
    return expr.operands().stream().anyMatch(operand -> follows(operand, varied));
  }

  private Measures read(String measure) {
    return R0Measures.read(model, Measures.MEASURE.origin(), List.of(measure));
  }
}
