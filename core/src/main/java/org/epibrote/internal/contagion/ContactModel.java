package org.epibrote.internal.contagion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.structure.RedundantGuards;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * A model as a network reads it. Its parameters are followed by each compartment's starting value
 * in the model, and then by room for each one's present count.
 */
final class ContactModel {
  final Model model;
  final Network network;
  final List<Transition> transitions;

  private final UnaryOperator<Expr> inliner;

  /** Each flow's rate if the network's people were well mixed. */
  private final List<Expr> mixedRates = new ArrayList<>();

  ContactModel(Model written, Network network) {
    for (Compartment amount : written.compartments()) {
      if (amount.continuous()) {
        throw new BadInput(Problem.error("contagion.continuous", amount.name()).at(amount.place()));
      }
    }
    model = FlowStructure.of(RedundantGuards.without(written)).activeModel();
    this.network = network;
    transitions = TransitionReader.read(model);
    if (model.infected().isEmpty()) {
      throw new BadInput(
          Problem.error("contagion.start.infected").at(Place.of(model.heading().file())));
    }
    Expr total =
        Algebra.sum(
            IntStream.range(0, compartments())
                .mapToObj(i -> TransitionReader.starting(model, i))
                .toList());
    Expr perNode = Algebra.divide(total, new Expr.Num(network.nodes()));
    Map<Ref, List<Expr>> terms = new HashMap<>();
    for (Transition transition : transitions) {
      Expr term = Algebra.multiply(transition.coefficient(), compartment(transition.source()));
      if (transition.needsContact()) {
        term = Algebra.multiply(Algebra.multiply(term, perNode), compartment(transition.contact()));
      }
      terms.computeIfAbsent(transition.flow().ref(), flow -> new ArrayList<>()).add(term);
    }
    model
        .flows()
        .forEach(flow -> mixedRates.add(Algebra.sum(terms.getOrDefault(flow.ref(), List.of()))));
    Map<Ref, Expr> inlined = new HashMap<>();
    inliner =
        Trees.rewriting(node -> node instanceof Ref ref ? inlined.getOrDefault(ref, ref) : node);
    for (Ref ref : Dependencies.order(model)) {
      if (model.quantity(ref) instanceof Flow flow && !flow.changes().isEmpty()) {
        inlined.put(ref, mixedRates.get(ref.index()));
      } else if (ref.kind() == Expr.Kind.LET || ref.kind() == Expr.Kind.FLOW) {
        inlined.put(ref, inliner.apply(model.quantity(ref).definition()));
      }
    }
  }

  int compartments() {
    return model.compartments().size();
  }

  /** The place among the parameters where the starting values begin. */
  int firstStart() {
    return model.parameters().size();
  }

  /** The place among the parameters where the present counts begin. */
  int firstCount() {
    return firstStart() + compartments();
  }

  /** An expression in terms of parameters, counts and the clock. A flow is its well-mixed rate. */
  Expr lower(Expr expr) {
    Expr lowered = inliner.apply(expr);
    if (lowered.holds(Contents.DELAY)) {
      throw new BadInput(Problem.error("contagion.flow.delay", Printer.print(expr)));
    }
    return lowered;
  }

  /** The model for as many people as the network has, all of them in contact. */
  Model wellMixed(double[] start, int[] counts) {
    UnaryOperator<Expr> settle =
        Trees.rewriting(
            node ->
                node instanceof Ref ref
                        && ref.kind() == Expr.Kind.PARAMETER
                        && ref.index() >= firstStart()
                    ? new Expr.Num(start[ref.index() - firstStart()])
                    : node);
    List<Action.Assignment> starts = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      starts.add(new Action.Assignment(compartment(i), new Expr.Num(counts[i])));
    }
    return withRates(mixedRates.stream().map(settle).toList()).with(starts);
  }

  private Ref compartment(int index) {
    return model.compartments().get(index).ref();
  }

  private Model withRates(List<Expr> rates) {
    return model.withFlows(
        flow -> flow.changes().isEmpty() ? flow : flow.withRate(rates.get(flow.ref().index())));
  }
}
