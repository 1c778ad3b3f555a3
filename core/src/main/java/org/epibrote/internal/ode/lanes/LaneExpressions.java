package org.epibrote.internal.ode.lanes;

import static org.epibrote.internal.ode.step.StepFormulas.change;
import static org.epibrote.internal.ode.step.StepFormulas.plus;
import static org.epibrote.internal.ode.step.StepFormulas.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Tableau;
import org.epibrote.internal.ode.lanes.codegen.LaneCode;
import org.epibrote.internal.ode.lanes.codegen.MinMax;
import org.epibrote.internal.ode.step.RightHandSide;
import org.epibrote.internal.ode.step.StepFormulas;
import org.epibrote.internal.ode.system.OdeSystem;

/**
 * Writes a solver's step as expressions over lanes. {@code TableauCode} compiles the same formulas
 * for single runs, so both round alike. It also lays out the input arrays that every method needs.
 */
final class LaneExpressions {
  /** The bounds of the clock in the current stretch; see {@link RightHandSide#restrictTo}. */
  static final int EARLIEST = 0;

  static final int LATEST = 1;
  private static final int FIRST_CONSTANT = 2;

  /** The parts of the rates and peaks that depend on parameters alone, each an input array. */
  private final List<Expr> constants = new ArrayList<>();

  private final Code constantCode;
  private final List<Expr> rates;
  private final List<Expr> peaks;
  private final boolean clamps;

  LaneExpressions(OdeSystem system) {
    List<Expr> all = new ArrayList<>(system.derivatives);
    all.addAll(system.peaks);
    Map<Expr, Expr> hoisted = new HashMap<>();
    UnaryOperator<Expr> naming =
        part ->
            part.holds(Contents.PARAMETER)
                ? hoisted.computeIfAbsent(part, this::newConstant)
                : part;
    List<Expr> lifted =
        all.stream().map(Trees.hoisting(Contents.CLOCK | Contents.COMPARTMENT, naming)).toList();
    rates = lifted.subList(0, system.size());
    peaks = lifted.subList(system.size(), lifted.size());
    constantCode = Code.of(constants);
    clamps = !system.switches.isEmpty();
  }

  private Expr newConstant(Expr definition) {
    constants.add(definition);
    return new Ref(Kind.PARAMETER, FIRST_CONSTANT + constants.size() - 1, new Symbol("constant"));
  }

  /** The first input array that a method may use for its own ends. */
  int firstFree() {
    return FIRST_CONSTANT + constants.size();
  }

  /** For one thread: something that puts a run's parameters and stretch into a lane. */
  ObjIntConsumer<RightHandSide> newLoader(double[][] arrays) {
    Routine routine = constantCode.newRoutine();
    double[] values = new double[constants.size()];
    return (rhs, lane) -> {
      routine.compute(0, values, rhs.parameters, values);
      for (int k = 0; k < values.length; k++) {
        arrays[FIRST_CONSTANT + k][lane] = values[k];
      }
      arrays[EARLIEST][lane] = rhs.earliest();
      arrays[LATEST][lane] = rhs.latest();
    };
  }

  List<Expr> rates(Expr time, List<Expr> state) {
    return substitute(rates, inside(time), state);
  }

  /**
   * Takes a step as {@code RungeKutta} does, and returns its result.
   *
   * @param slopes the slope at the start, to which the others are added, the last at the result
   */
  List<Expr> step(
      Tableau tableau, Expr from, Expr to, Expr size, List<Expr> start, List<List<Expr>> slopes) {
    List<Expr> state = start;
    for (Tableau.Row row : tableau.rows()) {
      state =
          each(start.size(), i -> plus(start.get(i), change(row, size, n -> slopes.get(n).get(i))));
      slopes.add(rates(row.node() == 1 ? to : plus(from, times(row.node(), size)), state));
    }
    return state;
  }

  List<Expr> peaks(Expr time, List<Expr> state) {
    return substitute(peaks, time, state);
  }

  /** The time, kept inside the stretch. */
  Expr inside(Expr time) {
    return clamps
        ? MinMax.COMPARISONS.greater(
            MinMax.COMPARISONS.lesser(time, LaneCode.input(LATEST)), LaneCode.input(EARLIEST))
        : time;
  }

  private static List<Expr> substitute(List<Expr> expressions, Expr time, List<Expr> state) {
    UnaryOperator<Expr> rule =
        node -> {
          if (node instanceof Ref ref) {
            return ref.kind() == Kind.PARAMETER
                ? LaneCode.input(ref.index())
                : state.get(ref.index());
          }
          if (Trees.is(node, Op.ADD)) {
            return node.operands().stream().reduce(StepFormulas::plus).orElseThrow();
          }
          return node instanceof Expr.Time ? time : node;
        };
    return expressions.stream().map(Trees.rewriting(rule)).toList();
  }

  static List<Expr> inputs(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(LaneCode::input).toList();
  }

  static List<Expr> each(int count, IntFunction<Expr> entry) {
    return IntStream.range(0, count).mapToObj(entry).toList();
  }
}
