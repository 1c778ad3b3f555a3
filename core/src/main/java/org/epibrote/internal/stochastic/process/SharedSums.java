package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;

/**
 * Long weighted sums that many rates share, such as one force of infection over all places. Each
 * becomes an entry of the state, so that a jump recomputes one term and not every rate.
 */
public final class SharedSums {

  /** A shorter sum, or one that fewer rates share, is as quick to compute again. */
  private static final int MANY_TERMS = 16;

  private static final int MANY_RATES = 8;

  /** The rates, with an entry in place of each sum. */
  final List<Expr> rates = new ArrayList<>();

  /** The terms of all the sums, one sum after another. */
  public final DependencyGraph terms;

  public final int firstEntry;

  /** Where the terms of each sum begin, and where the last ones end. */
  public final int[] starts;

  SharedSums(List<Expr> lowered, int firstEntry, Predicate<Expr> isContinuous) {
    this.firstEntry = firstEntry;
    Tape tape = Tape.of(lowered);
    int[] paths = paths(tape);
    Expr[] rebuilt = new Expr[tape.size()];
    boolean[] moves = new boolean[tape.size()];
    boolean[] unfit = new boolean[tape.size()];
    List<Expr> allTerms = new ArrayList<>();
    List<Integer> ends = new ArrayList<>(List.of(0));
    for (int i = 0; i < rebuilt.length; i++) {
      Expr node = tape.node(i);
      moves[i] = Trees.is(node, Kind.COMPARTMENT);
      unfit[i] = node instanceof Expr.Time || isContinuous.test(node);
      List<Expr> operands = new ArrayList<>();
      for (int operand : tape.operands(i)) {
        operands.add(rebuilt[operand]);
        moves[i] |= moves[operand];
        unfit[i] |= unfit[operand];
      }
      boolean isLong = Trees.is(node, Op.ADD) && operands.size() >= MANY_TERMS;
      if (isLong && moves[i] && !unfit[i] && paths[i] >= MANY_RATES) {
        rebuilt[i] = new Ref(Kind.COMPARTMENT, firstEntry + ends.size() - 1, new Symbol("shared"));
        allTerms.addAll(operands);
        ends.add(allTerms.size());
        // One such sum inside another would have to be brought up to date first.
        unfit[i] = true;
      } else {
        rebuilt[i] = operands.isEmpty() ? node : Trees.withOperands(node, operands);
      }
    }
    for (int output : tape.outputs()) {
      rates.add(rebuilt[output]);
    }
    starts = ends.stream().mapToInt(end -> end).toArray();
    terms = new DependencyGraph(allTerms, firstEntry, isContinuous);
  }

  public int count() {
    return starts.length - 1;
  }

  /** In how many ways the rates lead to each node, up to {@link #MANY_RATES}. */
  private static int[] paths(Tape tape) {
    int[] paths = new int[tape.size()];
    for (int output : tape.outputs()) {
      paths[output]++;
    }
    for (int i = tape.size() - 1; i >= 0; i--) {
      for (int operand : tape.operands(i)) {
        paths[operand] = Math.min(MANY_RATES, paths[operand] + paths[i]);
      }
    }
    return paths;
  }
}
