package org.epibrote.internal.animation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.contagion.NetworkEngine;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.present.EventGuides;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The animation of one outbreak spreading over a network, beside its curves. */
public final class NetworkAnimation {
  private static final int MAX_PEOPLE = 50_000;
  private static final int POINTS = 401;

  private NetworkAnimation() {}

  /**
   * Makes the outbreak, which is the first of those that the seed gives.
   *
   * @throws BadInput if the model cannot be read on a network, or the network is too large to draw
   */
  public static FrameSequence of(Model model, Network network, AnimationPlan plan, long seed) {
    if (network.nodes() > MAX_PEOPLE) {
      throw new BadInput(Problem.error("animate.large.network", network.nodes(), MAX_PEOPLE));
    }
    RunRequest nothing = new RunRequest(Measures.NONE, Sampling.NONE);
    List<Problem> warnings = new ArrayList<>(new NetworkEngine(model, network, nothing).warnings());
    List<TrackedQuantity> tracks = plan.tracks(model, warnings);
    int[] trackOf = new int[model.compartments().size()];
    for (int track = 0; track < tracks.size(); track++) {
      for (Ref member : tracks.get(track).members()) {
        trackOf[member.index()] = track;
      }
    }
    double[] frames = plan.times(model.heading());
    double[] times = plan.finerTimes(model.heading(), POINTS);
    char[][] states = new char[frames.length][network.nodes()];
    double[][] counts = new double[tracks.size()][times.length];
    NetworkEngine.Viewer viewer =
        (point, compartments) -> {
          int frame = Arrays.binarySearch(frames, times[point]);
          for (int node = 0; node < network.nodes(); node++) {
            int track = trackOf[compartments[node]];
            counts[track][point]++;
            if (frame >= 0) {
              states[frame][node] = (char) track;
            }
          }
        };
    Outcome outcome = NetworkEngine.follow(model, network, times, seed, 0, viewer);
    warnings.addAll(outcome.warnings());

    Axis time = TimeWords.axis(model.heading());
    LineChart.Builder chart = LineChart.of(time, Axis.linear(Text.of("report-run.individuals")));
    chart.guides(EventGuides.of(outcome.occurrences(), model.heading().end()));
    for (int track = 0; track < tracks.size(); track++) {
      chart.add(Series.line(tracks.get(track).label(), times, counts[track]).colour(track));
    }
    PartialChart curves = new PartialChart(chart.build(), times);
    NodeLink places = ForceLayout.of(network);
    IntFunction<Figure> scenes =
        frame -> {
          int[] groups = IntStream.range(0, network.nodes()).map(n -> states[frame][n]).toArray();
          return Panels.of(2, List.of(places.grouped(groups), curves.at(frames[frame])));
        };
    return new FrameSequence(model.heading(), frames, 620, 310, scenes, warnings);
  }
}
