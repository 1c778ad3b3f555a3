package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Probe;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Equation;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.optimisation.Constraint;
import org.epibrote.internal.study.optimisation.Goal;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * A model, its controls and the goal, checked and ready to differentiate.
 *
 * <p>Compiled expressions read one array of variables: the compartments, the controls, the delayed
 * values, the clock, an adjoint for each compartment, a weight for each slot of the measures, and a
 * weight for each delayed expression.
 */
final class ControlProblem {
  final Model model;
  final List<Control> controls;
  final Goal goal;
  final Measures measures;
  final int states;

  /** The distinct calls of delay() in the rates and the measures, inlined. */
  final List<Apply> delays;

  final int delaysAt;
  final int clockAt;
  final int adjointsAt;
  final int weightsAt;
  final int sourceWeightsAt;
  final int variables;
  private final UnaryOperator<Expr> inliner;
  private final UnaryOperator<Expr> lowering;

  /** The controls, and the parameters that are defined from them. */
  private final Map<Ref, Expr> controlled = new HashMap<>();

  /**
   * @throws BadInput if the request does not fit the model, or needs what adjoints cannot give
   */
  ControlProblem(Model model, Settings request) {
    this.model = model;
    controls = Control.read(model, request.get(Control.CONTROL));
    goal = Goal.read(model, request);
    measures = read(goal.measures());
    states = model.compartments().size();
    ControlChecks.checkSize(model);
    delaysAt = states + controls.size();
    Map<String, Apply> calls = new LinkedHashMap<>();
    Map<String, Expr> delayed = new HashMap<>();
    UnaryOperator<Expr> inlining = model.inliner();
    List<Expr> all = new ArrayList<>(model.derivatives());
    Stream.concat(measures.totals().stream(), readings().stream()).forEach(p -> all.add(p.of()));
    for (Expr node : Trees.nodes(all.stream().map(inlining).toList())) {
      if (node instanceof Apply call && call.op() == Op.DELAY) {
        String text = Printer.print(call);
        calls.putIfAbsent(text, call);
        delayed.putIfAbsent(
            text, new Ref(Kind.COMPARTMENT, delaysAt + delayed.size(), new Symbol(text)));
      }
    }
    delays = List.copyOf(calls.values());
    clockAt = delaysAt + delays.size();
    adjointsAt = clockAt + 1;
    weightsAt = adjointsAt + states;
    sourceWeightsAt = weightsAt + measures.slots();
    variables = sourceWeightsAt + delays.size();
    UnaryOperator<Expr> replacing =
        Trees.rewriting(
            node ->
                Trees.is(node, Op.DELAY) ? delayed.getOrDefault(Printer.print(node), node) : node);
    inliner = expr -> replacing.apply(inlining.apply(expr));
    lowering =
        Trees.rewriting(node -> node instanceof Ref r ? controlled.getOrDefault(r, r) : node);
    for (int c = 0; c < controls.size(); c++) {
      Ref ref = controls.get(c).ref();
      controlled.put(ref, new Ref(Kind.COMPARTMENT, states + c, ref.symbol()));
    }
    for (Ref ref : Dependencies.order(model)) {
      if (model.quantity(ref) instanceof Parameter parameter
          && !parameter.initial()
          && !controlled.containsKey(ref)
          && Trees.refs(parameter.definition()).stream().anyMatch(controlled::containsKey)) {
        controlled.put(ref, lowering.apply(parameter.definition()));
      }
    }
  }

  /** Reads measures, none of which may be R0: under a changing control it has no one value. */
  Measures read(List<String> texts) {
    return Measures.read(
        model,
        Measures.MEASURE.origin(),
        texts,
        name -> {
          throw new BadInput(Problem.error("control.measure.r0", name));
        });
  }

  /** An expression of the model, in terms of the variables and the other parameters. */
  Expr lowered(Expr expr) {
    return lowering.apply(inliner.apply(expr));
  }

  /** Whether this is a control, or a parameter that is defined from one. */
  boolean isControlled(Ref parameter) {
    return controlled.containsKey(parameter);
  }

  /** Whether a node of a lowered expression is a control. */
  boolean isControl(Expr node) {
    return node instanceof Ref ref
        && ref.kind() == Kind.COMPARTMENT
        && ref.index() >= states
        && ref.index() < delaysAt;
  }

  /** Whether a node of a lowered expression is a delayed value. */
  boolean isDelayed(Expr node) {
    return Trees.is(node, Op.DELAY)
        || (node instanceof Ref ref
            && ref.kind() == Kind.COMPARTMENT
            && ref.index() >= delaysAt
            && ref.index() < clockAt);
  }

  /** What each delay delays, lowered. */
  List<Expr> sources() {
    return delays.stream().map(delay -> lowered(delay.operand(0))).toList();
  }

  static Ref variable(int position) {
    return new Ref(Kind.COMPARTMENT, position, new Symbol("z" + position));
  }

  /** The lowered derivative of each compartment, and then the integrand of each total. */
  List<Expr> rates() {
    List<Expr> rates = new ArrayList<>();
    model.derivatives().forEach(rate -> rates.add(lowered(rate)));
    measures.totals().forEach(total -> rates.add(lowered(total.of())));
    return rates;
  }

  /** What is read at instants: the peaks first, then the final values, then those at a time. */
  List<Probe> readings() {
    List<Probe> readings = new ArrayList<>(measures.peaks());
    readings.addAll(measures.finals());
    measures.moments().forEach(moment -> readings.add(new Probe(moment.of(), moment.slot())));
    return readings;
  }

  /** The weighted sum of some probes, lowered. */
  Expr weighted(List<Probe> probes) {
    List<Expr> terms = new ArrayList<>();
    for (Probe probe : probes) {
      terms.add(Algebra.multiply(variable(weightsAt + probe.slot()), lowered(probe.of())));
    }
    return Algebra.sum(terms);
  }

  /** The weighted integrands, plus each rate times the adjoints of what it changes. */
  Expr hamiltonian() {
    List<Expr> terms = new ArrayList<>(List.of(weighted(measures.totals())));
    for (Flow flow : model.flows()) {
      List<Expr> gains = new ArrayList<>();
      for (Flow.End end : flow.changes()) {
        Expr gain = Algebra.multiply(new Num(end.count()), adjoint(end.compartment()));
        gains.add(end.count() > 0 ? 0 : gains.size(), gain);
      }
      terms.add(Algebra.multiply(Algebra.sum(gains), lowered(flow.ref())));
    }
    for (Equation equation : model.equations()) {
      terms.add(Algebra.multiply(adjoint(equation.compartment()), lowered(equation.rate())));
    }
    return Algebra.sum(terms);
  }

  Ref adjoint(Ref compartment) {
    String letter = model.family("λ").isEmpty() && model.family("lambda").isEmpty() ? "λ" : "ψ";
    List<String> below = new ArrayList<>(List.of(compartment.symbol().name()));
    below.addAll(compartment.symbol().strata());
    return new Ref(Kind.COMPARTMENT, adjointsAt + compartment.index(), new Symbol(letter, below));
  }

  /** Over the slots: what to make least, and then for each limit what must not exceed zero. */
  List<Expr> criteria() {
    Expr objective = formula(goal.objective());
    List<Expr> criteria = new ArrayList<>();
    criteria.add(goal.maximise() ? Algebra.negate(objective) : objective);
    for (Constraint limit : goal.constraints()) {
      Expr excess = Algebra.subtract(formula(limit.left()), formula(limit.right()));
      criteria.add(limit.sign().startsWith("<") ? excess : Algebra.negate(excess));
    }
    return criteria;
  }

  Expr formula(String measure) {
    return measures.formulas().get(measures.names().indexOf(measure));
  }
}
