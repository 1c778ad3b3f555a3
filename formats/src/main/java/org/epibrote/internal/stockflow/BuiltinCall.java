package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.stockflow.StockFlowModel.Clock;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.Refusals;

/** One call of a {@link Builtin}: its arguments, the clock, and the helpers that it may declare. */
public final class BuiltinCall {
  /** The role of a helper that is the call's own value, and may bear the variable's name. */
  static final String RESULT = "";

  private final ExpressionTranslator translator;
  final TranslationContext context;
  final Expr.Call written;
  final Scope scope;
  private final String ownName;
  private final Map<Integer, Expr> translated = new HashMap<>();

  /**
   * @param ownName the variable's name if the call is all of its equation, or else empty
   */
  BuiltinCall(ExpressionTranslator translator, Expr.Call written, Scope scope, String ownName) {
    this.translator = translator;
    this.context = translator.context;
    this.written = written;
    this.scope = scope;
    this.ownName = ownName;
  }

  public int size() {
    return written.operands().size();
  }

  /** An argument, in the model language. */
  public Expr get(int position) {
    return translated.computeIfAbsent(position, i -> argument(i, scope));
  }

  Expr argument(int position, Scope where) {
    return translator.translate(written.operands().get(position), where);
  }

  /** An argument that may be left out. */
  public Expr get(int position, Expr otherwise) {
    return position < size() ? get(position) : otherwise;
  }

  public List<Expr> all() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  public boolean isConstant(int position) {
    return context.constancy.isConstant(written.operands().get(position), scope);
  }

  /** An argument's starting value. The constants behind it can no longer be set. */
  public double atStart(int position) {
    return translator.atStart(written.operands().get(position), scope, written.place());
  }

  /** An argument's starting value, leaving the constants behind it free. */
  public double peekAtStart(int position) {
    Set<String> before = Set.copyOf(context.pinned);
    double value = atStart(position);
    context.pinned.retainAll(before);
    return value;
  }

  /** The value at {@code x} of the table that an argument gives or names. */
  public Expr lookup(int table, Expr x, boolean extended) {
    Expr points = translator.table(written.operands().get(table), written, scope);
    return Syntax.lookup(
        x, extended ? new Expr.Call(Syntax.EXTENDED_TABLE, points.operands(), place()) : points);
  }

  /** The first argument, combined over the ranges that it leaves open. */
  public Expr aggregate(Op op) {
    return aggregate(op, List.copyOf(ranges().entrySet()), scope);
  }

  private Expr aggregate(Op op, List<Map.Entry<String, SubscriptRange>> ranges, Scope outer) {
    if (ranges.isEmpty()) {
      return argument(0, outer);
    }
    String role = ranges.get(0).getKey();
    SubscriptRange axis = ranges.get(0).getValue();
    List<Map.Entry<String, SubscriptRange>> rest = ranges.subList(1, ranges.size());
    if (op == Op.ADD && outer.indexed()) {
      Scope.Slot slot = context.indexed(role, axis);
      Expr body = aggregate(op, rest, outer.with(role, slot));
      return new Expr.Sum(Objects.requireNonNull(slot.binder()), body, place());
    }
    List<Expr> items = new ArrayList<>();
    for (String element : axis.elements) {
      items.add(aggregate(op, rest, outer.with(role, new Scope.Slot(axis, element, null))));
    }
    return Expressions.joined(op, items, 0);
  }

  /** The first two arguments, for each combination of the ranges that they leave open. */
  public List<List<Expr>> pairs() {
    Map<String, SubscriptRange> ranges = ranges();
    translator.subscripts.summed(written.operands().get(1), scope, ranges);
    List<String> roles = List.copyOf(ranges.keySet());
    List<SubscriptRange> axes = List.copyOf(ranges.values());
    List<List<Expr>> pairs = new ArrayList<>();
    for (List<String> cell : context.cells(axes, place())) {
      Scope inner = scope;
      for (int i = 0; i < cell.size(); i++) {
        inner = inner.with(roles.get(i), new Scope.Slot(axes.get(i), cell.get(i), null));
      }
      pairs.add(List.of(argument(0, inner), argument(1, inner)));
    }
    return pairs;
  }

  /** How many elements the first argument has, be it a range or an array. */
  public Expr count() {
    SubscriptRange range =
        written.operands().get(0) instanceof Expr.Name name ? context.axes.find(name.name()) : null;
    Collection<SubscriptRange> ranges = range == null ? ranges().values() : List.of(range);
    return Expressions.number(
        ranges.stream().mapToDouble(SubscriptRange::size).reduce(1, (a, b) -> a * b));
  }

  private Map<String, SubscriptRange> ranges() {
    Map<String, SubscriptRange> ranges = new LinkedHashMap<>();
    translator.subscripts.summed(written.operands().get(0), scope, ranges);
    return ranges;
  }

  public Expr time() {
    return isAtStart() ? Expressions.number(setting(Clock::start)) : Algebra.TIME;
  }

  /** One of the time settings. */
  public double setting(Function<Clock, Expr> which) {
    return context.setting(which, translator);
  }

  /** One of the time settings, under a name. */
  public Expr setting(String name, Function<Clock, Expr> which) {
    return shared(name, Expressions.number(setting(which)));
  }

  public Expr step() {
    return setting("TIME_STEP", Clock::step);
  }

  /** The step, as a number if the call's time, its second argument, is one. */
  public Expr stepLikeTime() {
    return get(1) instanceof Expr.Num ? Expressions.number(setting(Clock::step)) : step();
  }

  /** A value that is declared once for the whole model. */
  public Expr shared(String name, Expr value) {
    return scope.numeric() ? value : context.share(name, value);
  }

  public boolean isEuler() {
    return context.model.clock().method() == Method.EULER;
  }

  /** Whether only the call's starting value is wanted. */
  public boolean isAtStart() {
    return scope.numeric();
  }

  /** An argument that keeps its starting value. */
  Expr frozen(int position, String role) {
    return isConstant(position) ? get(position) : frozen(get(position), role);
  }

  /** Keeps the value that an expression has at the start. */
  Expr frozen(Expr value, String role) {
    if (scope.numeric() || value instanceof Expr.Num) {
      return value;
    }
    Expr.Name name = helper(role);
    translator.declare(Expr.Kind.PARAMETER, name, Expressions.call("initial", value));
    return Scope.use(name);
  }

  /** Declares a {@link #level} that holds information, and so is no count of anything. */
  Expr signal(String role, Expr start, UnaryOperator<Expr> change) {
    Expr level = level(role, start, change);
    if (!scope.numeric() && level instanceof Expr.Name name) {
      translator.fragment.signals.add(name.name());
    }
    return level;
  }

  /** Notes the stages of a material delay, whose input is the first argument. */
  void cascade(List<Expr> stages) {
    List<String> names = stages.stream().map(stage -> ((Expr.Name) stage).name()).toList();
    translator.fragment.cascades.add(new Fragment.Cascade(get(0), names));
  }

  /** Declares a compartment whose rate of change may depend on itself. */
  Expr level(String role, Expr start, UnaryOperator<Expr> change) {
    if (scope.numeric()) {
      return start;
    }
    Expr.Name name = helper(role);
    translator.declare(Expr.Kind.COMPARTMENT, name, start);
    translator.fragment.equations.add(new Fragment.Balance(name, change.apply(Scope.use(name))));
    return Scope.use(name);
  }

  /** A new name, with the binders that are in force. */
  Expr.Name helper(String role) {
    if (role.equals(RESULT) && !ownName.isEmpty()) {
      return new Expr.Name(ownName, scope.binders(), place());
    }
    String ending = role.equals(RESULT) ? Namer.letters(written.function()) : role;
    String name = context.names.fresh(Namer.identifier(scope.owner()) + "_" + ending);
    return new Expr.Name(name, scope.binders(), place());
  }

  void expect(int least, int most) {
    if (size() < least || size() > most) {
      throw BadInput.at(
          place(), "exchange.syntax.arguments", function(), size() < least ? least : most, size());
    }
  }

  /** Warns with a message that takes the variable and the function. */
  public void warn(String key) {
    context.draft.warn(Problem.warning(key, scope.owner(), function()).at(place()));
  }

  /** A refusal whose feature's text takes the function. */
  public BadInput refusal(String feature) {
    return Refusals.unsupported(place(), scope.owner(), feature, function());
  }

  Place place() {
    return written.place();
  }

  private String function() {
    return written.function().toUpperCase(Locale.ROOT);
  }
}
