package org.epibrote.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;

/**
 * Everything that a model file says, one entry for each stratum. A {@link Ref}'s index is a
 * position in the list of its kind.
 *
 * @param families the declared names, in the file's order
 * @param infected the compartments that carry infection; empty if the file does not say
 */
public record Model(
    Heading heading,
    List<Index> indices,
    Map<String, Family> families,
    List<Parameter> parameters,
    List<Compartment> compartments,
    List<Ref> infected,
    List<Let> lets,
    List<Flow> flows,
    List<Equation> equations,
    List<Event> events,
    List<Scenario> scenarios,
    List<Observation> observations,
    List<Prior> priors,
    List<ParameterDrift> drifts,
    Outline outline) {

  public Optional<Family> family(String name) {
    return Optional.ofNullable(families.get(name));
  }

  public Quantity quantity(Ref ref) {
    return quantities(ref.kind()).get(ref.index());
  }

  public List<? extends Quantity> quantities(Kind kind) {
    return switch (kind) {
      case PARAMETER -> parameters;
      case COMPARTMENT -> compartments;
      case LET -> lets;
      case FLOW -> flows;
    };
  }

  /** The rate of change of each compartment, in terms of flows, lets and the rest. */
  public List<Expr> derivatives() {
    List<List<Expr>> terms = new ArrayList<>();
    for (int i = 0; i < compartments.size(); i++) {
      terms.add(new ArrayList<>());
    }
    for (Flow flow : flows) {
      for (Flow.End change : flow.changes()) {
        terms
            .get(change.compartment().index())
            .add(Algebra.multiply(new Expr.Num(change.count()), flow.ref()));
      }
    }
    for (Equation equation : equations) {
      terms.get(equation.compartment().index()).add(equation.rate());
    }
    return terms.stream().map(Algebra::sum).toList();
  }

  /**
   * Replaces lets and flows by their definitions, leaving parameters, compartments and the clock.
   * Use one inliner for many expressions, so that they share those definitions.
   */
  public UnaryOperator<Expr> inliner() {
    Map<Ref, Expr> inlined = new HashMap<>();
    UnaryOperator<Expr> inliner =
        Trees.rewriting(
            Contents.LET | Contents.FLOW,
            node -> node instanceof Ref ref ? inlined.getOrDefault(ref, ref) : node);
    for (Ref ref : Dependencies.order(this)) {
      if (ref.kind() == Kind.LET || ref.kind() == Kind.FLOW) {
        inlined.put(ref, inliner.apply(quantity(ref).definition()));
      }
    }
    return inliner;
  }

  /** This model under a scenario: its starting values, and its events after the model's own. */
  public Model under(Scenario scenario) {
    List<Event> all = new ArrayList<>(events);
    all.addAll(scenario.events());
    List<Scenario> marked =
        scenarios.stream().map(s -> s.name().equals(scenario.name()) ? s.applied() : s).toList();
    return with(scenario.values()).withEvents(all).copy(c -> c.scenarios = marked);
  }

  /** The scenario that this model is under, if any. */
  public Optional<Scenario> scenario() {
    return scenarios.stream().filter(Scenario::inForce).findAny();
  }

  /**
   * This model with other definitions for some parameters and starting values. A definition that
   * names its own target, such as {@code b = b / 2}, means the definition that it replaces.
   */
  public Model with(List<Action.Assignment> assignments) {
    List<Parameter> newParameters = new ArrayList<>(parameters);
    List<Compartment> newCompartments = new ArrayList<>(compartments);
    for (Action.Assignment assignment : assignments) {
      Ref target = assignment.target();
      int i = target.index();
      boolean isParameter = target.kind() == Kind.PARAMETER;
      Expr old = (isParameter ? newParameters : newCompartments).get(i).definition();
      Expr value =
          Trees.rewriting(node -> target.equals(node) ? old : node).apply(assignment.value());
      if (isParameter) {
        newParameters.set(i, newParameters.get(i).definedAs(value));
      } else {
        newCompartments.set(i, newCompartments.get(i).startingAt(value));
      }
    }
    return copy(c -> c.parameters = List.copyOf(newParameters))
        .copy(c -> c.compartments = List.copyOf(newCompartments));
  }

  /** This model with one more parameter, which no text can name. */
  public Model withParameter(Parameter last) {
    return copy(c -> c.parameters = Stream.concat(parameters.stream(), Stream.of(last)).toList());
  }

  public Model withEvents(List<Event> others) {
    return copy(c -> c.events = List.copyOf(others));
  }

  public Model withInfected(List<Ref> others) {
    return copy(c -> c.infected = List.copyOf(others));
  }

  public Model withHeading(Heading other) {
    return copy(c -> c.heading = other);
  }

  public Model withLets(List<Let> others) {
    return copy(c -> c.lets = List.copyOf(others));
  }

  public Model withFlows(List<Flow> others) {
    return copy(c -> c.flows = List.copyOf(others));
  }

  /** This model with each flow passed through a change. */
  public Model withFlows(UnaryOperator<Flow> change) {
    return withFlows(flows.stream().map(change).toList());
  }

  /** This model with these flows in place of its flows and equations. */
  public Model withFlowsAlone(List<Flow> all) {
    return withFlows(all).copy(c -> c.equations = List.of());
  }

  /** This model with the definitions of its lets, flows and equations passed through a change. */
  public Model withRatesRewritten(UnaryOperator<Expr> change) {
    UnaryOperator<Equation> equation =
        e -> new Equation(e.compartment(), change.apply(e.rate()), e.place());
    return withLets(
            lets.stream().map(let -> let.definedAs(change.apply(let.definition()))).toList())
        .withFlows(flow -> flow.withRate(change.apply(flow.definition())))
        .copy(c -> c.equations = equations.stream().map(equation).toList());
  }

  private Model copy(Consumer<Copy> change) {
    Copy c = new Copy();
    change.accept(c);
    return new Model(
        c.heading,
        indices,
        families,
        c.parameters,
        c.compartments,
        c.infected,
        c.lets,
        c.flows,
        c.equations,
        c.events,
        c.scenarios,
        observations,
        priors,
        drifts,
        outline);
  }

  /** The parts of a model that a variant may replace. */
  private final class Copy {
    private Heading heading = heading();
    private List<Parameter> parameters = parameters();
    private List<Compartment> compartments = compartments();
    private List<Ref> infected = infected();
    private List<Let> lets = lets();
    private List<Flow> flows = flows();
    private List<Equation> equations = equations();
    private List<Event> events = events();
    private List<Scenario> scenarios = scenarios();
  }
}
