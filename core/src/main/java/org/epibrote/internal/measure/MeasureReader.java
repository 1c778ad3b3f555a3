package org.epibrote.internal.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.lang.resolve.ExtraNames;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** Reads measures' texts, giving each distinct probe a slot. */
final class MeasureReader {
  private static final List<String> FUNCTIONS =
      List.of("peak", "peak_time", "final", "at", "total");

  private static final List<String> NUMBERS =
      List.of(ReproductionNumber.BASIC, ReproductionNumber.PERIODIC);

  private final Model model;
  private final Function<String, ReproductionNumber> r0Source;
  private final List<String> names = new ArrayList<>();
  private final List<Expr> formulas = new ArrayList<>();
  private final Map<String, Probe> starts = new LinkedHashMap<>();
  private final Map<String, Probe> peaks = new LinkedHashMap<>();
  private final Map<String, Probe> totals = new LinkedHashMap<>();
  private final Map<String, Probe> finals = new LinkedHashMap<>();
  private final List<Probe.Moment> moments = new ArrayList<>();
  private final Map<String, ReproductionNumber.Placed> numbers = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();
  private @Nullable Predicate<Expr> changing;
  private int slots;

  MeasureReader(Model model, Function<String, ReproductionNumber> r0Source) {
    this.model = model;
    this.r0Source = r0Source;
  }

  void read(String origin, String typed) {
    SnippetReader text = new SnippetReader(model, origin, typed);
    formulas.add(text.resolve(text.written(), new Outside(text)));
    names.add(typed);
    warnings.addAll(text.warnings());
  }

  Measures measures() {
    return new Measures(
        List.copyOf(names),
        List.copyOf(formulas),
        slots,
        List.copyOf(starts.values()),
        List.copyOf(peaks.values()),
        List.copyOf(totals.values()),
        List.copyOf(finals.values()),
        List.copyOf(moments),
        List.copyOf(numbers.values()),
        warnings.stream().distinct().toList());
  }

  private Probe probe(Map<String, Probe> kind, Expr of) {
    String key = Printer.print(of);
    Probe probe = kind.get(key);
    if (probe == null) {
      probe = new Probe(of, slots);
      slots += kind == peaks ? 2 : 1;
      kind.put(key, probe);
    }
    return probe;
  }

  static Expr slot(int slot) {
    return new Ref(Kind.COMPARTMENT, slot, new Symbol("slot" + slot));
  }

  private boolean changes(Expr expr) {
    if (changing == null) {
      changing = Dependencies.reaching(model, Contents.CLOCK | Contents.COMPARTMENT);
    }
    return changing.test(expr);
  }

  /** The words of a measure outside the brackets of peak() and its kin. */
  private final class Outside implements ExtraNames {
    private final SnippetReader text;

    Outside(SnippetReader text) {
      this.text = text;
    }

    @Override
    public List<String> functions() {
      return FUNCTIONS;
    }

    @Override
    public Optional<Expr> name(Expr.Name name) {
      if (NUMBERS.contains(name.name()) && model.family(name.name()).isEmpty()) {
        ReproductionNumber.Placed placed =
            numbers.computeIfAbsent(
                name.name(), key -> new ReproductionNumber.Placed(r0Source.apply(key), slots++));
        warnings.addAll(placed.number().notes());
        return Optional.of(slot(placed.slot()));
      }
      Expr meant = text.resolve(name, new Inside());
      if (changes(meant)) {
        if (!Trees.is(meant, Kind.LET)) {
          throw new BadInput(Problem.error("measure.when", name.name()).at(name.place()));
        }
        warnings.add(Problem.warning("measure.when.start", name.name()).at(name.place()));
      }
      return Optional.of(slot(probe(starts, meant).slot()));
    }

    @Override
    public Optional<Expr> call(Expr.Call call) {
      String function = call.function();
      if (function.equals("delay")) {
        throw new BadInput(Problem.error("measure.when", "delay(…)").at(call.place()));
      }
      if (!FUNCTIONS.contains(function)) {
        return Optional.empty();
      }
      boolean timed = function.equals("at");
      if (call.operands().size() != (timed ? 2 : 1)) {
        String form = timed ? "at(I, 60)" : function + "(I)";
        throw new BadInput(Problem.error("measure.form", function, form).at(call.place()));
      }
      Expr of = text.resolve(call.operands().get(0), new Inside());
      return Optional.of(
          slot(
              switch (function) {
                case "peak" -> probe(peaks, of).slot();
                case "peak_time" -> probe(peaks, of).timeSlot();
                case "final" -> probe(finals, of).slot();
                case "total" -> probe(totals, of).slot();
                default -> moment(of, call);
              }));
    }

    private int moment(Expr of, Expr.Call call) {
      Expr time = text.resolve(call.operands().get(1), new Inside());
      if (changes(time)) {
        throw new BadInput(Problem.error("measure.time").at(call.place()));
      }
      ProbeValues.outside(Clock.of(model), ModelValues.atStart(model).evaluate(time))
          .ifPresent(
              problem -> {
                throw new BadInput(problem.at(call.place()));
              });
      moments.add(new Probe.Moment(of, time, slots));
      return slots++;
    }
  }

  /** Inside those brackets stand the model's own expressions. */
  private static final class Inside implements ExtraNames {
    @Override
    public Optional<Expr> call(Expr.Call call) {
      if (FUNCTIONS.contains(call.function())) {
        throw new BadInput(Problem.error("measure.form.nested", call.function()).at(call.place()));
      }
      return Optional.empty();
    }
  }
}
