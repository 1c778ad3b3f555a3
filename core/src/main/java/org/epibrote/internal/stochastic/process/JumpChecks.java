package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Refuses a model that cannot be read as whole individuals that move at random. */
public final class JumpChecks {
  /** Past this, a double no longer tells one count from the next. */
  public static final double MAX_INDIVIDUALS = 9e15;

  /** Closer than this to zero or a whole number, a value differs from it only by rounding. */
  public static final double ROUNDING = 1e-9;

  private static final int MAX_REPORTED = 10;

  private JumpChecks() {}

  /** The model with its equations read as flows, if nothing in it stands in the way. */
  public static Model readable(Model model) {
    List<Expr> used = new ArrayList<>(model.derivatives());
    model.flows().stream().filter(JumpModel::isJump).forEach(flow -> used.add(flow.ref()));
    model.events().forEach(event -> used.addAll(expressions(event)));
    refuseDelays(model, used);
    Set<Problem> problems = new LinkedHashSet<>();
    for (Flow flow : model.flows()) {
      Stream.concat(flow.sources().stream(), flow.targets().stream())
          .filter(end -> !model.compartments().get(end.compartment().index()).continuous())
          .filter(end -> end.count() != Math.rint(end.count()))
          .forEach(
              end ->
                  problems.add(
                      Problem.error("stochastic.whole.flow", end.count()).at(flow.place())));
    }
    start(model, ModelValues.atStart(model).state()).ifPresent(problems::add);
    if (!problems.isEmpty()) {
      throw new BadInput(List.copyOf(problems));
    }
    return FlowStructure.ofEquations(model).jumpProcess();
  }

  /** Names the lines with a delay, if any of these expressions leads to one. */
  static void refuseDelays(Model model, List<Expr> used) {

    if (used.stream().noneMatch(Dependencies.reaching(model, Contents.DELAY))) {
      return;
    }
    Predicate<Expr> delayed = expr -> expr.holds(Contents.DELAY);
    List<Place> places = new ArrayList<>();
    Stream.<Quantity>concat(model.lets().stream(), model.flows().stream())
        .filter(quantity -> delayed.test(quantity.definition()))
        .forEach(quantity -> places.add(quantity.place()));
    model.equations().stream()
        .filter(e -> delayed.test(e.rate()))
        .forEach(e -> places.add(e.place()));
    model.events().stream()
        .filter(event -> expressions(event).stream().anyMatch(delayed))
        .forEach(event -> places.add(event.place()));
    Problem problem = Problem.error("stochastic.delay");
    throw new BadInput(
        places.isEmpty()
            ? List.of(problem)
            : places.stream().distinct().limit(MAX_REPORTED).map(problem::at).toList());
  }

  /** Why these starting values are not counts, even once rounded. */
  public static Optional<Problem> start(Model model, double[] state) {
    int fraction = -1;
    double largest = 0;
    for (int i = 0; i < model.compartments().size(); i++) {
      if (model.compartments().get(i).continuous()) {
        continue;
      }
      if (!(state[i] > -ROUNDING && state[i] <= MAX_INDIVIDUALS)) {
        return Optional.of(about("stochastic.whole.start", model.compartments().get(i), state[i]));
      }
      fraction = fraction < 0 && !isWhole(state[i]) ? i : fraction;
      largest = Math.max(largest, state[i]);
    }
    return fraction >= 0 && largest <= 1
        ? Optional.of(
            about("stochastic.whole.shares", model.compartments().get(fraction), state[fraction]))
        : Optional.empty();
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= ROUNDING + 1e-14 * Math.abs(value);
  }

  private static Problem about(String key, Compartment compartment, double value) {
    return Problem.error(key, compartment.name(), value).at(compartment.place());
  }

  private static List<Expr> expressions(Event event) {
    List<Expr> all = new ArrayList<>();
    event.actions().forEach(action -> all.add(action.value()));
    if (event instanceof Event.When when) {
      all.add(when.condition());
    }
    return all;
  }
}
