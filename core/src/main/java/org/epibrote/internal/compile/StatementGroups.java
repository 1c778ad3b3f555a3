package org.epibrote.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.SumLoop;

/**
 * A large tape cut into statements, each of which stores one node in a work array. Statements of
 * one shape whose operands are ready at the same stage form a group.
 */
final class StatementGroups {
  /** The shape of a sum that is too long to write out; see {@link Loop#SUMS}. */
  static final String LONG_SUM = "";

  private static final int LONGEST_WRITTEN_SUM = 6;

  /** The positions of some statements, one row after another. */
  static final class Table {
    private int[] positions = new int[16];
    private int size;

    private void add(int position) {
      if (size == positions.length) {
        positions = Arrays.copyOf(positions, 2 * size);
      }
      positions[size++] = position;
    }

    /**
     * Gives its results the places from {@code first} on, and returns the next. Its operands, being
     * of earlier stages, have their {@code places} already.
     */
    private int renumber(String shape, int[] places, int first) {
      String arrays = StatementShape.columns(shape);
      boolean isLongSum = shape.equals(LONG_SUM);
      int next = first;
      for (int at = 0; at < size; at++) {
        int count = isLongSum ? positions[at++] : arrays.length() - 1;
        for (int column = 0; column < count; column++, at++) {
          if (isLongSum || arrays.charAt(column) == StatementShape.WORK) {
            positions[at] = places[positions[at]];
          }
        }
        places[positions[at]] = next;
        positions[at] = next++;
      }
      return next;
    }

    int[] toArray() {
      return Arrays.copyOf(positions, size);
    }
  }

  /** What can be computed once the stages before it have been. */
  static final class Stage {
    /** By shape, the tables of the statements that depend on parameters alone. */
    final Map<String, Table> fixed = new LinkedHashMap<>();

    final Map<String, Table> varying = new LinkedHashMap<>();
    final Map<Tape.LoopKind, List<SumBlock.Sum>> fixedSums = new LinkedHashMap<>();
    final Map<Tape.LoopKind, List<SumBlock.Sum>> varyingSums = new LinkedHashMap<>();

    private List<List<SumBlock.Sum>> sums() {
      List<List<SumBlock.Sum>> all = new ArrayList<>(fixedSums.values());
      all.addAll(varyingSums.values());
      return all;
    }
  }

  final List<Stage> stages = new ArrayList<>();

  final List<Curve> curves = new ArrayList<>();

  private final Tape tape;
  private final Map<Long, SumBlock.Column> columns = new HashMap<>();

  /** Whether a node depends on parameters alone. */
  private final boolean[] fixed;

  private final boolean[] stored;
  private final int[] slots;

  /** How many stages must have run before a node's value can be had. */
  private final int[] ready;

  // The statement that is being written.
  private final Table row = new Table();
  private final StringBuilder shape = new StringBuilder();

  private final double[] work;
  private int workSize;

  /** A statement takes in operands that only it uses until it has about {@code size} nodes. */
  StatementGroups(Tape tape, int size) {
    this.tape = tape;
    fixed = new boolean[tape.size()];
    for (int node = 0; node < fixed.length; node++) {
      fixed[node] = !tape.node(node).holds(Contents.CLOCK | Contents.COMPARTMENT);
    }
    stored = chooseStored(size);
    work = new double[tape.size()];
    slots = new int[tape.size()];
    ready = new int[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      for (int operand : tape.operands(node)) {
        ready[node] = Math.max(ready[node], ready[operand]);
      }
      if (tape.node(node) instanceof Num) {
        slots[node] = workSize++;
      } else if (stored[node]) {
        slots[node] = workSize++;
        add(node);
        ready[node]++;
      }
    }
    renumber();
  }

  /** Moves the results of each group side by side, so that their positions have {@link Strides}. */
  private void renumber() {
    int[] places = new int[workSize];
    int next = 0;
    for (int node = 0; node < tape.size(); node++) {
      if (tape.node(node) instanceof Num number) {
        work[next] = number.value();
        places[slots[node]] = next++;
      }
    }
    for (Stage stage : stages) {
      for (Map<String, Table> tables : List.of(stage.fixed, stage.varying)) {
        for (Map.Entry<String, Table> group : tables.entrySet()) {
          next = group.getValue().renumber(group.getKey(), places, next);
        }
      }
      for (List<SumBlock.Sum> sums : stage.sums()) {
        for (int i = 0; i < sums.size(); i++) {
          places[sums.get(i).slot()] = next;
          sums.set(i, new SumBlock.Sum(sums.get(i).arguments(), next++));
        }
      }
    }
    for (SumBlock.Column column : columns.values()) {
      Arrays.setAll(column.slots, k -> places[column.slots[k]]);
    }
    Arrays.setAll(slots, node -> places[slots[node]]);
  }

  /** A work array with the constants in place. */
  double[] work() {
    return Arrays.copyOf(work, workSize);
  }

  /** Where each output is in the work array. */
  int[] outputs() {
    return Arrays.stream(tape.outputs()).map(node -> slots[node]).toArray();
  }

  /** The first parameter that the tape reads, and the one after its last. */
  int[] parameterRange() {
    int first = Integer.MAX_VALUE;
    int end = 0;
    for (int node = 0; node < tape.size(); node++) {
      if (tape.node(node) instanceof Ref ref && ref.kind() == Kind.PARAMETER) {
        first = Math.min(first, ref.index());
        end = Math.max(end, ref.index() + 1);
      }
    }
    return new int[] {Math.min(first, end), end};
  }

  private boolean[] chooseStored(int size) {
    int[] uses = tape.uses();
    boolean[] chosen = new boolean[tape.size()];
    int[] sizes = new int[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      Expr expr = tape.node(node);
      boolean isSlice = expr instanceof Expr.Slice;
      boolean readsTable =
          isSlice || SumLoop.of(expr) != null || tape.operands(node).length > LONGEST_WRITTEN_SUM;
      sizes[node] = 1;
      for (int operand : tape.operands(node)) {
        boolean isInvariant = fixed[operand] && !fixed[node] && !tape.isLeaf(operand);
        chosen[operand] |=
            (readsTable || isInvariant) && !(tape.node(operand) instanceof Expr.Slice);
        sizes[node] += chosen[operand] ? 1 : sizes[operand];
      }
      chosen[node] =
          !tape.isLeaf(node) && !isSlice && (readsTable || uses[node] > 1 || sizes[node] > size);
    }
    for (int output : tape.outputs()) {
      chosen[output] = true;
    }
    return chosen;
  }

  private void add(int node) {
    while (stages.size() <= ready[node]) {
      stages.add(new Stage());
    }
    Stage stage = stages.get(ready[node]);
    SumLoop loop = SumLoop.of(tape.node(node));
    if (loop != null) {
      List<SumBlock.Column> arguments = new ArrayList<>();
      for (int argument : tape.operands(node)) {
        arguments.add(column(argument, loop.size()));
      }
      (fixed[node] ? stage.fixedSums : stage.varyingSums)
          .computeIfAbsent(new Tape.LoopKind(loop.body(), loop.size()), kind -> new ArrayList<>())
          .add(new SumBlock.Sum(arguments, slots[node]));
      return;
    }
    row.size = 0;
    shape.setLength(0);
    int[] operands = tape.operands(node);
    if (operands.length > LONGEST_WRITTEN_SUM) {
      row.add(operands.length);
      for (int operand : operands) {
        row.add(slots[operand]);
      }
    } else {
      define(node);
    }
    row.add(slots[node]);
    Map<String, Table> tables = fixed[node] ? stage.fixed : stage.varying;
    Table table = tables.computeIfAbsent(shape.toString(), key -> new Table());
    for (int i = 0; i < row.size; i++) {
      table.add(row.positions[i]);
    }
  }

  /** An argument that is no slice has its one value in every term. */
  private SumBlock.Column column(int argument, int size) {
    Long key = (long) size * tape.size() + argument;
    SumBlock.Column column = columns.get(key);
    if (column == null) {
      boolean isSlice = tape.node(argument) instanceof Expr.Slice;
      column = new SumBlock.Column(new int[size], fixed[argument]);
      for (int k = 0; k < size; k++) {
        column.slots[k] = slots[isSlice ? tape.operands(argument)[k] : argument];
      }
      columns.put(key, column);
    }
    return column;
  }

  private void use(int node) {
    if (stored[node] || tape.node(node) instanceof Num) {
      shape.append(StatementShape.WORK);
      row.add(slots[node]);
    } else {
      define(node);
    }
  }

  private void define(int position) {
    Expr node = tape.node(position);
    int[] operands = tape.operands(position);
    if (node instanceof Ref ref) {
      shape.append(ref.kind() == Kind.PARAMETER ? StatementShape.PARAMETER : StatementShape.STATE);
      row.add(ref.index());
    } else if (node instanceof Lookup lookup) {
      shape.append(StatementShape.CURVE);
      row.add(curves.size());
      curves.add(lookup.curve());
      use(operands[0]);
      shape.append(StatementShape.LOOKUP);
    } else if (node instanceof Apply apply) {
      for (int i = 0; i < operands.length; i++) {
        use(operands[i]);
        if (i + 1 >= apply.op().arity()) {
          shape.append(StatementShape.of(apply.op()));
        }
      }
    } else {
      shape.append(StatementShape.TIME);
    }
  }
}
