package org.epibrote.internal.present.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.epibrote.internal.decision.UncertainOutcomes;
import org.epibrote.internal.decision.UncertainOutcomes.Estimate;
import org.epibrote.internal.decision.UncertainOutcomes.Outcomes;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.text.Text;

/** The outcomes under uncertain parameters in sentences, a table and a figure. */
record UncertaintyParts(
    UncertainOutcomes outcomes, Function<String, Text> names, UnaryOperator<Text> counted) {
  /** Few enough sets that the ends of an interval rest on one or two of them. */
  private static final int FEW_SETS = 40;

  void json(Json out) {
    out.field("sets", outcomes.sets());
    out.object(
        "scenarios",
        () ->
            outcomes
                .alternatives()
                .forEach(each -> out.object(each.name(), () -> json(each, out))));
  }

  private static void json(Outcomes each, Json out) {
    out.object("effect", () -> json(each.burden(), out));
    out.object("averted", () -> json(each.averted(), out));
    out.field("chanceBest", each.chanceBest());
  }

  private static void json(Estimate value, Json out) {
    out.field("mean", value.mean()).field("low", value.low()).field("high", value.high());
  }

  CsvTable csv() {
    return new Records<>(outcomes.alternatives())
        .with("scenario", Outcomes::name)
        .with("effect", each -> each.burden().mean())
        .with("averted", each -> each.averted().mean())
        .with("low", each -> each.averted().low())
        .with("high", each -> each.averted().high())
        .with("chanceBest", Outcomes::chanceBest)
        .csv("uncertainty");
  }

  List<Text> findings(OptionalDouble worth) {
    Outcomes best = outcomes.ranked().get(0);
    Text name = names.apply(best.name());
    List<Text> findings = new ArrayList<>();
    String key = worth.isPresent() ? "report-decision.best.worth" : "report-decision.best";
    findings.add(
        Text.of(key, name, Text.percent(best.chanceBest(), 3), outcomes.sets(), worth.orElse(0)));
    if (best != outcomes.alternatives().get(0)) {
      findings.add(
          Text.of(
              "report-decision.averts",
              name,
              counted.apply(Rounding.figures(best.averted().mean())),
              Rounding.figures(best.averted().low()),
              Rounding.figures(best.averted().high())));
    }
    if (outcomes.sets() < FEW_SETS) {
      findings.add(Text.of("report-decision.few"));
    }
    return findings;
  }

  ResultTable table() {
    List<List<?>> rows = new ArrayList<>();
    for (Outcomes each : outcomes.ranked()) {
      rows.add(
          List.of(
              names.apply(each.name()),
              Rounding.figures(each.burden().mean()),
              Rounding.figures(each.averted().mean()),
              Rounding.figures(each.averted().low()),
              Rounding.figures(each.averted().high()),
              Text.percent(each.chanceBest(), 3)));
    }
    List<Text> header =
        ResultTable.headings(
            "report-decision.column.", "choice", "burden", "averted", "low", "high", "chance");
    return new ResultTable(Text.of("report-decision.sets", outcomes.sets()), header, 1, rows);
  }

  CaptionedFigure figure() {
    List<Outcomes> others =
        outcomes.alternatives().stream()
            .skip(1)
            .sorted(Comparator.comparingDouble(each -> -each.averted().mean()))
            .toList();
    Figure bars =
        BarChart.of(
                Axis.linear(Text.of("report-decision.column.averted")),
                others.stream().map(each -> names.apply(each.name())).toList())
            .add(
                Text.EMPTY,
                others.stream().mapToDouble(each -> each.averted().mean()).toArray(),
                others.stream().mapToDouble(each -> each.averted().low()).toArray(),
                others.stream().mapToDouble(each -> each.averted().high()).toArray());
    return new CaptionedFigure("averted", bars, Text.of("report-decision.figure.averted"));
  }
}
