package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.periodic.RepeatedEvents.Series;
import org.epibrote.internal.analysis.system.FlowSystem;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.VectorField.Transition;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Finds the common period of a model's rates and repeated events. It serves one thread. */
final class PeriodFinder {

  /** Round limits: on the switches that are followed, and on the rewritten models that are kept. */
  private static final int MAX_STRETCHES = 200;

  private static final int MAX_READINGS = 8;

  /** The times at which a rate is compared with itself a period later; a round number. */
  private static final int PROBES = 200;

  /** Rates repeat with a given period if they miss by no more than this share. */
  private static final double NEAR = 2e-3;

  /** A stretch of the run between switches that are thrown once. */
  private record Stretch(double from, ClockTerms terms) {}

  /** Which rates are made to repeat, by turning the clock back after each period. */
  private enum Wrap {
    NONE,
    /** With their switches held: they all but repeat as it is. */
    HELD,
    /** As they are written for the first period. */
    WRITTEN
  }

  private record Reading(ModelPoint repeating, Model diseaseFree, Switches switches) {}

  private final ModelPoint point;
  private final Model model;
  private final OptionalDouble given;
  private final UnaryOperator<Expr> inliner;
  private final List<Expr> rates = new ArrayList<>();
  private final RepeatedEvents repeated;
  private final Map<List<?>, Reading> readings = new HashMap<>();

  PeriodFinder(ModelPoint point, OptionalDouble given, RunCache runs) {
    this.point = point;
    this.model = point.model();
    this.given = given;
    FlowSystem system = point.system();
    inliner = system::inlined;
    for (Transition flow : system.delayedFlows()) {
      if (flow.changes().stream()
          .anyMatch(end -> !system.isAccumulator(end.compartment().index()))) {
        rates.add(flow.rate());
      }
    }
    repeated = new RepeatedEvents(model, rates, runs);
  }

  /** The rates that matter, with their lets spelt out. */
  List<Expr> rates() {
    return rates;
  }

  /** Empty if nothing repeats and no period was given. */
  Optional<Forcing> find(ModelValues values, Inputs inputs) throws AnalysisFailure {
    List<Series> series = repeated.find(values, inputs, given);
    List<Event> events = inOrder(series);
    List<Expr> roots = new ArrayList<>(rates);
    EventParts.amounts(events).forEach(amount -> roots.add(inliner.apply(amount)));
    Stretch stretch = stretch(roots, values);
    ClockTerms terms = stretch.terms;
    if (given.isEmpty() && events.isEmpty() && terms.sources() == 0) {
      return Optional.empty();
    }
    if (roots.stream().anyMatch(root -> root.holds(Contents.DELAY))) {
      throw AnalysisFailure.periodic("delays");
    }
    return Optional.of(forcing(roots, stretch, series, values));
  }

  private Forcing forcing(
      List<Expr> roots, Stretch stretch, List<Series> series, ModelValues values)
      throws AnalysisFailure {
    ClockTerms terms = stretch.terms;
    List<Event> events = inOrder(series);
    List<Problem> remarks = new ArrayList<>();
    List<Expr> waves = clockOnly(roots.stream().map(terms.held()).toList());
    double own = leastPeriod(waves, values, stretch);
    double period = given.isPresent() ? given.getAsDouble() : commonPeriod(own, series);
    Wrap wrap = wrap(stretch, own, period);
    if (wrap == Wrap.HELD && given.isEmpty()) {
      List<Double> lengths =
          Stream.concat(terms.lengths().stream(), series.stream().map(Series::period))
              .map(PeriodArithmetic::tidy)
              .distinct()
              .toList();
      remarks.add(Problem.note("periodic.near", Text.all(lengths), period));
    } else if (wrap == Wrap.WRITTEN
        && !repeats(clockOnly(roots), values, stretch.from, period, NEAR)) {
      remarks.add(
          Problem.warning("periodic.given.rates", period, stretch.from, stretch.from + period));
    }
    double from = stretch.from;
    double until = Double.POSITIVE_INFINITY;
    for (Series each : series) {
      from = Math.max(from, each.from());
      until = Math.min(until, each.until());
      if (!PeriodArithmetic.nearlyDivides(each.period(), period)) {
        throw AnalysisFailure.periodic(
            "multiple", period, each.period(), each.events().get(0).text());
      }
    }
    if (wrap != Wrap.WRITTEN && terms.until() < model.heading().end() - (own > 0 ? own : 0)) {
      remarks.add(Problem.note("periodic.partial.rates", stretch.from, terms.until()));
    }
    if (events.size() < repeated.relevant().size()) {
      remarks.add(Problem.note("periodic.partial.events"));
    }
    Reading reading = reading(stretch, wrap, period, events);
    double step = events.isEmpty() ? pulseStep(reading, terms, values, from, period) : 0;
    if (step > 0) {
      remarks.add(Problem.note("periodic.steps", step));
      period = requireCommon(period, step);
      double start = model.heading().start();
      from = start + step * Math.ceil((from - start) / step);
    }
    boolean lasts =
        wrap != Wrap.WRITTEN
            && Double.isInfinite(Math.min(until, terms.until()))
            && events.size() == repeated.relevant().size()
            && events.stream()
                .noneMatch(event -> event instanceof Event.Every every && every.to() != null);
    return new Forcing(
        reading.repeating,
        reading.diseaseFree,
        reading.switches,
        period,
        from,
        until,
        terms.shortestWave(),
        step,
        own != 0 || wrap != Wrap.NONE,
        lasts,
        remarks);
  }

  /** What must be done to the rates if they are to repeat with exactly this period. */
  private Wrap wrap(Stretch stretch, double own, double period) {
    ClockTerms terms = stretch.terms;
    if (own == 0) {
      boolean hasSteps = given.isPresent() && terms.until() < stretch.from + period;
      return hasSteps ? Wrap.WRITTEN : Wrap.NONE;
    }
    boolean isExact =
        terms.lengths().stream()
            .allMatch(length -> PeriodArithmetic.divides(length, terms.period()));
    if (isExact && PeriodArithmetic.divides(own, period)) {
      return Wrap.NONE;
    }
    return PeriodArithmetic.nearlyDivides(own, period) ? Wrap.HELD : Wrap.WRITTEN;
  }

  /** Events at one time fire in the file's order. */
  private List<Event> inOrder(List<Series> series) {
    List<Event> events = series.stream().flatMap(each -> each.events().stream()).toList();
    return repeated.relevant().stream().filter(events::contains).toList();
  }

  /**
   * The first stretch that has all the cycles which last to the end of the run. R0 is then, as it
   * is without seasons, for the time before an intervention.
   */
  private Stretch stretch(List<Expr> roots, ModelValues values) {
    Clock clock = Clock.of(model);
    List<Stretch> all = new ArrayList<>();
    double from = clock.start();
    do {
      ClockTerms terms =
          new ClockTerms(roots, values, from + 1e-9 * clock.span() + clock.tolerance(from));
      all.add(new Stretch(from, terms));
      from = terms.until();
    } while (from < clock.end() && all.size() < MAX_STRETCHES);
    Stretch mostCycles = all.get(all.size() - 1);
    for (Stretch one : all) {
      boolean lasts = given.isPresent() || one.terms.until() + one.terms.period() >= clock.end();
      if (lasts && cycleCount(one) > cycleCount(mostCycles)) {
        mostCycles = one;
      }
    }
    Stretch wanted = mostCycles;
    return all.stream()
        .filter(one -> one.terms.sources() == wanted.terms.sources())
        .filter(one -> Double.isNaN(one.terms.period()) == Double.isNaN(wanted.terms.period()))
        .findFirst()
        .orElse(wanted);
  }

  /**
   * A table that does not repeat by itself counts for most, since a given period is meant for it.
   */
  private int cycleCount(Stretch stretch) {
    boolean isTable = given.isPresent() && Double.isNaN(stretch.terms.period());
    return isTable ? Long.SIZE + 1 : Long.bitCount(stretch.terms.sources());
  }

  /** The largest parts of the expressions that read the clock and not the state. */
  private static List<Expr> clockOnly(List<Expr> roots) {
    Predicate<Expr> timed = node -> node.holds(Contents.CLOCK);
    Predicate<Expr> stateful = node -> node.holds(Contents.COMPARTMENT);
    List<Expr> parts = new ArrayList<>(roots);
    Trees.nodes(roots).stream().filter(stateful).forEach(node -> parts.addAll(node.operands()));
    parts.removeIf(timed.negate().or(stateful));
    return parts;
  }

  /** The algebra gives sin² and |sin| the period of the sine, which is twice their own. */
  private double leastPeriod(List<Expr> waves, ModelValues values, Stretch stretch) {
    double period = stretch.terms.period();
    // Probes could miss a narrow pulse, so only curves with no steps are tried.
    Set<Op> stepwise = Set.of(Op.MOD, Op.FLOOR, Op.CEIL);
    boolean isSmooth =
        Trees.nodes(waves).stream()
            .noneMatch(
                node ->
                    node instanceof Apply apply
                        && (stepwise.contains(apply.op()) || apply.op().isComparison()));
    boolean halves =
        period > 0 && isSmooth && repeats(waves, values, stretch.from, period / 2, 1e-10);
    return PeriodArithmetic.tidy(halves ? period / 2 : period);
  }

  /** Whether each expression is the same one period later, to this share of its size. */
  private static boolean repeats(
      List<Expr> waves, ModelValues values, double from, double period, double share) {
    for (Expr wave : waves) {
      double size = 0;
      double gap = 0;
      for (int k = 1; k <= PROBES; k++) {
        double time = from + period * (0.6180339887 * k % 1);
        values.moveTo(time, values.state());
        double value = values.evaluate(wave);
        values.moveTo(time + period, values.state());
        size += Math.abs(value);
        gap += Math.abs(values.evaluate(wave) - value);
      }
      if (!(gap <= share * size)) {
        return false;
      }
    }
    return true;
  }

  private static double commonPeriod(double ofRates, List<Series> series) throws AnalysisFailure {
    if (Double.isNaN(ofRates)) {
      throw AnalysisFailure.periodic("aperiodic");
    }
    double period = ofRates;
    for (Series each : series) {
      period = requireCommon(period, each.period());
    }
    if (period == 0) {
      throw AnalysisFailure.periodic("aperiodic");
    }
    return PeriodArithmetic.tidy(period);
  }

  private static double requireCommon(double period, double other) throws AnalysisFailure {
    double both = PeriodArithmetic.common(period, other);
    if (Double.isNaN(both)) {
      throw AnalysisFailure.periodic("incommensurate", period, other);
    }
    return both;
  }

  /**
   * The step of a difference equation whose pulses last one step, or else 0. A rate of p S / DT for
   * one step moves the share p only under Euler's method; as a differential equation it would move
   * 1 − exp(−p).
   */
  private double pulseStep(
      Reading reading, ClockTerms terms, ModelValues values, double from, double period) {
    Heading.Solver solver = model.heading().solver();
    Double step = solver.step();
    if (solver.method() != Method.EULER || step == null || !solver.discrete()) {
      return 0;
    }
    Discontinuities discontinuities =
        new Discontinuities(reading.switches, new Clock(from, from + 3 * period));
    double time = discontinuities.next(from, values.parameters());
    double end = time + period * (1 - 1e-9);
    double brief = 0;
    while (time < end) {
      double next = discontinuities.next(time, values.parameters());
      brief += next - time > 1e-3 * step && next - time < 1.01 * step ? next - time : 0;
      time = next;
    }
    // If most stretches are one step long, they are a daily table and no pulses.
    return terms.testsEquality() || (brief > 0 && brief <= 0.51 * period) ? step : 0;
  }

  private Reading reading(Stretch stretch, Wrap wrap, double period, List<Event> events) {
    boolean holds = Double.isFinite(stretch.terms.until());
    List<?> key =
        List.of(
            wrap == Wrap.NONE ? List.of() : List.of(wrap, stretch.from, period),
            stretch.terms.settings(),
            holds,
            events.stream().map(event -> event.place() + event.text()).toList());
    if (readings.size() > MAX_READINGS) {
      readings.clear();
    }
    return readings.computeIfAbsent(
        key,
        unknown -> {
          UnaryOperator<Expr> held = wrap == Wrap.WRITTEN ? expr -> expr : stretch.terms.held();
          UnaryOperator<Expr> wrapped =
              wrap == Wrap.NONE ? expr -> expr : wrapping(stretch.from, period);
          UnaryOperator<Expr> rewrite = expr -> wrapped.apply(held.apply(expr));
          UnaryOperator<Expr> ofWritten = expr -> rewrite.apply(inliner.apply(expr));
          ModelPoint read =
              wrap == Wrap.NONE && !holds
                  ? point
                  : point.withRatesOf(
                      model.withFlows(flow -> flow.withRate(ofWritten.apply(flow.ref()))));
          List<Event> continued =
              events.stream().map(event -> EventParts.continued(event, ofWritten)).toList();
          Switches switches =
              new Switches(rates.stream().map(rewrite).toList(), model.parameters().size());
          return new Reading(read, diseaseFreeModel(read.system()).withEvents(continued), switches);
        });
  }

  private static UnaryOperator<Expr> wrapping(double from, double period) {
    Expr since = Algebra.subtract(Algebra.TIME, new Num(from));
    Expr clock = Algebra.add(new Num(from), Algebra.apply(Op.MOD, since, new Num(period)));
    return Trees.rewriting(node -> node instanceof Expr.Time ? clock : node);
  }

  /** The model with no infection: flows into and out of the infected compartments stand still. */
  private static Model diseaseFreeModel(FlowSystem system) {
    return system
        .model()
        .withFlows(
            flow -> {
              Transition steady = system.steadyFlows().get(flow.ref().index());
              boolean stands = steady.touches(system::isInfected);
              return flow.withRate(stands ? Algebra.ZERO : system.withoutInfection(steady.rate()));
            });
  }
}
