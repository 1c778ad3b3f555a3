package org.epibrote.internal.stochastic.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * The dependency graph of some expressions of the state: one can be computed without the others,
 * and what a change in one entry affects is known.
 */
public final class DependencyGraph {
  private static final int[] NOTHING = {};

  /** The length of all the lists together: 120 MB. */
  private static final long MAX_LINKS = 30_000_000;

  public final Tape tape;

  /** The nodes that depend on parameters at most. All lists of nodes have operands first. */
  public final int[] fixed;

  /** For each expression, its nodes that are not fixed. */
  public final int[][] nodesOf;

  /** For each entry of the state, its leaf and then the nodes above it. */
  public final int[][] dependants;

  /** For each entry, the expressions that read it. */
  final int[][] readers;

  /** The leaves that change between jumps: the clock and the continuous compartments. */
  public final int[] timedLeaves;

  /** The nodes above them. */
  public final int[] timed;

  private final boolean[] isTimed;
  private final int[] seen;
  private int visit;
  private long links;

  DependencyGraph(List<Expr> expressions, int entries, Predicate<Expr> isContinuous) {
    tape = Tape.of(expressions);
    int size = tape.size();
    seen = new int[size];
    isTimed = new boolean[size];
    boolean[] varies = new boolean[size];
    int[][] below = new int[size][];
    for (int i = 0; i < size; i++) {
      isTimed[i] = tape.node(i) instanceof Expr.Time || isContinuous.test(tape.node(i));
      varies[i] = isTimed[i] || entry(i) >= 0;
      below[i] = Arrays.stream(tape.operands(i)).filter(operand -> varies[operand]).toArray();
      for (int operand : below[i]) {
        varies[i] = true;
        isTimed[i] |= isTimed[operand];
      }
    }
    fixed = IntStream.range(0, size).filter(i -> !varies[i]).toArray();
    timedLeaves = IntStream.range(0, size).filter(i -> isTimed[i] && tape.isLeaf(i)).toArray();
    timed = IntStream.range(0, size).filter(i -> isTimed[i] && !tape.isLeaf(i)).toArray();
    nodesOf = new int[expressions.size()][];
    Arrays.setAll(nodesOf, k -> varies[node(k)] ? reachable(node(k), below) : NOTHING);
    int[][] above = inverted(below, size);
    dependants = new int[entries][];
    Arrays.fill(dependants, NOTHING);
    for (int i = 0; i < size; i++) {
      if (entry(i) >= 0) {
        dependants[entry(i)] = reachable(i, above);
      }
    }
    int[][] inputs = new int[nodesOf.length][];
    Arrays.setAll(inputs, this::inputs);
    readers = inverted(inputs, entries);
  }

  /** How many expressions there are. */
  public int size() {
    return nodesOf.length;
  }

  public int node(int expression) {
    return tape.outputs()[expression];
  }

  /** Whether an expression can change between jumps. */
  public boolean readsClock(int expression) {
    return isTimed[node(expression)];
  }

  /** The entry of the state that a node is, if only jumps and events change it; or else −1. */
  public int entry(int node) {
    return isTimed[node] ? -1 : position(node);
  }

  /** The continuous compartment that a node is, or −1. */
  public int continuous(int node) {
    return isTimed[node] ? position(node) : -1;
  }

  private int position(int node) {
    return tape.node(node) instanceof Ref ref && ref.kind() == Kind.COMPARTMENT ? ref.index() : -1;
  }

  /** The entries that an expression reads. */
  public int[] inputs(int expression) {
    return Arrays.stream(nodesOf[expression]).map(this::entry).filter(e -> e >= 0).toArray();
  }

  /** For each flow, the expressions that its jump may change. */
  public int[][] affectedBy(Stoichiometry changes) {
    return changes.affected(readers);
  }

  /** For each number below {@code count}, the lists that hold it. */
  public static int[][] inverted(int[][] lists, int count) {
    int[] sizes = new int[count];
    for (int[] list : lists) {
      for (int item : list) {
        sizes[item]++;
      }
    }
    int[][] holders = new int[count][];
    Arrays.setAll(holders, item -> new int[sizes[item]]);
    for (int i = lists.length - 1; i >= 0; i--) {
      for (int item : lists[i]) {
        holders[item][--sizes[item]] = i;
      }
    }
    return holders;
  }

  private int[] reachable(int start, int[][] edges) {
    int[] found = {start};
    int count = 1;
    seen[start] = ++visit;
    for (int done = 0; done < count; done++) {
      for (int next : edges[found[done]]) {
        if (seen[next] != visit) {
          seen[next] = visit;
          found = count == found.length ? Arrays.copyOf(found, 2 * count) : found;
          found[count++] = next;
        }
      }
    }
    links += count;
    if (links > MAX_LINKS) {
      throw new BadInput(Problem.error("stochastic.dense", MAX_LINKS));
    }
    Arrays.sort(found, 0, count);
    return Arrays.copyOf(found, count);
  }
}
