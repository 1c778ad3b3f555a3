package org.epibrote.internal.present.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.control.ControlOutcome;
import org.epibrote.internal.control.ControlSchedule;
import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.study.optimisation.Goal;
import org.epibrote.internal.text.Text;

/** What the best controls achieve and look like, in sentences. */
final class ControlFindings {
  private static final int MAX_DESCRIBED = 6;
  private static final int MAX_SWITCHES = 4;

  /** A share of a control's range far below the three figures that are shown. */
  private static final double NEGLIGIBLE = 1e-5;

  private ControlFindings() {}

  static List<Text> of(OptimalControl result) {
    Goal goal = result.goal();
    ModelWords words = new ModelWords(result.model());
    List<Text> findings = new ArrayList<>();
    String key =
        goal.maximise() ? "report-control.finding.greatest" : "report-control.finding.least";
    Text objective =
        Text.term(
            goal.objective(),
            Text.of("report-control.finding.objective", words.measure(goal.objective())));
    findings.add(Text.of(key, objective, score(result, result.objective())));
    result
        .unchanged()
        .ifPresent(o -> findings.add(contrast("report-control.finding.unchanged", o, result)));
    findings.add(
        result
            .constant()
            .map(o -> contrast("report-control.finding.constant", o, result))
            .orElse(Text.of("report-control.finding.no-constant")));
    for (int c = 0; c < Math.min(MAX_DESCRIBED, result.controls().size()); c++) {
      findings.add(shape(result, c));
    }
    for (int k = 0; k < result.checks().size(); k++) {
      Goal.Check check = result.checks().get(k);
      Text text = words.measure(check.constraint().text());
      findings.add(
          check.binds() && result.prices()[k] > 0
              ? Text.of("report-control.finding.binds", text, Text.number(result.prices()[k], 3))
              : Text.of(
                  "report-control.finding.slack",
                  text,
                  Rounding.figures(check.left()),
                  Rounding.figures(check.right())));
    }
    result.best().curves().entrySet().stream()
        .filter(curve -> !result.model().infected().isEmpty() && isRisingAtTheEnd(curve.getValue()))
        .findFirst()
        .map(curve -> Text.of("report-control.finding.rising", words.label(curve.getKey())))
        .ifPresent(findings::add);
    return findings;
  }

  /** The usual trap of a fixed horizon: what happens after it costs nothing. */
  private static boolean isRisingAtTheEnd(double[] curve) {
    double last = curve[curve.length - 1];
    return last > 1.001 * curve[curve.length - 2]
        && last > 0.1 * Arrays.stream(curve).max().orElse(0);
  }

  private static Text contrast(String key, ControlOutcome outcome, OptimalControl result) {
    List<Text> values = new ArrayList<>();
    ControlSchedule schedule = outcome.schedule();
    for (int c = 0; c < Math.min(MAX_DESCRIBED, schedule.controls().size()); c++) {
      Text value = Text.number(schedule.values()[c][0], 3);
      values.add(
          Text.join(" = ", List.of(ModelWords.formula(schedule.controls().get(c).name()), value)));
    }
    Text more = schedule.controls().size() > MAX_DESCRIBED ? Text.literal("…") : Text.EMPTY;
    return Text.of(
        key,
        Text.join("", List.of(Text.all(values), more)),
        score(result, outcome.measure(result.goal().objective())));
  }

  /** People are whole. Of any other objective, a report leaves the later digits to its table. */
  private static Text score(OptimalControl result, double objective) {
    return new MeasureRounding(result.model()).countsPeople(result.goal().objective())
        ? Rounding.whole(objective)
        : new Text.Term(Text.number(objective), Text.number(objective, 4));
  }

  /** A control's value. In a report, what the search cannot tell from zero is 0. */
  static Text level(double value, Range range) {
    boolean isNil = Math.abs(value) < NEGLIGIBLE * (range.high() - range.low());
    return new Text.Term(Rounding.figures(value), Rounding.figures(isNil ? 0 : value));
  }

  private static Text shape(OptimalControl result, int control) {
    ControlSchedule schedule = result.best().schedule();
    Heading heading = result.model().heading();
    Text name = new ModelWords(result.model()).label(schedule.controls().get(control).name());
    double[] values = schedule.values()[control];
    Range range = schedule.controls().get(control).range();
    Text first = level(values[0], range);
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      return Text.of("report-control.finding.level", name, first);
    }
    List<Double> switches = schedule.switches(control).orElse(List.of());
    if (!switches.isEmpty() && switches.size() <= MAX_SWITCHES) {
      List<Text> times = switches.stream().map(time -> TimeWords.when(heading, time)).toList();
      return Text.of(
          "report-control.finding.bang", name, range.low(), range.high(), first, Text.all(times));
    }
    int highest = 0;
    for (int p = 1; p < values.length; p++) {
      highest = values[p] > values[highest] ? p : highest;
    }
    Text last = level(values[values.length - 1], range);
    return highest == 0 || highest == values.length - 1
        ? Text.of("report-control.finding.ends", name, first, last)
        : Text.of(
            "report-control.finding.hump",
            name,
            first,
            Text.number(values[highest], 3),
            TimeWords.when(heading, schedule.knots()[highest]),
            last);
  }
}
