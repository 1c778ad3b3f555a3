package org.epibrote.internal.present.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.immunisation.CoverageOutcome;
import org.epibrote.internal.network.immunisation.Immunisation;
import org.epibrote.internal.network.immunisation.Immunisation.NetworkOutcomes;
import org.epibrote.internal.network.immunisation.Strategy;
import org.epibrote.internal.output.OutputFolder;
import org.epibrote.internal.text.Text;

/** Curves against coverage for a few of the networks, and heat maps over all of them. */
record ImmunisationFigures(Immunisation study) {
  private static final int MAX_NETWORKS = 2;

  /** Standard errors on each side of a mean that hold it with 95 % confidence. */
  private static final double CONFIDENCE = 1.96;

  /** A share of the people that an outcome gives. */
  private record Share(String name, ToDoubleFunction<CoverageOutcome> mean) {
    Axis axis() {
      return Axis.percent(Text.of("report-immunisation.axis." + name));
    }

    double[] of(List<CoverageOutcome> outcomes) {
      return outcomes.stream().mapToDouble(mean).toArray();
    }

    /** The means moved by some standard deviations, as far as a share can go. */
    double[] shifted(List<CoverageOutcome> outcomes, double deviations) {
      return outcomes.stream()
          .mapToDouble(
              o ->
                  Math.max(
                      0, Math.min(1 - o.coverage(), mean.applyAsDouble(o) + deviations * o.sd())))
          .toArray();
    }
  }

  private static final Share EPIDEMIC = new Share("epidemic", CoverageOutcome::epidemicMean);
  private static final Share ESCAPED = new Share("escaped", CoverageOutcome::susceptibleMean);
  private static final Share MAJOR = new Share("major", CoverageOutcome::majorFraction);

  /** All that are saved as files. */
  List<CaptionedFigure> all() {
    List<CaptionedFigure> all = new ArrayList<>();
    for (Share share : study.arms().size() > 1 ? List.of(EPIDEMIC, ESCAPED) : List.<Share>of()) {
      all.add(maps(share));
    }
    for (NetworkOutcomes arm : NetworkSeries.spread(study.arms(), MAX_NETWORKS)) {
      for (Share share : List.of(EPIDEMIC, ESCAPED)) {
        all.add(together(arm, share));
        if (arm.equals(latest())) {
          all.add(apart(arm, share));
        }
      }
      if (hasBaseline()) {
        all.add(captioned("protected", arm, protection(arm)));
      }
      all.add(captioned("major", arm, means(arm, MAJOR)));
    }
    return all;
  }

  /** The last network is the one spoken of, since in a series of years it is the current one. */
  NetworkOutcomes latest() {
    return study.arms().get(study.arms().size() - 1);
  }

  /** The figure that answers the question: the share infected in the latest network. */
  CaptionedFigure lead() {
    return together(latest(), EPIDEMIC);
  }

  /** The other outcomes in the latest network, in one figure, and the maps over all networks. */
  List<CaptionedFigure> following() {
    List<Figure> panels =
        new ArrayList<>(List.of(means(latest(), MAJOR), means(latest(), ESCAPED)));
    Text caption = caption("outcomes", latest());
    if (hasBaseline()) {
      panels.add(protection(latest()));
      caption = Text.join(" ", List.of(caption, caption("protected", latest())));
    }
    CaptionedFigure outcomes =
        new CaptionedFigure("outcomes", Panels.of(panels.size(), panels), caption);
    return study.arms().size() > 1 ? List.of(outcomes, maps(EPIDEMIC)) : List.of(outcomes);
  }

  /** How much runs differ, for the appendix. */
  CaptionedFigure spread() {
    return apart(latest(), EPIDEMIC);
  }

  /** Whether some coverage can be set against none. */
  private boolean hasBaseline() {
    return coverages()[0] == 0 && coverages().length > 1;
  }

  private CaptionedFigure captioned(String kind, NetworkOutcomes arm, Figure figure) {
    String suffix = study.arms().size() > 1 ? "-" + OutputFolder.stem(arm.network().name()) : "";
    return new CaptionedFigure(kind + suffix, figure, caption(kind, arm));
  }

  private static Text caption(String kind, NetworkOutcomes arm) {
    return Text.of("report-immunisation.caption." + kind, arm.network().name());
  }

  /** The strategies side by side, each with the uncertainty of its mean. */
  private CaptionedFigure together(NetworkOutcomes arm, Share share) {
    LineChart.Builder chart = LineChart.of(coverageAxis(), share.axis().from(0));
    double deviations = CONFIDENCE / Math.sqrt(study.plan().runs());
    for (Strategy strategy : study.strategies()) {
      draw(chart, name(strategy), share, arm.under(strategy), deviations);
    }
    return captioned(share.name, arm, chart.build());
  }

  /** Each strategy alone, since the spreads between runs are too wide to lay over each other. */
  private CaptionedFigure apart(NetworkOutcomes arm, Share share) {
    double top =
        Arrays.stream(share.shifted(arm.outcomes(), 1)).filter(Double::isFinite).max().orElse(1);
    Axis y = share.axis().range(0, top > 0 ? Math.min(1, 1.05 * top) : 1);
    List<Figure> charts = new ArrayList<>();
    for (Strategy strategy : study.strategies()) {
      LineChart.Builder chart = LineChart.of(coverageAxis(), y).title(name(strategy));
      draw(chart, Text.EMPTY, share, arm.under(strategy), 1);
      charts.add(chart.build());
    }
    return captioned("spread-" + share.name, arm, Panels.of(charts));
  }

  private void draw(
      LineChart.Builder chart,
      Text name,
      Share share,
      List<CoverageOutcome> outcomes,
      double deviations) {
    double[] low = share.shifted(outcomes, -deviations);
    double[] high = share.shifted(outcomes, deviations);
    Series line = line(name, share, outcomes);
    if (outcomes.size() == 1) {
      chart.add(line.errors(low, high));
    } else {
      chart.band(name, coverages(), low, high, line.colour()).add(line);
    }
  }

  /**
   * Those who escape, less those of them who would have escaped with nobody immunised: the
   * infections that the unimmunised are spared, as a share of all the people.
   */
  static double indirect(CoverageOutcome outcome, CoverageOutcome withNobody) {
    double unimmunised = outcome.susceptibleMean() + outcome.epidemicMean();
    return unimmunised * withNobody.epidemicMean() - outcome.epidemicMean();
  }

  static Text name(Strategy strategy) {
    return Text.term(strategy.word(), Text.of("report-immunisation.name." + strategy.word()));
  }

  private Figure protection(NetworkOutcomes arm) {
    LineChart.Builder chart =
        LineChart.of(coverageAxis(), Axis.percent(Text.of("report-immunisation.axis.protected")));
    for (Strategy strategy : study.strategies()) {
      List<CoverageOutcome> outcomes = arm.under(strategy);
      Share gain = new Share("protected", one -> indirect(one, outcomes.get(0)));
      chart.add(line(name(strategy), gain, outcomes));
    }
    return chart.build();
  }

  private Figure means(NetworkOutcomes arm, Share share) {
    LineChart.Builder chart = LineChart.of(coverageAxis(), share.axis().from(0));
    for (Strategy strategy : study.strategies()) {
      chart.add(line(name(strategy), share, arm.under(strategy)));
    }
    return chart.build();
  }

  private Series line(Text name, Share share, List<CoverageOutcome> outcomes) {
    return Series.line(name, coverages(), share.of(outcomes))
        .pattern(outcomes.size() <= 12 ? Series.Pattern.MARKED : Series.Pattern.SOLID)
        .colour(outcomes.get(0).strategy().ordinal());
  }

  private CaptionedFigure maps(Share share) {
    List<Network> networks = study.arms().stream().map(NetworkOutcomes::network).toList();
    double top =
        study.arms().stream()
            .flatMap(arm -> arm.outcomes().stream())
            .mapToDouble(share.mean)
            .max()
            .orElse(1);
    Axis z = share.axis().range(0, top > 0 ? top : 1);
    Optional<double[]> years = NetworkSeries.years(networks);
    List<Figure> maps = new ArrayList<>();
    for (Strategy strategy : study.strategies()) {
      double[][] values =
          study.arms().stream().map(arm -> share.of(arm.under(strategy))).toArray(double[][]::new);
      HeatMap map =
          years.isPresent()
              ? HeatMap.of(
                  coverageAxis(),
                  Axis.whole(Text.of("report-vulnerability.axis.year")),
                  z,
                  new Grid(coverages(), years.get(), values))
              : HeatMap.ofRows(
                  coverageAxis(),
                  Text.EMPTY,
                  z,
                  coverages(),
                  NetworkSeries.names(networks),
                  values);
      maps.add(map.title(name(strategy)));
    }
    Text caption = Text.of("report-immunisation.caption.map." + share.name);
    return new CaptionedFigure("map-" + share.name, Panels.of(maps), caption);
  }

  private static Axis coverageAxis() {
    return Axis.percent(Text.of("report-immunisation.column.coverage"));
  }

  private double[] coverages() {
    return study.plan().coverages().stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }
}
