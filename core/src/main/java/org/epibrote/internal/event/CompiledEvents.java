package org.epibrote.internal.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.jspecify.annotations.Nullable;

/** A model's events, compiled once for all runs and threads. */
public final class CompiledEvents {
  final Model model;

  /** For each event, the right sides of its actions, and then its wait if it has one. */
  final List<Code> values = new ArrayList<>();

  /** By the event's position; null for a timed one. */
  final @Nullable Condition[] conditions;

  private final List<Expr> tests = new ArrayList<>();
  private final List<Expr> margins = new ArrayList<>();
  private final Code marginCode;

  /**
   * @param lowering makes an expression of the model fit to compile, as its inliner does
   */
  public CompiledEvents(Model model, UnaryOperator<Expr> lowering) {
    this.model = model;
    conditions = new Condition[model.events().size()];
    for (Event event : model.events()) {
      if (event instanceof Event.When when) {
        Expr test = lowering.apply(when.condition());
        tests.add(test);
        conditions[values.size()] = Condition.of(test, margins);
      }
      List<Expr> rightSides = new ArrayList<>();
      for (Action action : event.actions()) {
        rightSides.add(lowering.apply(action.value()));
      }
      if (event instanceof Event.When when && when.delay() != null) {
        rightSides.add(lowering.apply(when.delay()));
      }
      values.add(Code.interpreted(rightSides));
    }
    marginCode = Code.of(margins);
  }

  /** The lowered conditions of the {@code when} events. */
  public List<Expr> tests() {
    return tests;
  }

  /** The differences that those conditions compare with zero. */
  public List<Expr> margins() {
    return margins;
  }

  public Code marginCode() {
    return marginCode;
  }
}
