package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.translation.Declaration;

/** The statements that some variables turn into. */
final class Fragment {

  /**
   * A compartment's net flow.
   *
   * @param compartment with a binder or a stratum for each subscript
   */
  record Balance(Expr.Name compartment, Expr net) {
    String name() {
      return compartment.name();
    }
  }

  /** A material delay: what enters it, and the names of its stages. */
  record Cascade(Expr input, List<String> stages) {}

  final List<Declaration> declarations = new ArrayList<>();

  /** The net flows of the file's own stocks. */
  final List<Balance> stocks = new ArrayList<>();

  /** Those of the compartments that functions with a memory stand for. */
  final List<Balance> equations = new ArrayList<>();

  /** Which of the latter hold information, by name. */
  final Set<String> signals = new HashSet<>();

  final List<Cascade> cascades = new ArrayList<>();

  Stream<Balance> balances() {
    return Stream.concat(stocks.stream(), equations.stream());
  }

  void addAll(Fragment others) {
    declarations.addAll(others.declarations);
    stocks.addAll(others.stocks);
    equations.addAll(others.equations);
    signals.addAll(others.signals);
    cascades.addAll(others.cascades);
  }
}
