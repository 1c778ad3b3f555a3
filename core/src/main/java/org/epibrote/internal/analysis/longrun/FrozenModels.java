package org.epibrote.internal.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;

/** Freezes the parameters and the clock at a given time, so that the model has equilibria. */
public final class FrozenModels {
  /** The time of an event that is put off for good. */
  static final double NEVER = 1e30;

  private FrozenModels() {}

  /** The model with no events, and from the start the parameters that its run has at a time. */
  public static Model parametersAt(Model model, double time) {
    if (model.events().isEmpty()) {
      return model;
    }
    List<Expr> columns = model.parameters().stream().<Expr>map(Parameter::ref).toList();
    double end = time > model.heading().start() ? time : model.heading().end();
    double[][] series =
        run(model, end, new Sampling(new double[] {time}, columns), OdeSettings.DEFAULT_RTOL)
            .series();
    ModelValues then = ModelValues.atStart(model);
    double[] start = then.state().clone();
    Arrays.setAll(then.parameters(), p -> series[p][0]);
    List<Action.Assignment> changes = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      double value = series[parameter.ref().index()][0];
      if (then.evaluate(parameter.definition()) != value) {
        changes.add(new Action.Assignment(parameter.ref(), new Num(value)));
      }
    }
    double[] moved = ModelValues.atStart(model.with(changes)).state();
    for (int i : Vectors.where(start.length, i -> moved[i] != start[i])) {
      changes.add(new Action.Assignment(model.compartments().get(i).ref(), new Num(start[i])));
    }
    return model.with(changes).withEvents(List.of());
  }

  public static Outcome run(Model model, double end, Sampling sampling, double rtol) {
    OdeSettings settings = new OdeSettings(Method.AUTO, Double.POSITIVE_INFINITY, rtol, Double.NaN);
    Model longer = model.withHeading(model.heading().between(model.heading().start(), end));
    return new OdeEngine(longer, settings, new RunRequest(Measures.NONE, sampling))
        .newSimulator()
        .run(Inputs.NONE);
  }

  /** A model of flows whose run is the same up to a time, after which its clock and events stop. */
  static Model stoppedAt(Model model, double time) {
    Expr limit = new Num(time);
    Expr clock = Algebra.apply(Op.MIN, Algebra.TIME, limit);
    UnaryOperator<Expr> stopped = Trees.rewriting(node -> node instanceof Expr.Time ? clock : node);
    return model
        .withRatesRewritten(stopped)
        .withEvents(model.events().stream().map(event -> notAfter(event, limit)).toList());
  }

  private static Event notAfter(Event event, Expr limit) {
    if (event instanceof Event.At at) {
      return new Event.At(orNever(at.time(), limit, 1), at.actions(), at.text(), at.place());
    } else if (event instanceof Event.Window window) {
      Expr from = orNever(window.from(), limit, 1);
      Expr to = orNever(window.to(), limit, 2);
      return new Event.Window(from, to, window.actions(), window.text(), window.place());
    } else if (event instanceof Event.Every every) {
      Expr to = every.to() == null ? limit : Algebra.apply(Op.MIN, every.to(), limit);
      return new Event.Every(
          every.period(), every.from(), to, every.actions(), every.text(), every.place());
    }
    Event.When when = (Event.When) event;
    Expr acts = when.delay() == null ? Algebra.TIME : Algebra.add(Algebra.TIME, when.delay());
    Expr inTime = Algebra.apply(Op.AT_MOST, acts, limit);
    return new Event.When(
        Algebra.apply(Op.AND, when.condition(), inTime),
        when.anew(),
        when.delay(),
        when.actions(),
        when.text(),
        when.place());
  }

  private static Expr orNever(Expr time, Expr limit, int turn) {
    return Algebra.choose(Algebra.apply(Op.AT_MOST, time, limit), time, new Num(turn * NEVER));
  }
}
