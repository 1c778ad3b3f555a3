package org.epibrote.internal.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.lang.resolve.ExtraNames;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/** Reads measures' texts, giving each distinct probe a slot. */
final class MeasureReader {
  private static final List<String> FUNCTIONS =
      List.of("peak", "peak_time", "final", "at", "total");

  private static final List<String> NUMBERS =
      List.of(ReproductionNumber.BASIC, ReproductionNumber.PERIODIC);

  private final Model model;
  private final Function<String, ReproductionNumber> r0Source;
  private final MeasuresBuilder measures = new MeasuresBuilder(Measures.NONE);

  /** The slots of each probe so far, by its function and its expression. */
  private final Map<String, List<Expr>> known = new HashMap<>();

  private final Predicate<Expr> changes;

  MeasureReader(Model model, Function<String, ReproductionNumber> r0Source) {
    this.model = model;
    this.r0Source = r0Source;
    changes = Dependencies.reaching(model, Contents.CLOCK | Contents.COMPARTMENT);
  }

  void read(String origin, String typed) {
    SnippetReader text = new SnippetReader(model, origin, typed);
    measures.add(typed, text.resolve(text.written(), new Outside(text)));
    measures.warn(text.warnings());
  }

  Measures measures() {
    return measures.build();
  }

  private List<Expr> slots(String function, Expr of) {
    return known.computeIfAbsent(
        function + " " + Printer.print(of),
        key ->
            switch (function) {
              case "peak" -> measures.peak(of);
              case "final" -> List.of(measures.atEnd(of));
              case "total" -> List.of(measures.total(of));
              case "start" -> List.of(measures.atStart(of));
              default -> List.of(measures.number(r0Source.apply(function)));
            });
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
        return Optional.of(slots(name.name(), Algebra.ZERO).get(0));
      }
      Expr meant = text.resolve(name, new Inside());
      if (changes.test(meant)) {
        if (!Trees.is(meant, Kind.LET)) {
          throw new BadInput(Problem.error("measure.when", name.name()).at(name.place()));
        }
        measures.warn(List.of(Problem.warning("measure.when.start", name.name()).at(name.place())));
      }
      return Optional.of(slots("start", meant).get(0));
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
          switch (function) {
            case "at" -> moment(of, call);
            case "peak_time" -> slots("peak", of).get(1);
            default -> slots(function, of).get(0);
          });
    }

    private Expr moment(Expr of, Expr.Call call) {
      Expr time = text.resolve(call.operands().get(1), new Inside());
      if (changes.test(time)) {
        throw new BadInput(Problem.error("measure.time").at(call.place()));
      }
      ProbeValues.outside(Clock.of(model), ModelValues.atStart(model).evaluate(time))
          .ifPresent(
              problem -> {
                throw new BadInput(problem.at(call.place()));
              });
      return measures.at(of, time);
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
