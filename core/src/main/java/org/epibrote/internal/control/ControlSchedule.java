package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;

/**
 * The controls over time.
 *
 * @param knots the start of each piece, and the end
 * @param values for each control, its value on each piece
 */
public record ControlSchedule(List<Control> controls, double[] knots, double[][] values) {
  private static final int WRITTEN_DIGITS = 8;

  /** From all the values of the first piece, and so on, rounded as they will be written. */
  static ControlSchedule of(List<Control> controls, double[] knots, double[] byPiece) {
    double[][] values = new double[controls.size()][knots.length - 1];
    for (int i = 0; i < byPiece.length; i++) {
      Control control = controls.get(i % controls.size());
      double value = byPiece[i];
      double rounded = Numbers.rounded(value, WRITTEN_DIGITS);
      boolean inside = value > control.range().low() && value < control.range().high();
      values[i % controls.size()][i / controls.size()] =
          inside && control.range().contains(rounded) ? rounded : value;
    }
    return new ControlSchedule(controls, knots, values);
  }

  public int pieces() {
    return knots.length - 1;
  }

  public double at(int control, double time) {
    return values[control][ControlGrid.intervalAt(knots, time)];
  }

  /** The controls that take a new value at the start of a piece, with those values. */
  private List<Action.Assignment> changes(int piece) {
    List<Action.Assignment> changes = new ArrayList<>();
    for (int c = 0; c < values.length; c++) {
      if (piece == 0 || values[c][piece] != values[c][piece - 1]) {
        changes.add(new Action.Assignment(controls.get(c).ref(), new Num(values[c][piece])));
      }
    }
    return changes;
  }

  /** An {@code at} statement wherever a control takes a new value. */
  public List<String> statements() {
    List<String> statements = new ArrayList<>();
    for (int p = 0; p < pieces(); p++) {
      List<String> texts =
          changes(p).stream()
              .map(set -> Printer.print(set.target()) + " = " + Printer.print(set.value()))
              .toList();
      if (!texts.isEmpty()) {
        statements.add("at " + Numbers.exact(knots[p]) + ": " + String.join(", ", texts));
      }
    }
    return statements;
  }

  /** The model under these controls. They come first, so that other events see their new values. */
  Model appliedTo(Model model) {
    List<Event> events = new ArrayList<>();
    for (int p = 0; p < pieces(); p++) {
      List<Action> actions = List.copyOf(changes(p));
      if (!actions.isEmpty()) {
        events.add(new Event.At(new Num(knots[p]), actions, "", Place.NOWHERE));
      }
    }
    events.addAll(model.events());
    return model.withEvents(events);
  }

  /**
   * The times at which a control goes from one end of its range to the other, if it spends next to
   * no time in between (a bang-bang control); otherwise empty.
   */
  public Optional<List<Double>> switches(int control) {
    Range range = controls.get(control).range();
    List<Double> switches = new ArrayList<>();
    double between = 0;
    int last = -1;
    double high = 0;
    for (int p = 0; p < pieces(); p++) {
      double level = (values[control][p] - range.low()) / (range.high() - range.low());
      double length = knots[p + 1] - knots[p];
      if (level != 0 && level != 1) {
        between += length;
        high += level * length;
        continue;
      }
      if (last >= 0 && values[control][last] != values[control][p]) {
        // The one switch that would spend as much as the pieces in between.
        switches.add(level == 0 ? knots[last + 1] + high : knots[p] - high);
      }
      last = p;
      high = 0;
    }
    return between <= 0.005 * (knots[pieces()] - knots[0])
        ? Optional.of(switches)
        : Optional.empty();
  }
}
