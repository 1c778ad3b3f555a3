package org.epibrote.internal.present.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.epibrote.internal.control.ControlOutcome;
import org.epibrote.internal.control.ControlSchedule;
import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.control.PontryaginConditions;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** The figures of the best controls, the epidemic under them, and their adjoints. */
final class ControlFigures {
  private static final int MAX_PANELS = 12;

  private final OptimalControl result;
  private final List<ControlPolicy> policies;
  private final Axis time;
  private final ModelWords words;

  ControlFigures(OptimalControl result) {
    this.result = result;
    words = new ModelWords(result.model());
    policies = ControlPolicy.of(result);
    time = TimeWords.axis(result.model().heading());
  }

  List<CaptionedFigure> results() {
    List<Figure> controls =
        IntStream.range(0, result.controls().size()).mapToObj(this::control).toList();
    List<Figure> curves = result.best().curves().keySet().stream().map(this::curve).toList();
    List<CaptionedFigure> figures =
        new ArrayList<>(
            CaptionedFigure.ofPanels(
                "controls", controls, MAX_PANELS, Text.of("report-control.figure.controls")));
    figures.addAll(
        CaptionedFigure.ofPanels(
            "policies", curves, MAX_PANELS, Text.of("report-control.figure.curves")));
    return figures;
  }

  List<CaptionedFigure> conditions() {
    if (result.conditions().isEmpty()) {
      return List.of();
    }
    PontryaginConditions conditions = result.conditions().get();
    List<Figure> panels = new ArrayList<>();
    if (conditions.formulas().isPresent() && !conditions.adjoints().isEmpty()) {
      LineChart.Builder chart = LineChart.of(time, Axis.linear(Text.of("report-control.adjoint")));
      conditions
          .adjoints()
          .forEach(
              (ref, values) ->
                  chart.line(Text.literal(ref.toString()), conditions.times(), values));
      panels.add(chart.build());
    }
    for (int c = 0; c < result.controls().size(); c++) {
      Text label = Text.of("report-control.slope", words.symbol(result.controls().get(c).name()));
      panels.add(
          LineChart.of(time, Axis.linear(label))
              .line(Text.EMPTY, conditions.times(), conditions.slopes()[c])
              .reference(Text.EMPTY, 0)
              .build());
    }
    return CaptionedFigure.ofPanels(
        "adjoints", panels, MAX_PANELS + 1, Text.of("report-control.figure.adjoints"));
  }

  private Figure control(int control) {
    LineChart.Builder chart =
        LineChart.of(time, Axis.linear(words.label(result.controls().get(control).name())));
    for (ControlPolicy policy : policies) {
      ControlSchedule schedule = policy.outcome().schedule();
      chart.add(
          policy.styled(Series.steps(policy.name(), schedule.knots(), atKnots(schedule, control))));
    }
    return chart.build();
  }

  /** A control's values, with the last one again for the end. */
  private static double[] atKnots(ControlSchedule schedule, int control) {
    double[] values = Arrays.copyOf(schedule.values()[control], schedule.pieces() + 1);
    values[schedule.pieces()] = values[schedule.pieces() - 1];
    return values;
  }

  private Figure curve(String compartment) {
    LineChart.Builder chart = LineChart.of(time, Axis.linear(words.label(compartment)));
    for (ControlPolicy policy : policies) {
      ControlOutcome outcome = policy.outcome();
      double[] values = Objects.requireNonNull(outcome.curves().get(compartment));
      chart.add(policy.styled(Series.line(policy.name(), outcome.times(), values)));
    }
    return chart.build();
  }
}
