package org.epibrote.internal.stockflow.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.export.StockFlowDiagram.Node;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.ParameterSchedules;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.jspecify.annotations.Nullable;

/** Draws one of our models in the terms of system dynamics, which has no events. */
final class DiagramBuilder {
  private final FlatModel flat;
  private final Model model;
  private final ParameterSchedules schedules;
  private final EquationDialect dialect;
  private final FormulaWriter writer;
  private final SizeBudget budget = new SizeBudget();
  private final StockFlowDiagram diagram =
      new StockFlowDiagram(
          new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());

  DiagramBuilder(FlatModel flat, EquationDialect dialect) {
    this.flat = flat;
    this.model = flat.model();
    this.schedules = new ParameterSchedules(flat);
    this.dialect = dialect;
    this.writer = new FormulaWriter(dialect);
  }

  StockFlowDiagram diagram() {
    Refusals refusals = new Refusals();
    refusals.each(model.events(), this::check);
    refusals.each(model.compartments(), this::stock);
    refusals.conclude();
    refusals.each(model.flows(), this::flow);
    refusals.each(model.parameters(), this::parameter);
    refusals.each(model.lets(), let -> diagram.auxiliaries().add(node(let, let.definition())));
    refusals.conclude();
    return diagram;
  }

  private void check(Event event) {
    if (event instanceof Event.When || event instanceof Event.Every) {
      throw flat.refusal(event.place(), "repeated");
    }
    for (Action action : event.actions()) {
      if (!(action instanceof Action.Assignment a && a.target().kind() == Expr.Kind.PARAMETER)) {
        throw flat.refusal(event.place(), "jump");
      }
    }
  }

  private void stock(Compartment compartment) {
    Node plain = node(compartment, compartment.definition());
    Node node = plain.described(null, flat.marks(compartment).after(plain.description()));
    diagram.stocks().add(new StockFlowDiagram.Stock(node, new ArrayList<>(), new ArrayList<>()));
  }

  /** A pipe has one source and one target, so any further change gets a pipe of its own. */
  private void flow(Flow flow) {
    List<Flow.End> changes = flow.changes();
    Flow.End source = changes.stream().filter(end -> end.count() == -1).findFirst().orElse(null);
    Flow.End target = changes.stream().filter(end -> end.count() == 1).findFirst().orElse(null);
    Node rate = node(flow, flow.definition());
    if (source == null && target == null) {
      diagram.auxiliaries().add(rate);
    } else {
      pipe(rate, source, target);
    }
    for (Flow.End end : changes) {
      if (!end.equals(source) && !end.equals(target)) {
        Expr share = Algebra.multiply(Expressions.number(Math.abs(end.count())), flow.ref());
        Node side = node(flat.fresh(rate.name() + "_" + flat.name(end.compartment())), share, flow);
        pipe(side, end.count() < 0 ? end : null, end.count() > 0 ? end : null);
      }
    }
  }

  private void pipe(Node node, Flow.@Nullable End source, Flow.@Nullable End target) {
    int from = source == null ? StockFlowDiagram.CLOUD : source.compartment().index();
    int to = target == null ? StockFlowDiagram.CLOUD : target.compartment().index();
    diagram.pipes().add(new StockFlowDiagram.Pipe(node, from, to));
    if (source != null) {
      diagram.stocks().get(from).outflows().add(dialect.written(node.name()));
    }
    if (target != null) {
      diagram.stocks().get(to).inflows().add(dialect.written(node.name()));
    }
  }

  private void parameter(Parameter parameter) {
    Expr value =
        parameter.initial()
            ? Expressions.call(FormulaWriter.INITIAL, parameter.definition())
            : parameter.definition();
    if (!schedules.isAssigned(parameter.ref())) {
      diagram.auxiliaries().add(node(parameter, value));
      return;
    }
    String name = flat.name(parameter.ref());
    Node base = described(node(flat.fresh(name + "_base"), value, parameter), parameter);
    diagram.auxiliaries().add(base);
    Expr schedule = schedules.schedule(parameter, Expressions.name(base.name()));
    diagram.auxiliaries().add(node(name, schedule, parameter));
  }

  private Node node(Quantity quantity, Expr value) {
    return described(node(flat.name(quantity.ref()), value, quantity), quantity);
  }

  private static Node described(Node node, Quantity quantity) {
    Range range = quantity instanceof Parameter p ? p.range() : null;
    boolean finite = range != null && Double.isFinite(range.high() - range.low());
    return node.described(finite ? range : null, FlatModel.description(quantity));
  }

  private Node node(String name, Expr value, Quantity owner) {
    budget.spend(value, owner.place());
    return written(name, lowered(value, name, owner), owner);
  }

  private Node written(String name, Expr lowered, Quantity owner) {
    Expr spelt = writer.spelt(lowered);
    budget.spend(spelt, owner.place());
    return new Node(name, writer.write(spelt), Expressions.names(lowered), null, "");
  }

  /** Gives tables and delays the variables of their own that these formats want. */
  private Expr lowered(Expr expr, String name, Quantity owner) {
    if (expr instanceof Expr.Ref ref) {
      return Expressions.name(flat.name(ref));
    }
    Expr node = Expressions.map(expr, operand -> lowered(operand, name, owner));
    if (node instanceof Expr.Lookup lookup) {
      String table = flat.fresh(name + "_table");
      diagram.tables().put(table, lookup.curve());
      return Expressions.call(Syntax.LOOKUP, lookup.argument(), Expressions.name(table));
    }
    if (!Trees.is(node, Op.DELAY)) {
      return node;
    }
    if (schedules.moves(expr.operands().get(1))) {
      throw flat.refusal(owner.place(), "lag");
    }
    flat.remark(Problem.warning("exchange.differs.lag").at(owner.place()));
    List<Expr> operands = node.operands();
    Expr delay =
        new Expr.Apply(
            Op.DELAY, operands.get(0), operands.get(1), operands.get(operands.size() > 2 ? 2 : 0));
    Node delayed = written(flat.fresh(name + "_delayed"), delay, owner);
    diagram.auxiliaries().add(delayed);
    return Expressions.name(delayed.name());
  }
}
