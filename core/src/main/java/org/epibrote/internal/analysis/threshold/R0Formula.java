package org.epibrote.internal.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.analysis.system.NextGeneration.Entry;
import org.epibrote.internal.analysis.system.VectorField;
import org.epibrote.internal.analysis.threshold.Transmission.Formula;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Flow.End;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;

/**
 * Writes R0 as a formula, where infections are of one or two types. A formula is given only if it
 * matches the numerical R0, both at the model's parameters and at others near them.
 */
public final class R0Formula {
  private static final int MAX_COMPARTMENTS = 40;
  private static final int MAX_NODES = 2_000;

  /** In characters: a longer formula is of no use to a reader. */
  private static final int LONGEST = 240;

  /** The rows, and the characters in a row, of a matrix that fits across a page. */
  private static final int MAX_ROWS = 6;

  private static final int WIDEST = 90;

  private final ModelPoint point;
  private final Model model;
  private final double[] state;
  private final FactoredAlgebra algebra;
  private final Map<Ref, Monomial> known = new HashMap<>();
  private final Set<Ref> zeros = new TreeSet<>();

  /** With one type of infection, the share of R0 that comes from each infected compartment. */
  private List<Monomial> routes = List.of();

  private R0Formula(ModelPoint point) throws AnalysisFailure {
    this.point = point;
    this.model = point.model();
    this.state = point.diseaseFreeState();
    algebra =
        new FactoredAlgebra(
            model.parameters().stream().map(Parameter::ref).toList(), expr -> value(expr, state));
    for (int i : point.system().infected()) {
      known.put(model.compartments().get(i).ref(), Monomial.ZERO);
    }
  }

  public static Optional<Formula> of(ModelPoint point) {
    if (isLarge(point)) {
      return Optional.empty();
    }
    try {
      R0Formula solved = new R0Formula(point);
      solved.solveState();
      Optional<Formula> formula = solved.formula();
      formula = formula.isPresent() ? formula : new R0Formula(point).formula();
      // A model written in numbers alone has no formula worth reading.
      return formula.filter(found -> Trees.refs(found.expr()).size() > found.unsolved().size());
    } catch (AnalysisFailure tooLong) {
      return Optional.empty();
    }
  }

  /** F and V over the compartments that lead to infection, if they fit across a page. */
  public static Optional<Transmission.Matrices> matrices(ModelPoint point) {
    try {
      int[] rows = point.matrices(point.diseaseFreeState()).relevant();
      if (rows.length == 0 || rows.length > MAX_ROWS || isLarge(point)) {
        return Optional.empty();
      }
      R0Formula solved = new R0Formula(point);
      solved.solveState();
      R0Formula source = solved.zeros.isEmpty() ? solved : new R0Formula(point);
      List<List<Expr>> f = source.written(source.entries(true), rows);
      List<List<Expr>> v = source.written(source.entries(false), rows);
      List<Ref> names = point.system().refs(point.nextGeneration().compartments(rows));
      return Math.max(width(f), width(v)) > WIDEST
          ? Optional.empty()
          : Optional.of(new Transmission.Matrices(names, f, v));
    } catch (AnalysisFailure tooLong) {
      return Optional.empty();
    }
  }

  private List<List<Expr>> written(Monomial[][] matrix, int[] rows) {
    return Arrays.stream(rows)
        .mapToObj(i -> Arrays.stream(rows).mapToObj(j -> signed(matrix[i][j])).toList())
        .toList();
  }

  private Expr signed(Monomial entry) {
    return entry.number() < 0
        ? Algebra.negate(algebra.write(entry.negated()))
        : algebra.write(entry);
  }

  private static int width(List<List<Expr>> matrix) {
    return IntStream.range(0, matrix.size())
        .map(
            j ->
                matrix.stream()
                    .mapToInt(row -> Printer.print(row.get(j)).replaceAll("[ *]", "").length() + 2)
                    .max()
                    .orElse(0))
        .sum();
  }

  private static boolean isLarge(ModelPoint point) {
    return point.system().size() > MAX_COMPARTMENTS
        || Trees.nodes(point.system().steadyRates()).size() > MAX_NODES;
  }

  private double value(Expr expr, double[] at) {
    ExpressionValues values = new ExpressionValues(List.of(expr));
    values.compute(point.time(), point.parameters(), at);
    return values.result(0);
  }

  /** Solves for the disease-free compartments one by one, as far as each equation is linear. */
  private void solveState() throws AnalysisFailure {
    solveInTurn();
    if (known.size() < state.length) {
      // A flow that is switched off, such as vaccination at a rate of 0, may be the only obstacle.
      for (int p : point.diseaseFree().parametersUsed()) {
        if (point.parameters()[p] == 0) {
          zeros.add(model.parameters().get(p).ref());
        }
      }
      int solved = known.size();
      zeros.forEach(ref -> known.put(ref, Monomial.ZERO));
      solveInTurn();
      if (known.size() == solved + zeros.size()) {
        known.keySet().removeAll(zeros);
        zeros.clear();
      }
    }
  }

  private void solveInTurn() throws AnalysisFailure {
    int before = -1;
    while (known.size() > before) {
      before = known.size();
      for (Compartment compartment : model.compartments()) {
        if (!known.containsKey(compartment.ref())) {
          solve(compartment.ref());
        }
      }
    }
  }

  private void solve(Ref ref) throws AnalysisFailure {
    List<Expr> terms = new ArrayList<>();
    for (VectorField.Transition flow : point.diseaseFree().field().transitions()) {
      for (End end : flow.changes()) {
        if (end.compartment().equals(ref)) {
          terms.add(Algebra.multiply(new Expr.Num(end.count()), flow.rate()));
        }
      }
    }
    Expr change = Algebra.sum(terms);
    Monomial slope = algebra.read(new Gradients(ref::equals).of(change, ref), known);
    Map<Ref, Monomial> emptied = new HashMap<>(known);
    emptied.put(ref, Monomial.ZERO);
    Monomial intake = algebra.read(change, emptied);
    if (!unsolved(algebra.write(slope)).isEmpty() || (slope.isZero() && !intake.isZero())) {
      return;
    }
    Monomial answer = slope.isZero() ? restored(ref) : intake.over(slope).negated();
    Expr written = algebra.write(answer);
    if (unsolved(written).isEmpty() && isClose(value(written, state), state[ref.index()])) {
      known.put(ref, answer);
    }
  }

  private Monomial restored(Ref ref) throws AnalysisFailure {
    List<Monomial> parts = new ArrayList<>(List.of(start(ref)));
    for (Ref infected : model.infected()) {
      int[] origins = point.diseaseFree().origins(infected.index());
      if (Arrays.stream(origins)
          .anyMatch(i -> i == ref.index() && (origins.length == 1 || point.start()[i] > 0))) {
        parts.add(start(infected));
      }
    }
    return algebra.sum(parts);
  }

  private Monomial start(Ref compartment) throws AnalysisFailure {
    Expr definition = point.system().inlined(model.quantity(compartment).definition());
    Map<Ref, Monomial> starts = new HashMap<>();
    for (Ref other : unsolved(definition)) {
      starts.put(other, start(other));
    }
    return algebra.read(definition, starts);
  }

  private static List<Ref> unsolved(Expr expr) {
    return Trees.refs(expr).stream().filter(ref -> ref.kind() == Kind.COMPARTMENT).toList();
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= 1e-8 * Math.abs(b);
  }

  /** A guard on the state stands for the branch that it takes; {@link #holds} checks that. */
  private Expr branchTaken(Expr node) {
    if (!Trees.is(node, Op.IF) || unsolved(node.operands().get(0)).isEmpty()) {
      return node;
    }
    return node.operands().get(value(node.operands().get(0), state) != 0 ? 1 : 2);
  }

  private Optional<Formula> formula() throws AnalysisFailure {
    Monomial[][] k = matrix();
    if (k.length == 0 || k.length > 2) {
      return Optional.empty();
    }
    Expr expr = k.length == 1 ? shorter(k[0][0]) : radius(k);
    if (Printer.print(expr).length() > LONGEST || !holds(expr)) {
      return Optional.empty();
    }
    SortedMap<Ref, Double> values = new TreeMap<>();
    unsolved(expr).forEach(ref -> values.put(ref, state[ref.index()]));
    return Optional.of(new Formula(expr, values, List.copyOf(zeros)));
  }

  /** One fraction, or a sum over the routes of transmission if that is not much longer. */
  private Expr shorter(Monomial whole) {
    Expr one = algebra.write(whole);
    Expr sum = Algebra.sum(routes.stream().map(algebra::write).toList());
    return Printer.print(sum).length() < 1.25 * Printer.print(one).length() ? sum : one;
  }

  /** F, or else V, with two spare columns. */
  private Monomial[][] entries(boolean ofNew) throws AnalysisFailure {
    int size = point.system().infected().length;
    UnaryOperator<Expr> decided = Trees.rewriting(this::branchTaken);
    Monomial[][] matrix = zeros(size, size + 2);
    for (Entry entry : point.nextGeneration().entries()) {
      if (entry.isNew() == ofNew) {
        Monomial[] row = matrix[entry.row()];
        Monomial term =
            algebra.read(decided.apply(entry.slope()), known).times(Monomial.of(entry.weight()));
        row[entry.column()] = algebra.sum(List.of(row[entry.column()], term));
      }
    }
    return matrix;
  }

  /** The next-generation matrix over the types of infection; empty if there are more than two. */
  private Monomial[][] matrix() throws AnalysisFailure {
    int size = point.system().infected().length;
    Monomial[][] f = entries(true);
    Monomial[][] v = entries(false);
    boolean[] transmits = new boolean[size];
    double[][] passes = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        transmits[j] |= !f[i][j].isZero();
        passes[i][j] = v[i][j].isZero() ? 0 : 1;
      }
    }
    int[] relevant = Vectors.reachable(passes, transmits, true);
    int[] types =
        Vectors.where(size, i -> transmits[i] && !Arrays.stream(f[i]).allMatch(Monomial::isZero));
    if (types.length > 2) {
      return zeros(0, 0);
    }
    for (int b = 0; b < types.length; b++) {
      v[types[b]][size + b] = Monomial.of(1);
    }
    eliminate(v, relevant);
    Monomial[][] k = zeros(types.length, types.length);
    for (int a = 0; a < types.length; a++) {
      for (int b = 0; b < types.length; b++) {
        List<Monomial> terms = new ArrayList<>();
        for (int j : relevant) {
          terms.add(f[types[a]][j].times(v[j][size + b]).over(v[j][j]));
        }
        k[a][b] = algebra.sum(terms);
        routes = terms;
      }
    }
    return k;
  }

  /** Gauss–Jordan, which needs no pivoting because V's diagonal dominates. */
  private void eliminate(Monomial[][] v, int[] rows) throws AnalysisFailure {
    for (int p : rows) {
      for (int i : rows) {
        if (i != p && !v[i][p].isZero()) {
          Monomial factor = v[i][p].over(v[p][p]).negated();
          for (int j = 0; j < v[i].length; j++) {
            v[i][j] = algebra.sum(List.of(v[i][j], factor.times(v[p][j])));
          }
        }
      }
    }
  }

  private static Monomial[][] zeros(int rows, int columns) {
    Monomial[][] matrix = new Monomial[rows][columns];
    for (Monomial[] row : matrix) {
      Arrays.fill(row, Monomial.ZERO);
    }
    return matrix;
  }

  private Expr radius(Monomial[][] k) throws AnalysisFailure {
    Monomial across = k[0][1].times(k[1][0]);
    Monomial trace = algebra.sum(List.of(k[0][0], k[1][1]));
    if (across.isZero()) {
      return k[0][0].isZero() || k[1][1].isZero()
          ? algebra.write(trace)
          : Algebra.apply(Op.MAX, algebra.write(k[0][0]), algebra.write(k[1][1]));
    }
    if (trace.isZero()) {
      return Algebra.apply(Op.SQRT, algebra.write(across));
    }
    if (algebra.sum(List.of(k[0][0].times(k[1][1]), across.negated())).isZero()) {
      return algebra.write(trace);
    }
    Expr a = algebra.write(k[0][0]);
    Expr d = algebra.write(k[1][1]);
    Expr gap = Algebra.is(a, 0) ? d : Algebra.subtract(a, d);
    Expr two = new Expr.Num(2);
    Expr under = Algebra.add(Algebra.power(gap, two), algebra.write(across.times(Monomial.of(4))));
    return Algebra.divide(Algebra.sum(List.of(a, d, Algebra.apply(Op.SQRT, under))), two);
  }

  private boolean holds(Expr formula) throws AnalysisFailure {
    if (!isClose(value(formula, state), point.r0())) {
      return false;
    }
    List<Ref> free =
        model.parameters().stream()
            .filter(p -> Trees.refs(p.definition()).isEmpty() && !zeros.contains(p.ref()))
            .map(Parameter::ref)
            .toList();
    double[] others = new double[free.size()];
    for (int k = 0; k < others.length; k++) {
      double present = point.parameters()[free.get(k).index()];
      others[k] = (present == 0 ? 1e-3 : present) * (1 - 0.02 / (k + 2));
    }
    try {
      point.setInputs(new Inputs(free, others));
      return isClose(value(formula, point.diseaseFreeState()), point.r0());
    } catch (AnalysisFailure noR0There) {
      return true;
    } finally {
      point.setInputs(Inputs.NONE);
    }
  }
}
