package org.epibrote.internal.stockflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epibrote.internal.expr.Expr;

/** Computes formulas of a model's constants, for a reader that needs them to finish the model. */
public final class ConstantValues {
  private final TranslationContext context;

  public ConstantValues(StockFlowModel model) {
    this.context = new TranslationContext(model);
  }

  public double step() {
    return context.setting(StockFlowModel.Clock::step, new ExpressionTranslator(context));
  }

  /** The value for each element of a variable; empty if the formula changes during a run. */
  public Map<List<String>, Double> of(Expr formula, StockFlowModel.Variable owner) {
    VariableShape shape = Objects.requireNonNull(context.shape(owner.key()));
    Map<List<String>, Double> values = new LinkedHashMap<>();

    for (List<String> cell : context.cells(shape.axes, owner.place())) {
      Scope scope = context.scope(shape, cell, Scope.Mode.NUMERIC);
      if (context.constancy.isConstant(formula, scope)) {
        values.put(cell, new ExpressionTranslator(context).atStart(formula, scope, owner.place()));
      }
    }
    return values;
  }

  /** The keys of the constants that have been read so far. */
  public Set<String> read() {
    return Set.copyOf(context.pinned);
  }
}
