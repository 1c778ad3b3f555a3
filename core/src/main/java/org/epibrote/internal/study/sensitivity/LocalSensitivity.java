package org.epibrote.internal.study.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.study.Experiment;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Elasticities at the model's own values, by five-point differences, one parameter at a time. */
final class LocalSensitivity {
  private static final int STENCIL = 5;

  /** At most: the stencil, then the two ends of the span. */
  private static final int POINTS_PER_FACTOR = STENCIL + 2;

  /** A relative step far above the solver's error, at which truncation is negligible. */
  private static final double STEP = 1e-3;

  /** Random runs need a change that stands out from their noise. */
  private static final double RANDOM_STEP = 0.025;

  /** The customary ±10 % of a tornado chart. */
  private static final double TORNADO_CHANGE = 0.1;

  private static final double[] CENTRAL = {1 / 12.0, -2 / 3.0, 0, 2 / 3.0, -1 / 12.0};
  private static final double[] FORWARD = {-25 / 12.0, 4, -3, 4 / 3.0, -1 / 4.0};
  private static final double[] BACKWARD = {1 / 4.0, -4 / 3.0, 3, -4, 25 / 12.0};
  private static final double[] LEAST_SQUARES = {-0.2, -0.1, 0, 0.1, 0.2};

  /**
   * A parameter, or all the strata of one, at {@code base + x * unit}.
   *
   * @param offset where its values start in a point
   * @param unit the values themselves, so that x is a relative change, unless all are zero
   */
  private record Factor(Variation variation, int offset, double[] base, double[] unit) {
    boolean isZero() {
      return Arrays.stream(base).allMatch(value -> value == 0);
    }

    double value() {
      return Arrays.stream(base).allMatch(value -> value == base[0]) ? base[0] : Double.NaN;
    }

    boolean hasRange() {
      return variation.range().low() < variation.range().high();
    }
  }

  /**
   * Where a factor is measured.
   *
   * @param changes the values of x that give the slope
   * @param weights of the measures there, for a step of one
   * @param tornadoChange the x of the ends of the span
   */
  private record Stencil(double[] changes, double[] weights, double step, double tornadoChange) {}

  private final StudyModel subject;
  private final Model model;
  private final List<Factor> factors = new ArrayList<>();
  private final List<Ref> targets = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /**
   * @param varied what each {@code --vary} says; none for every parameter
   */
  LocalSensitivity(StudyModel subject, List<String> varied) {
    this.subject = subject;
    this.model = subject.model();
    List<Variation> variations = new ArrayList<>();
    for (String text : varied.isEmpty() ? parameters() : varied) {
      boolean ranged = text.contains("=");
      variations.add(ranged ? Variation.read(model, text) : Variation.listing(model, text));
    }
    Variation.checkDistinct(model, variations);
    ModelValues start = ModelValues.atStart(model);
    for (Variation variation : variations) {
      double[] base = variation.targets().stream().mapToDouble(start::evaluate).toArray();
      if (Arrays.stream(base).allMatch(Double::isFinite)) {
        add(variation, base);
      } else if (!varied.isEmpty()) {
        throw new BadInput(Problem.error("study.slope.infinite", variation.name()));
      }
    }
    Sensitivity.checkCount(factors.size());
  }

  private List<String> parameters() {
    return model.families().values().stream()
        .filter(family -> family.kind() == Expr.Kind.PARAMETER)
        .map(Family::name)
        .toList();
  }

  private void add(Variation variation, double[] base) {
    Factor factor = new Factor(variation, targets.size(), base, base.clone());
    if (factor.isZero()) {
      Range range = declared(variation.targets().get(0));
      double width = range.high() - range.low();
      Arrays.fill(factor.unit(), width > 0 && Double.isFinite(width) ? width : 1);
    }
    if (variation.values().length == 1) {
      throw new BadInput(Problem.error("study.nothing.single", variation.name()));
    }
    if (factor.hasRange()) {
      warnings.addAll(variation.warnings(model));
      if (!Arrays.stream(base).allMatch(variation.range()::contains)) {
        warnings.add(Problem.warning("study.slope.outside", variation.name(), base[0]));
      }
    }
    factors.add(factor);
    targets.addAll(variation.targets());
  }

  Sensitivity of(List<String> measures, long seed, BatchRunner runner) {
    List<List<Ref>> each = targets.stream().map(List::of).toList();
    int size = 1 + POINTS_PER_FACTOR * factors.size();
    Experiment experiment = Experiment.of(subject, each, measures, size, seed);
    boolean random = experiment.isRandom();
    List<Stencil> stencils = factors.stream().map(factor -> stencil(factor, random)).toList();
    List<double[]> points = new ArrayList<>();
    List<ValueRange> spans = new ArrayList<>();
    for (int f = 0; f < factors.size(); f++) {
      Factor factor = factors.get(f);
      Stencil stencil = stencils.get(f);
      for (double change : stencil.changes()) {
        points.add(moved(factor, change));
      }
      double[] down = end(factor, -stencil.tornadoChange());
      double[] up = end(factor, stencil.tornadoChange());
      points.add(down);
      points.add(up);
      spans.add(span(factor, down, up));
    }
    List<String> names = targets.stream().map(ref -> model.quantity(ref).name()).toList();
    StudyRuns log = new StudyRuns(experiment, names, runner);
    double[] levels = log.measure(new double[][] {unchanged()})[0];
    double[][] rows = log.measure(points.toArray(new double[0][]));
    warnings.addAll(log.warnings(Text.of("study.fate-slope")));
    List<Sensitivity.Ranking> rankings = new ArrayList<>();
    for (int m = 0; m < measures.size(); m++) {
      int measure = m;
      double[] values = Arrays.stream(rows).mapToDouble(row -> row[measure]).toArray();
      rankings.add(ranking(measures.get(m), levels[m], values, stencils, random));
    }
    if (random) {
      warnings.add(Problem.note("study.slope.random", Text.percent(2 * RANDOM_STEP, 2)));
    }
    return new Sensitivity(
        Sensitivity.Technique.LOCAL, spans, 0, rankings, new double[0][], log, warnings);
  }

  private Sensitivity.Ranking ranking(
      String measure, double level, double[] all, List<Stencil> stencils, boolean random) {
    List<Effect> effects = new ArrayList<>();
    List<String> kinked = new ArrayList<>();
    int from = 0;
    for (Factor factor : factors) {
      Stencil stencil = stencils.get(effects.size());
      int count = stencil.changes().length;
      double[] y = Arrays.copyOfRange(all, from, from + count + 2);
      from += y.length;
      double slope = 0;
      for (int k = 0; k < count; k++) {
        slope += stencil.weights()[k] * (y[k] - level) / stencil.step();
      }
      double elasticity = level == 0 ? Double.NaN : (factor.isZero() ? 0 : slope) / level + 0.0;
      double derivative = Double.isNaN(factor.value()) ? Double.NaN : slope / factor.unit()[0];
      effects.add(new Effect.Local(elasticity, derivative, factor.value(), y[count], y[count + 1]));
      if (!random && hasKink(y, level)) {
        kinked.add(factor.variation().name());
      }
    }
    if (!kinked.isEmpty()) {
      warnings.add(Problem.warning("study.slope.rough", measure, Text.all(kinked)));
    }
    return new Sensitivity.Ranking(measure, level, Double.NaN, effects);
  }

  /** Third differences are tiny on a smooth curve, and as large as first ones at a corner. */
  private static boolean hasKink(double[] y, double level) {
    double first = Math.max(Math.abs(y[1] - y[0]), Math.abs(y[4] - y[3]));
    double third =
        Math.max(
            Math.abs(y[3] - y[0] - 3 * (y[2] - y[1])), Math.abs(y[4] - y[1] - 3 * (y[3] - y[2])));
    return third > 0.05 * first && third > 1e-5 * Math.abs(level);
  }

  private Stencil stencil(Factor factor, boolean random) {
    StartingCount count =
        random
            ? StartingCount.of(model, factor.variation().targets(), factor.base(), factor.unit())
            : null;
    if (count != null) {
      // Two points, since one individual can already be a large share.
      double step = count.whole(2 * RANDOM_STEP);
      double low = allows(factor, -step) ? -step : 0;
      double high = allows(factor, step) ? step : 0;
      if (low < high) {
        return new Stencil(
            new double[] {low, high},
            new double[] {-1, 1},
            high - low,
            count.whole(TORNADO_CHANGE));
      }
    }
    double step = random ? RANDOM_STEP : STEP;
    int first = firstOffset(factor, step);
    double[] changes = new double[STENCIL];
    Arrays.setAll(changes, k -> (first + k) * step);
    double[] weights =
        random ? LEAST_SQUARES : first == 0 ? FORWARD : first == 1 - STENCIL ? BACKWARD : CENTRAL;
    return new Stencil(changes, weights, step, TORNADO_CHANGE);
  }

  /** The stencil is centred, unless that would take it out of the allowed values. */
  private int firstOffset(Factor factor, double step) {
    int half = STENCIL / 2;
    return !allows(factor, -half * step) ? 0 : allows(factor, half * step) ? -half : 1 - STENCIL;
  }

  private boolean allows(Factor factor, double change) {
    for (int i = 0; i < factor.base().length; i++) {
      Range range = declared(factor.variation().targets().get(i));
      double value = factor.base()[i];
      if (range.contains(value) && !range.contains(value + change * factor.unit()[i])) {
        return false;
      }
    }
    return true;
  }

  /** With no declared range, what is zero or more is taken to stay so. */
  private Range declared(Ref ref) {
    Range range = model.quantity(ref) instanceof Parameter parameter ? parameter.range() : null;
    return range != null ? range : new Range(0, Double.POSITIVE_INFINITY);
  }

  /** One end of the range that was typed, or else a change down or up where that is allowed. */
  private double[] end(Factor factor, double tornadoChange) {
    if (!factor.hasRange()) {
      double change =
          factor.isZero() ? 0 : tornadoChange * Math.signum(factor.base()[0] + Double.MIN_VALUE);
      return moved(factor, allows(factor, change) ? change : 0);
    }
    Range range = factor.variation().range();
    double[] point = unchanged();
    int to = factor.offset() + factor.base().length;
    Arrays.fill(point, factor.offset(), to, tornadoChange < 0 ? range.low() : range.high());
    return point;
  }

  private static ValueRange span(Factor factor, double[] down, double[] up) {
    boolean alike = factor.hasRange() || !Double.isNaN(factor.value());
    double low = alike ? down[factor.offset()] : Double.NaN;
    double high = alike ? up[factor.offset()] : Double.NaN;
    return new ValueRange(factor.variation().name(), low, high, new double[0]);
  }

  /** The others are left to their definitions, so that those which follow this one still do. */
  private double[] moved(Factor factor, double change) {
    double[] point = unchanged();
    for (int i = 0; i < factor.base().length; i++) {
      point[factor.offset() + i] = factor.base()[i] + change * factor.unit()[i];
    }
    return point;
  }

  private double[] unchanged() {
    return Vectors.filled(targets.size(), Double.NaN);
  }
}
