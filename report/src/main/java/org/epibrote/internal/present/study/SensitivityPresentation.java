package org.epibrote.internal.present.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ReportWarnings;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.sensitivity.Effect;
import org.epibrote.internal.study.sensitivity.Sensitivity;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Which parameters matter: a ranking for each measure, in words, tables and bars. */
public final class SensitivityPresentation implements Presentation {
  private static final int MAX_FINDINGS = 4;
  private static final int MAX_NAMED = 3;
  private static final int MAX_DRAWN = 3;

  /** Effects are shown to this many decimals, which is also where the solver's error begins. */
  private static final double SHOWN = 1e4;

  /** A share of the variance below this is not worth a sentence. */
  private static final double SLIGHT = 0.05;

  private final Sensitivity result;
  private final String technique;
  private final ModelWords words;
  private final MeasureRounding rounding;

  public SensitivityPresentation(Sensitivity result) {
    this.result = result;
    this.words = new ModelWords(result.log().model());
    this.rounding = new MeasureRounding(result.log().model());
    this.technique = result.technique().name().toLowerCase(Locale.ROOT);
  }

  /** By measure and by parameter, the numbers under the names that they have in JSON and CSV. */
  public Map<String, Map<String, Map<String, Double>>> indices() {
    Map<String, Map<String, Map<String, Double>>> indices = new LinkedHashMap<>();
    for (Sensitivity.Ranking ranking : result.rankings()) {
      Map<String, Map<String, Double>> effects = new LinkedHashMap<>();
      ranking.effects().forEach(effect -> effects.put(name(effects.size()), fields(effect)));
      indices.put(ranking.measure(), effects);
    }
    return indices;
  }

  private static Map<String, Double> fields(Effect effect) {
    Map<String, Double> fields = new LinkedHashMap<>();
    if (effect instanceof Effect.Local slope) {
      fields.put("elasticity", slope.elasticity());
      fields.put("derivative", slope.derivative());
      fields.put("value", slope.value());
      fields.put("atLow", slope.atLow());
      fields.put("atHigh", slope.atHigh());
    } else if (effect instanceof Effect.Correlation correlation) {
      put(fields, "prcc", correlation.prcc());
    } else if (effect instanceof Effect.Sobol share) {
      put(fields, "first", share.first());
      put(fields, "total", share.total());
    }
    return fields;
  }

  private static void put(Map<String, Double> fields, String name, Effect.Interval interval) {
    fields.put(name, interval.value());
    fields.put(name + "Low", interval.low());
    fields.put(name + "High", interval.high());
  }

  @Override
  public void json(Json out) {
    out.field("technique", technique);
    out.field("indices", indices());
    out.object(
        "measures", () -> result.rankings().forEach(one -> out.field(one.measure(), one.level())));
    if (result.samples() > 0) {
      out.object(
          "sd", () -> result.rankings().forEach(one -> out.field(one.measure(), one.deviation())));
      out.field("samples", result.samples());
    }
    StudyParts.ranges(result.spans(), out);
    StudyParts.json(result.log(), out);
  }

  @Override
  public List<CsvTable> tables() {
    List<String> header = new ArrayList<>(List.of("measure", "parameter"));
    header.addAll(fields(result.rankings().get(0).effects().get(0)).keySet());
    header.addAll(List.of("low", "high"));
    Consumer<CsvTable.Rows> rows =
        out -> {
          for (Sensitivity.Ranking ranking : result.rankings()) {
            for (int f = 0; f < result.spans().size(); f++) {
              List<Object> row = new ArrayList<>(List.of(ranking.measure(), name(f)));
              row.addAll(fields(ranking.effects().get(f)).values());
              row.addAll(List.of(result.spans().get(f).low(), result.spans().get(f).high()));
              out.add(row);
            }
          }
        };
    return List.of(new CsvTable("sensitivity", header, rows));
  }

  @Override
  public void summary(Summary out) {
    out.line(result.log().model().heading().title()).blank().lines(findings());
    listings().forEach(listing -> listing.addTo(out));
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    new SensitivityFigures(result)
        .ranked().stream().limit(MAX_FINDINGS).map(this::finding).forEach(findings::add);
    findings.add(
        Text.of("report-sensitivity.lead." + technique, result.samples(), result.log().runs()));
    findings.addAll(StudyParts.chance(result.log()));

    return findings;
  }

  private Text finding(Sensitivity.Ranking ranking) {
    List<Text> parts = new ArrayList<>();
    for (int f : ranking.order()) {
      Effect effect = ranking.effects().get(f);
      if (parts.size() < MAX_NAMED && isClear(effect)) {
        Text size =
            effect instanceof Effect.Sobol
                ? Text.percent(Math.min(1, effect.rankingValue()), 2)
                : signed(effect.rankingValue());
        parts.add(Text.join("", List.of(words.symbol(name(f)), " (", size, ")")));
      }
    }
    if (parts.isEmpty()) {
      boolean known = ranking.effects().stream().anyMatch(e -> Double.isFinite(e.rankingValue()));
      return Text.of(
          "report-sensitivity.finding." + (known ? "none" : "unknown"),
          words.measure(ranking.measure()));
    }
    return Text.of("report-sensitivity.finding", words.subject(ranking.measure()), Text.all(parts));
  }

  private static boolean isClear(Effect effect) {
    if (effect instanceof Effect.Correlation correlation) {
      return correlation.prcc().low() > 0 || correlation.prcc().high() < 0;
    }
    return Math.abs(effect.rankingValue()) >= (effect instanceof Effect.Sobol ? SLIGHT : 1 / SHOWN);
  }

  private static Text signed(double value) {
    return Text.join("", List.of(value > 0 ? "+" : "", Text.number(value, 3)));
  }

  private List<ResultTable> listings() {
    List<ResultTable> listings = new ArrayList<>();
    for (Sensitivity.Ranking ranking : result.rankings()) {
      List<List<Object>> rows =
          Arrays.stream(ranking.order())
              .mapToObj(f -> row(result.spans().get(f), ranking.effects().get(f)))
              .toList();
      String key =
          result.samples() > 0
              ? "report-sensitivity.table.sampled"
              : "report-sensitivity.table.local";
      Text caption =
          Text.of(
              key,
              ranking.measure(),
              rounding.measure(ranking.measure(), ranking.level(), result.samples() > 0),
              rounding.mean(ranking.deviation()));
      listings.add(new ResultTable(caption, header(), 1, rows));
    }
    return listings;
  }

  private List<Text> header() {
    String columns =
        switch (result.technique()) {
          case LOCAL -> "parameter value elasticity derivative";
          case PRCC -> "parameter from to prcc interval";
          case SOBOL -> "parameter from to first interval total interval";
        };
    return ResultTable.headings("report-sensitivity.column.", columns.split(" "));
  }

  private static List<Object> row(ValueRange span, Effect effect) {
    if (effect instanceof Effect.Local slope) {
      return List.of(
          span.name(),
          slope.value(),
          Rounding.figures(rounded(slope.elasticity())),
          Rounding.figures(slope.derivative()));
    }
    List<Object> row = new ArrayList<>(List.of(span.name(), span.low(), span.high()));
    for (Effect.Interval interval : SensitivityFigures.intervals(effect)) {
      row.add(thousandths(interval.value()));
      row.add(
          Double.isNaN(interval.low())
              ? Text.number(Double.NaN)
              : Text.of(
                  "report-sensitivity.interval",
                  thousandths(interval.low()),
                  thousandths(interval.high())));
    }
    return row;
  }

  private static double rounded(double value) {
    return Math.rint(value * SHOWN) / SHOWN;
  }

  private static double thousandths(double value) {
    return Math.rint(value * 1000) / 1000;
  }

  private String name(int factor) {
    return result.spans().get(factor).name();
  }

  @Override
  public List<CaptionedFigure> figures() {
    return new SensitivityFigures(result).all();
  }

  @Override
  public Document document() {
    SensitivityFigures figures = new SensitivityFigures(result);
    List<CaptionedFigure> drawn = new ArrayList<>();
    Section.Builder details = Section.details();
    for (Sensitivity.Ranking ranking : figures.ranked()) {
      List<CaptionedFigure> own = figures.of(ranking);
      if (!own.isEmpty() && drawn.size() < MAX_DRAWN) {
        if (drawn.isEmpty()) {
          own.stream().skip(1).forEach(details::add);
        }
        drawn.add(own.get(0));
      }
    }
    MethodsSection method = StudyParts.method(result.log());
    Text how = Text.of("report-sensitivity.how." + technique);
    List<ResultTable> tables =
        switch (result.technique()) {
          case LOCAL -> {
            method.say(how);
            matrix("derivative", effect -> Rounding.figures(((Effect.Local) effect).derivative()))
                .addTo(details);
            yield List.of(
                matrix("elasticity", effect -> Rounding.figures(rounded(effect.rankingValue()))));
          }
          case PRCC -> {
            method.say(how, Reference.MARINO);
            yield List.of(matrix("prcc", effect -> withInterval(effect, 0)));
          }
          case SOBOL -> {
            method.say(how, Reference.SALTELLI, Reference.JANSEN);
            matrix("first", effect -> withInterval(effect, 0)).addTo(details);
            yield List.of(matrix("total", effect -> withInterval(effect, 1)));
          }
        };
    if (result.samples() > 0) {
      method.say(Text.of("report-sensitivity.ranges", StudyParts.bounds(result.spans(), words)));
    }
    return StudyParts.document(
        result.log(),
        Text.of("report-sensitivity.subtitle"),
        findings(),
        tables,
        drawn,
        method,
        details);
  }

  /** One table for all measures and parameters, with whichever are more running down. */
  private ResultTable matrix(String index, Function<Effect, Text> cell) {
    List<Sensitivity.Ranking> rankings = new SensitivityFigures(result).ranked();
    List<List<Object>> grid = new ArrayList<>();
    grid.add(ResultTable.row(Text.EMPTY, rankings, ranking -> words.heading(ranking.measure())));
    for (int f : rankings.get(0).order()) {
      grid.add(
          ResultTable.row(
              words.label(name(f)), rankings, ranking -> cell.apply(ranking.effects().get(f))));
    }
    List<List<Object>> rows =
        rankings.size() <= result.spans().size()
            ? grid
            : IntStream.rangeClosed(0, rankings.size())
                .mapToObj(column -> grid.stream().map(row -> row.get(column)).toList())
                .toList();
    return new ResultTable(
        Text.of("report-sensitivity.matrix." + index),
        rows.get(0),
        1,
        rows.subList(1, rows.size()));
  }

  private static Text withInterval(Effect effect, int which) {
    Effect.Interval interval = SensitivityFigures.intervals(effect).get(which);
    List<Text> shown =
        Stream.of(interval.value(), interval.low(), interval.high())
            .map(Rounding::hundredths)
            .toList();
    return Double.isNaN(interval.low())
        ? shown.get(0)
        : Text.of("report-sensitivity.estimate", shown.get(0), shown.get(1), shown.get(2));
  }

  @Override
  public List<Problem> warnings() {
    return result.warnings().stream().map(this::withMeasureInWords).toList();
  }

  private Problem withMeasureInWords(Problem problem) {
    return problem.code().equals(ReportWarnings.WIDE_INTERVALS)
            || problem.code().equals("study.monotonic")
        ? ReportWarnings.withSubject(problem, words::measure)
        : problem;
  }
}
