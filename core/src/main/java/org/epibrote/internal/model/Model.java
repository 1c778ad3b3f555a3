package org.epibrote.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
    Copy copy = new Copy(with(scenario.values()));
    copy.events = List.copyOf(all);
    copy.scenarios =
        scenarios.stream().map(s -> s.name().equals(scenario.name()) ? s.applied() : s).toList();
    return copy.build();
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
    Copy copy = new Copy(this);
    copy.parameters = List.copyOf(newParameters);
    copy.compartments = List.copyOf(newCompartments);
    return copy.build();
  }

  /** This model with one more parameter, which no text can name. */
  public Model withParameter(Parameter last) {
    List<Parameter> all = new ArrayList<>(parameters);
    all.add(last);
    Copy copy = new Copy(this);
    copy.parameters = List.copyOf(all);
    return copy.build();
  }

  public Model withEvents(List<Event> others) {
    Copy copy = new Copy(this);
    copy.events = List.copyOf(others);
    return copy.build();
  }

  public Model withInfected(List<Ref> others) {
    Copy copy = new Copy(this);
    copy.infected = List.copyOf(others);
    return copy.build();
  }

  public Model withHeading(Heading other) {
    Copy copy = new Copy(this);
    copy.heading = other;
    return copy.build();
  }

  /** This model with other definitions for its lets and flows, each in its old place. */
  public Model withRates(List<Let> otherLets, List<Flow> otherFlows) {
    Copy copy = new Copy(this);
    copy.lets = List.copyOf(otherLets);
    copy.flows = List.copyOf(otherFlows);
    return copy.build();
  }

  /** This model with the definitions of its lets, flows and equations passed through a change. */
  public Model withRatesRewritten(UnaryOperator<Expr> change) {
    return withRates(
            lets.stream()
                .map(
                    let ->
                        new Let(
                            let.ref(),
                            change.apply(let.definition()),
                            let.description(),
                            let.place()))
                .toList(),
            flows.stream().map(flow -> flow.withRate(change.apply(flow.definition()))).toList())
        .withEquations(
            equations.stream()
                .map(
                    each ->
                        new Equation(each.compartment(), change.apply(each.rate()), each.place()))
                .toList());
  }

  private Model withEquations(List<Equation> others) {
    Copy copy = new Copy(this);
    copy.equations = others;
    return copy.build();
  }

  /** This model with these flows in place of its flows and equations. */
  public Model withFlowsAlone(List<Flow> all) {
    Copy copy = new Copy(this);
    copy.flows = List.copyOf(all);
    copy.equations = List.of();
    return copy.build();
  }

  /** The parts of a model that a variant may replace. */
  private static final class Copy {
    private final Model original;
    private Heading heading;
    private List<Parameter> parameters;
    private List<Compartment> compartments;
    private List<Ref> infected;
    private List<Let> lets;
    private List<Flow> flows;
    private List<Equation> equations;
    private List<Event> events;
    private List<Scenario> scenarios;

    Copy(Model original) {
      this.original = original;
      heading = original.heading;
      parameters = original.parameters;
      compartments = original.compartments;
      infected = original.infected;
      lets = original.lets;
      flows = original.flows;
      equations = original.equations;
      events = original.events;
      scenarios = original.scenarios;
    }

    Model build() {
      return new Model(
          heading,
          original.indices,
          original.families,
          parameters,
          compartments,
          infected,
          lets,
          flows,
          equations,
          events,
          scenarios,
          original.observations,
          original.priors,
          original.drifts,
          original.outline);
    }
  }
}
