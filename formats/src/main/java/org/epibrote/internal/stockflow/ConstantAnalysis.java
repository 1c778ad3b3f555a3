package org.epibrote.internal.stockflow;

import java.util.HashSet;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.translation.Digraph;

/** Tells which variables and expressions keep one value throughout a run. */
final class ConstantAnalysis {
  /** Stands among the names that an expression needs if it calls a dynamic function. */
  private static final String DYNAMIC_CALL = "#dynamic";

  private final StockFlowModel model;
  private final Set<String> variables = new HashSet<>();
  private final Set<String> varying = new HashSet<>(Set.of(DYNAMIC_CALL));

  ConstantAnalysis(StockFlowModel model) {
    this.model = model;
    model.variables().forEach(variable -> variables.add(variable.key()));
    model.macros().forEach(macro -> varying.add(Syntax.key(macro.name())));
    Digraph<String> users = new Digraph<>();
    for (StockFlowModel.Variable variable : model.variables()) {
      Set<String> needs = new HashSet<>();
      variable.definitions().forEach(definition -> collect(definition.value(), needs));
      needs.forEach(need -> users.link(need, variable.key()));
      needs.stream().filter(this::varies).forEach(varying::add);
    }
    varying.addAll(users.reachable(varying));
  }

  /** Within a macro, its inputs and variables count as varying. */
  boolean isConstant(Expr expr, Scope scope) {
    Set<String> needs = new HashSet<>();
    collect(expr, needs);
    return needs.stream().noneMatch(key -> varies(key) || scope.locals().containsKey(key));
  }

  boolean varies(String key) {
    return varying.contains(key) || (!variables.contains(key) && is(key, Builtin.Nature.DYNAMIC));
  }

  private boolean is(String key, Builtin.Nature nature) {
    Builtin builtin = model.builtins().get(key);
    return builtin != null && builtin.nature() == nature;
  }

  private void collect(Expr expr, Set<String> into) {
    if (expr instanceof Expr.Name name) {
      into.add(Syntax.key(name.name()));
      return;
    }
    if (expr instanceof Expr.Call call) {
      if (is(call.function(), Builtin.Nature.FROZEN)) {
        return;
      }
      if (is(call.function(), Builtin.Nature.DYNAMIC)) {
        into.add(DYNAMIC_CALL);
      } else if (!model.builtins().containsKey(call.function())) {
        into.add(call.function());
      }
    }
    expr.operands().forEach(operand -> collect(operand, into));
  }
}
