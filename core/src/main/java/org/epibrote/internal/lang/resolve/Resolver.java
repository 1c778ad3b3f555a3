package org.epibrote.internal.lang.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Evaluator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Call;
import org.epibrote.internal.expr.Expr.Name;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.lang.syntax.ModelLimits;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Index;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Turns written expressions into resolved ones. What has an error becomes NaN, and work goes on.
 */
public final class Resolver {
  static final Expr INVALID = new Num(Double.NaN);

  /**
   * What an expression may hold, by where it stands.
   *
   * @param totals whether a stratified name without subscripts is the sum over its strata
   * @param counts whether {@code count(flow)} may be used
   * @param cell the stratum being declared, which picks its entry from a list or a table
   */
  public record Context(
      boolean totals, boolean counts, ListResolver.@Nullable Cell cell, ExtraNames extra) {
    static final Context PLAIN = new Context(false, false, null, ExtraNames.NONE);
    static final Context TOTALS = new Context(true, false, null, ExtraNames.NONE);
    static final Context OBSERVED = new Context(true, true, null, ExtraNames.NONE);
  }

  public final SymbolTable names;
  public final StrataExpander strata;
  final Diagnostics diagnostics;
  private final ListResolver lists;
  private final LargeSums largeSums;
  private long terms;

  public Resolver(SymbolTable names, Diagnostics diagnostics, TableSource tables) {
    this.names = names;
    this.diagnostics = diagnostics;
    this.strata = new StrataExpander(names, diagnostics, this::constant);
    this.lists = new ListResolver(tables, diagnostics);
    this.largeSums = new LargeSums(names, strata, diagnostics);
  }

  /** The value of an expression that may hold numbers and index variables only. */
  double constant(Expr written, @Nullable IndexScope scope, Place place) {
    Expr resolved = resolve(written, scope, Context.PLAIN);
    if (!isConstant(resolved)) {
      diagnostics.error(place, "lang.constant.number");
      return Double.NaN;
    }
    return Evaluator.constant(resolved);
  }

  static boolean isConstant(Expr resolved) {
    return !resolved.holds(Contents.QUANTITY | Contents.CLOCK);
  }

  public Expr resolve(Expr written, @Nullable IndexScope scope, Context context) {
    terms++;
    if (written instanceof Apply apply) {
      return apply(apply, scope, context);
    }
    if (!(written instanceof Expr.Written located)) {
      return written;
    }
    if (terms > ModelLimits.TERMS) {
      throw diagnostics.fatal(located.place(), "lang.limit.terms", ModelLimits.TERMS);
    }
    if (written instanceof Name name) {
      return name(name, scope, context);
    }
    if (written instanceof Call call) {
      return call(call, scope, context);
    }
    if (written instanceof Expr.Sum sum) {
      return sum(sum, scope, context);
    }
    if (written instanceof Expr.Items items && context.cell != null) {
      Context plain = new Context(context.totals, context.counts, null, context.extra);
      return resolve(lists.entry(items, context.cell), scope, plain);
    }
    return invalid(
        located.place(),
        written instanceof Expr.Items ? "lang.shape.list" : "lang.syntax.not-a-number");
  }

  private Expr sum(Expr.Sum sum, @Nullable IndexScope scope, Context context) {
    if (context.extra == ExtraNames.NONE && largeSums.isLarge(sum, scope)) {
      return largeSums.resolve(sum, scope, (part, inner) -> resolve(part, inner, context));
    }
    List<Expr> addends = new ArrayList<>();
    strata.forEach(
        List.of(sum.binder()), scope, inner -> addends.add(resolve(sum.body(), inner, context)));
    return Algebra.sum(addends);
  }

  private Expr apply(Apply apply, @Nullable IndexScope scope, Context context) {
    List<Expr> operands = new ArrayList<>(apply.operands().size());
    for (Expr operand : apply.operands()) {
      operands.add(resolve(operand, scope, context));
      // The branch not taken may name a stratum that does not exist: if(a > 1, S[a - 1], 0).
      if (apply.op() == Op.IF
          && scope != null
          && operands.size() == 1
          && isConstant(operands.get(0))) {
        return resolve(
            apply.operand(Evaluator.constant(operands.get(0)) != 0 ? 1 : 2), scope, context);
      }
    }
    return new Apply(apply.op(), List.copyOf(operands));
  }

  private Expr name(Name name, @Nullable IndexScope scope, Context context) {
    boolean bare = name.subscripts().isEmpty();
    IndexScope bound = bare ? IndexScope.find(scope, name.name()) : null;
    if (bound != null) {
      return new Num(bound.number());
    }
    Optional<Expr> extra = context.extra.name(name);
    if (extra.isPresent()) {
      return extra.get();
    }
    Family family = names.find(name);
    if (family != null) {
      List<Ref> picked = strata.pick(family, name, scope, context.totals);
      terms += picked == null ? 0 : picked.size();
      return picked == null ? INVALID : Algebra.sum(picked);
    }
    Expr builtIn = bare ? builtIn(name.name(), scope) : null;
    if (builtIn == null) {
      names.unknown(name);
      return INVALID;
    }
    return builtIn;
  }

  /** The clock, pi, or a stratum that an index variable is being compared with. */
  private @Nullable Expr builtIn(String word, @Nullable IndexScope scope) {
    if (word.equals("t")) {
      return Algebra.TIME;
    }
    Num number = null;
    for (IndexScope bound = scope; bound != null; bound = bound.outer()) {
      Index index = bound.index();
      int position = names.position(index, word);
      if (position >= 0 && number != null && number.value() != index.first() + position) {
        return null;
      }
      number = position >= 0 ? new Num(index.first() + position) : number;
    }
    return number == null && (word.equals("pi") || word.equals("π")) ? new Num(Math.PI) : number;
  }

  private Expr call(Call call, @Nullable IndexScope scope, Context context) {
    Optional<Expr> extra = context.extra.call(call);
    if (extra.isPresent()) {
      return extra.get();
    }
    return switch (call.function()) {
      case "lookup" -> lookup(call, scope, context);
      case "delay" -> delay(call, scope, context);
      case "initial" -> invalid(call.place(), "lang.constant.initial");
      case "count" -> count(call, scope, context);
      case "table" ->
          context.cell == null
              ? invalid(call.place(), "lang.shape.list")
              : lists.entry(call, context.cell);
      default -> unknownFunction(call, context);
    };
  }

  private Expr lookup(Call call, @Nullable IndexScope scope, Context context) {
    if (call.operands().size() != 2) {
      return invalid(call.place(), "lang.lookup");
    }
    Expr argument = resolve(call.operands().get(0), scope, context);
    return lists.lookup(call, argument, point -> resolve(point, scope, Context.PLAIN));
  }

  private Expr delay(Call call, @Nullable IndexScope scope, Context context) {
    int given = call.operands().size();
    if (given != 2 && given != 3) {
      return invalid(call.place(), "lang.arguments", call.function(), 2, given);
    }
    List<Expr> operands = call.operands().stream().map(e -> resolve(e, scope, context)).toList();
    if (operands.get(0).holds(Contents.COUNT)) {
      return invalid(call.place(), "lang.count");
    }
    Expr lag = operands.get(1);
    if (isConstant(lag) && Evaluator.constant(lag) < 0) {
      return invalid(call.place(), "lang.delay.negative", Evaluator.constant(lag));
    }
    return new Apply(Op.DELAY, operands);
  }

  private Expr count(Call call, @Nullable IndexScope scope, Context context) {
    if (!context.counts || call.operands().size() != 1) {
      return invalid(call.place(), "lang.count");
    }
    Expr rate = resolve(call.operands().get(0), scope, Context.TOTALS);
    for (Ref ref : Trees.refs(rate)) {
      if (ref.kind() == Expr.Kind.COMPARTMENT && call.operands().get(0) instanceof Name) {
        return invalid(call.place(), "lang.count.compartment", ref.symbol().name());
      }
    }
    return new Apply(Op.COUNT, rate);
  }

  private Expr unknownFunction(Call call, Context context) {
    String word = call.function();
    if (names.families.containsKey(word)) {
      return invalid(call.place(), "lang.unknown-name.called", word);
    }
    List<String> known = new ArrayList<>(context.extra.functions());
    known.addAll(Op.functionNames());
    known.addAll(List.of("sum", "lookup"));
    Optional<String> meant = word.equals("ln") ? Optional.of("log") : Spelling.nearest(word, known);
    return meant.isPresent()
        ? invalid(call.place(), "lang.unknown-name.near", word, meant.get())
        : invalid(call.place(), "lang.unknown-name.function", word, String.join(", ", known));
  }

  private Expr invalid(Place place, String key, Object... arguments) {
    diagnostics.error(place, key, arguments);
    return INVALID;
  }
}
