package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;

/**
 * Finds the events that keep repeating to the end of the run. The period of {@code every} is
 * written. Other events that the clock alone fires are watched in a run with no flows: those that
 * schedule themselves, conditions on the season, and lists of events that do the same thing.
 */
final class RepeatedEvents {
  /** How many runs' lengths are watched, so that a short run still shows a few cycles. */
  private static final int WATCHED_RUNS = 4;

  /** A run remembers no more occurrences than this. */
  static final int MAX_OCCURRENCES = 1000;

  private static final int MAX_FIRINGS_IN_A_CYCLE = 12;

  /**
   * Some events that repeat.
   *
   * @param from the first firing
   * @param until the end of the last cycle that is known to come
   */
  record Series(List<Event> events, double period, double from, double until) {}

  private final Model model;
  private final RunCache runs;
  private final List<Event> relevant = new ArrayList<>();
  private final Model timetable;

  /**
   * @param rates the expressions that events must affect in order to matter, lets spelt out
   */
  RepeatedEvents(Model model, List<Expr> rates, RunCache runs) {
    this.model = model;
    this.runs = runs;
    Set<Ref> needed = needed(rates);
    Predicate<Expr> readsState = Dependencies.reaching(model, Contents.COMPARTMENT);
    List<Event> watched = new ArrayList<>();
    for (Event event : model.events()) {
      if (EventParts.changed(event).stream().anyMatch(needed::contains)) {
        relevant.add(event);
        boolean byClock =
            !(event instanceof Event.When when
                && (when.delay() != null || readsState.test(when.condition())));
        if (event instanceof Event.Every
            ? event.actions().stream().anyMatch(EventParts::setsParameter)
            : byClock) {
          watched.add(event);
        }
      }
    }
    timetable = model.withFlows(Flow::withoutEnds).withEvents(watched);
  }

  /** What the rates read, and all that reaches it through definitions and events. */
  private Set<Ref> needed(List<Expr> rates) {
    Set<Ref> needed = new HashSet<>();
    UnaryOperator<Expr> inliner = model.inliner();
    List<Expr> read = new ArrayList<>(rates);
    read.addAll(model.infected());
    while (true) {
      int before = needed.size();
      for (Expr node : Trees.nodes(read)) {
        if (node instanceof Ref ref) {
          needed.add(ref);
        }
      }
      read.clear();
      if (needed.size() == before) {
        break;
      }
      needed.stream()
          .filter(ref -> ref.kind() == Expr.Kind.PARAMETER)
          .forEach(ref -> read.add(inliner.apply(model.quantity(ref).definition())));
      for (Event event : model.events()) {
        if (EventParts.changed(event).stream().anyMatch(needed::contains)) {
          EventParts.timing(event).forEach(time -> read.add(inliner.apply(time)));
          event.actions().forEach(action -> read.add(inliner.apply(action.value())));
        }
      }
    }
    return needed;
  }

  /** The events that can change whether an infection invades. */
  List<Event> relevant() {
    return relevant;
  }

  /**
   * @param given a period that the user gave; a repetition then counts even if it stops early
   */
  List<Series> find(ModelValues values, Inputs inputs, OptionalDouble given)
      throws AnalysisFailure {
    double start = model.heading().start();
    double end = model.heading().end();
    List<Series> found = new ArrayList<>();
    for (Event event : relevant) {
      if (event instanceof Event.Every every) {
        double period = values.evaluate(every.period());
        double from = values.evaluate(every.from());
        double to = every.to() == null ? Double.POSITIVE_INFINITY : values.evaluate(every.to());
        if (!(period > 0 && Double.isFinite(period))) {
          throw AnalysisFailure.periodic("interval", every.text(), period);
        }
        // A first firing far past the end is how a model switches a campaign off.
        boolean begins = from <= to && from <= Math.max(end, start + 1.001 * period);
        if (begins && (given.isPresent() || to + period >= end)) {
          found.add(new Series(List.of(event), period, from, Double.POSITIVE_INFINITY));
        }
      }
    }
    if (timetable.events().stream().anyMatch(event -> !(event instanceof Event.Every))) {
      found.addAll(watch(inputs, given));
    }
    return found;
  }

  private List<Series> watch(Inputs inputs, OptionalDouble given) throws AnalysisFailure {
    double start = model.heading().start();
    double end = model.heading().end();
    double horizon = start + WATCHED_RUNS * Math.max(end - start, given.orElse(0));
    List<Occurrence> all =
        runs.run(timetable, start, new double[] {horizon}, false, inputs).occurrences();
    double seen = all.size() < MAX_OCCURRENCES ? horizon : all.get(all.size() - 1).time();
    Map<String, List<Occurrence>> alike = new LinkedHashMap<>();
    for (Occurrence one : all) {
      if (!(one.event() instanceof Event.Every) && !one.closing()) {
        alike.computeIfAbsent(EventParts.effect(one.event()), key -> new ArrayList<>()).add(one);
      }
    }
    List<Series> found = new ArrayList<>();
    for (List<Occurrence> firings : alike.values()) {
      double[] times = firings.stream().mapToDouble(Occurrence::time).toArray();
      // A condition that holds at the start fires then, whatever the season.
      int first = times[0] == start && Double.isNaN(period(times, 0, given)) ? 1 : 0;
      double period = period(times, first, given);
      double until = times[times.length - 1] + period;
      if (given.isPresent() ? period > 0 : until >= Math.min(end, seen)) {
        List<Event> events =
            relevant.stream()
                .filter(event -> firings.stream().anyMatch(one -> one.event() == event))
                .toList();
        found.add(
            new Series(
                events, period, times[first], until >= seen ? Double.POSITIVE_INFINITY : until));
      }
    }
    return found;
  }

  /** The least shift that maps the times onto themselves, if they show it twice; or NaN. */
  private static double period(double[] times, int first, OptionalDouble given) {
    for (int shift = 1; shift <= MAX_FIRINGS_IN_A_CYCLE && first + shift < times.length; shift++) {
      double period = times[first + shift] - times[first];
      boolean repeats =
          first + 2 * shift < times.length
              || (given.isPresent() && PeriodArithmetic.nearlyDivides(period, given.getAsDouble()));
      for (int k = first; repeats && k + shift < times.length; k++) {
        repeats = Math.abs(times[k + shift] - times[k] - period) <= 1e-7 * period;
      }
      if (repeats && period > 0) {
        int cycles = (times.length - 1 - first) / shift;
        return PeriodArithmetic.tidy((times[first + cycles * shift] - times[first]) / cycles);
      }
    }
    return Double.NaN;
  }
}
