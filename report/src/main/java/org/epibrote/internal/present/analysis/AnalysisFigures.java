package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram.Point;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.system.Equilibrium.Stability;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** The figures of an analysis. */
final class AnalysisFigures {
  private static final int MAX_PANELS = 4;
  private static final int MAX_STATES = 5;
  private static final int MAX_GROUPS = 20;

  private AnalysisFigures() {}

  static Optional<Figure> elasticities(AnalysisTables tables) {
    List<Map.Entry<String, Double>> leading = tables.leadingElasticities();
    if (leading.isEmpty()) {
      return Optional.empty();
    }
    List<Text> names = leading.stream().map(entry -> tables.words().label(entry.getKey())).toList();
    return Optional.of(
        BarChart.of(Axis.linear(Text.of("report-analysis.axis.elasticity")), names)
            .add(Text.EMPTY, leading.stream().mapToDouble(Map.Entry::getValue).toArray()));
  }

  /** The groups at each equilibrium and at the end of the run, with a panel for each population. */
  static Optional<Figure> states(Analysis analysis, AnalysisTables tables) {
    Map<Text, List<Map<String, Double>>> states = new LinkedHashMap<>();
    for (int k = 0; k < Math.min(MAX_STATES, analysis.equilibria().size()); k++) {
      states.put(
          tables.name(k),
          AnalysisTables.populations(analysis, analysis.equilibria().get(k).state()));
    }
    if (analysis.limit() instanceof LimitSet.Steady rest) {
      states.put(
          Text.of("report-analysis.column.limit"),
          AnalysisTables.populations(analysis, rest.state()));
    }
    if (states.isEmpty()) {
      return Optional.empty();
    }
    List<Map<String, Double>> first = states.values().iterator().next();
    List<Figure> panels = new ArrayList<>();
    for (int p = 0; p < Math.min(MAX_PANELS, first.size()); p++) {
      List<Text> groups =
          first.get(p).keySet().stream().limit(MAX_GROUPS).map(tables.words()::label).toList();
      BarChart bars = BarChart.of(Axis.linear(Text.of("report-analysis.axis.size")), groups);
      for (Map.Entry<Text, List<Map<String, Double>>> state : states.entrySet()) {
        Collection<Double> sizes = state.getValue().get(p).values();
        bars =
            bars.add(
                state.getKey(),
                sizes.stream().limit(MAX_GROUPS).mapToDouble(size -> size).toArray());
      }
      panels.add(bars);
    }
    return Optional.of(Panels.orSingle(panels));
  }

  /** A panel for each infected name, or for each compartment if none is infected. */
  static Figure diagram(Analysis analysis, BifurcationDiagram diagram) {
    List<Expr.Ref> shown =
        analysis.model().infected().isEmpty()
            ? analysis.model().compartments().stream().map(Compartment::ref).toList()
            : analysis.model().infected();
    Map<String, List<Expr.Ref>> names = new LinkedHashMap<>();
    shown.forEach(
        ref -> names.computeIfAbsent(ref.symbol().name(), name -> new ArrayList<>()).add(ref));
    ModelWords words = new ModelWords(analysis.model());
    return Panels.orSingle(
        names.entrySet().stream()
            .limit(MAX_PANELS)
            .map(one -> panel(diagram, words, one.getKey(), one.getValue()))
            .toList());
  }

  private static Figure panel(
      BifurcationDiagram diagram, ModelWords words, String name, List<Expr.Ref> members) {
    ToDoubleFunction<Point> height =
        point ->
            members.stream().mapToDouble(ref -> point.equilibrium().state()[ref.index()]).sum();
    LineChart.Builder chart =
        LineChart.of(
            Axis.linear(words.label(diagram.parameter()))
                .range(diagram.range().low(), diagram.range().high()),
            Axis.linear(Text.of("report-analysis.axis.equilibrium", words.label(name))));
    for (List<Point> branch : diagram.branches()) {
      int from = 0;
      for (int k = 1; k < branch.size(); k++) {
        if (k == branch.size() - 1 || stability(branch, k) != stability(branch, from)) {
          chart.add(stretch(branch.subList(from, k + 1), stability(branch, from), height));
          from = k;
        }
      }
    }
    for (BifurcationDiagram.Bifurcation mark : diagram.bifurcations()) {
      Text label =
          Text.of(
              "report-analysis.mark." + Spelling.word(mark.kind()),
              Rounding.figures(mark.point().value()));
      chart.add(Mark.dot(label, mark.point().value(), height.applyAsDouble(mark.point())));
    }
    return chart.build();
  }

  /**
   * That of the piece which starts at a point. A bifurcation itself is marginal, and has no say.
   */
  private static Stability stability(List<Point> branch, int k) {
    Stability own = branch.get(k).equilibrium().stability();
    return own == Stability.MARGINAL ? branch.get(k + 1).equilibrium().stability() : own;
  }

  private static Series stretch(
      List<Point> points, Stability stability, ToDoubleFunction<Point> height) {
    boolean isJudged = stability == Stability.STABLE || stability == Stability.UNSTABLE;
    Series line =
        Series.line(
            Text.of(
                "report-analysis.branch." + (isJudged ? Spelling.word(stability) : "undecided")),
            points.stream().mapToDouble(Point::value).toArray(),
            points.stream().mapToDouble(height).toArray());
    return stability == Stability.STABLE
        ? line.colour(0)
        : isJudged
            ? line.colour(1).dashed()
            : line.colour(Series.GREY).pattern(Series.Pattern.DOTTED);
  }
}
