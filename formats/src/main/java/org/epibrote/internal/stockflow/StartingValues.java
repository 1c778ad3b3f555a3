package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Digraph;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Namer;

/**
 * Resolves variables that have one value during the run and another in starting values, as Vensim's
 * ACTIVE INITIAL has. Each let that leads to one gets a twin for starting values to use.
 */
final class StartingValues {
  private final Namer names;
  private final Map<String, Declaration> leading = new HashMap<>();
  private final Map<String, String> twins = new HashMap<>();
  private final List<Declaration> added = new ArrayList<>();

  private StartingValues(List<Declaration> declarations, Namer names) {
    this.names = names;
    Digraph<String> users = new Digraph<>();
    List<String> active = new ArrayList<>();
    for (Declaration line : declarations) {
      if (line.kind() == Expr.Kind.LET) {
        String name = line.name().name();
        leading.put(name, line);
        Expressions.names(line.value()).forEach(need -> users.link(need, name));
        if (Trees.containing(node -> Expressions.isCall(node, Syntax.ACTIVE)).test(line.value())) {
          active.add(name);
        }
      }
    }
    leading.keySet().retainAll(users.reachable(active));
  }

  static void separate(Fragment fragment, Namer names) {
    StartingValues values = new StartingValues(fragment.declarations, names);
    fragment.declarations.replaceAll(
        d -> d.withValue(d.isStartingValue() ? values.atStart(d.value()) : running(d.value())));
    fragment.declarations.addAll(values.added);
    for (List<Fragment.Balance> balances : List.of(fragment.stocks, fragment.equations)) {
      balances.replaceAll(b -> new Fragment.Balance(b.compartment(), running(b.net())));
    }
  }

  private static Expr running(Expr expr) {
    return Expressions.isCall(expr, Syntax.ACTIVE)
        ? running(expr.operands().get(0))
        : Expressions.map(expr, StartingValues::running);
  }

  private Expr atStart(Expr expr) {
    if (expr instanceof Expr.Name name) {
      Declaration let = leading.get(name.name());
      return let == null ? name : new Expr.Name(twin(let), name.subscripts(), name.place());
    }
    return Expressions.isCall(expr, Syntax.ACTIVE)
        ? atStart(expr.operands().get(1))
        : Expressions.map(expr, this::atStart);
  }

  private String twin(Declaration let) {
    String twin = twins.get(let.name().name());
    if (twin == null) {
      twin = names.fresh(let.name().name() + "_at_start");
      twins.put(let.name().name(), twin);
      Expr.Name name = new Expr.Name(twin, let.name().subscripts(), let.name().place());
      added.add(new Declaration(Expr.Kind.LET, name, atStart(let.value())));
    }
    return twin;
  }
}
