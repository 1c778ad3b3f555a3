package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.document.Block.Column;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.NotationBuilder;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Text;

/** A model's events, each as when it happens and what it changes. */
record EventTable(Model model, NotationBuilder formulas) {
  private static final int MAX_ACTIONS = 8;

  EventTable(Model model) {
    this(model, ModelSections.formulas(model));
  }

  void add(Section.Builder section) {
    section.table(
        Text.of("report-model.events"),
        List.of(
            Column.words(Text.of("report-model.when")),
            Column.words(Text.of("report-model.change"))),
        model.events().stream().map(event -> List.of(moment(event), changes(event))).toList());
  }

  Phrase inOneLine(Event event) {
    return Phrase.of(moment(event), ": ", changes(event));
  }

  private Phrase moment(Event event) {
    if (event instanceof Event.At at) {
      return Phrase.of(word("at"), time(at.time()));
    }
    if (event instanceof Event.Window window) {
      return Phrase.of(word("from"), time(window.from()), " ", word("to"), time(window.to()));
    }
    if (event instanceof Event.Every every) {
      Phrase end = every.to() == null ? Phrase.of() : Phrase.of(" ", word("to"), time(every.to()));
      return Phrase.of(
          word("every"), formulas.of(every.period()), ", ", word("since"), time(every.from()), end);
    }
    Event.When when = (Event.When) event;
    return Phrase.of(
        word("once"),
        formulas.condition(when.condition()),
        when.anew() ? Phrase.of(", ", Text.of("report-model.event.anew")) : Phrase.of(),
        when.delay() == null
            ? Phrase.of()
            : Phrase.of(", ", word("after"), formulas.of(when.delay())));
  }

  private Phrase changes(Event event) {
    List<? extends Action> actions = event.actions();
    List<Object> parts = new ArrayList<>();
    for (Action action : actions.subList(0, Math.min(actions.size(), MAX_ACTIONS))) {
      parts.add(Phrase.of(parts.isEmpty() ? "" : "; ", change(action)));
    }
    if (actions.size() > MAX_ACTIONS) {
      parts.add(Phrase.of("; ", Text.of("report-model.event.more", actions.size() - MAX_ACTIONS)));
    }
    return Phrase.of(parts.toArray());
  }

  private Phrase change(Action action) {
    Notation value = formulas.of(action.value());
    if (action instanceof Action.Move move) {
      return Phrase.of(
          Phrase.of(value, " ", word("move"), formulas.of(move.source())),
          Phrase.of(" ", word("into"), formulas.of(move.target())));
    }
    Notation target = formulas.of(((Action.Assignment) action).target());
    return Phrase.of(target, " ", word("becomes"), value);
  }

  private Notation time(Expr when) {
    return Notation.row(formulas.of(new Expr.Time()), Notation.relation("="), formulas.of(when));
  }

  private static Phrase word(String name) {
    return Phrase.of(Text.of("report-model.event." + name), " ");
  }
}
