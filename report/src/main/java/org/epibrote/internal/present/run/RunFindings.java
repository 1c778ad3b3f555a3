package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.text.Text;

/** What happened in a run, in plain sentences. */
final class RunFindings {
  private static final int MAX_REPORTED = 4;

  /** Closer than this to where it ends, over the last tenth of the run, a curve has levelled. */
  private static final double LEVEL = 1e-3;

  private RunFindings() {}

  static List<Text> of(SingleRun run, Optional<DataOverlay> overlay) {
    Heading heading = run.model().heading();
    Optional<Dating> dating = overlay.flatMap(data -> data.observations().dating());
    DoubleFunction<Text> when = time -> when(heading, dating, time);
    MeasureRounding rounding = new MeasureRounding(run.model());
    List<Text> sentences = new ArrayList<>();
    for (SingleRun.Curve curve : reported(run)) {
      sentences.add(sentence(curve, run.model(), rounding, when));
    }
    if (overlay.isPresent()) {

      double[] times = overlay.get().observations().times();
      overlay.get().pairs().stream()
          .limit(MAX_REPORTED)
          .forEach(
              pair ->
                  highest(pair, new ModelWords(run.model()), times, when)
                      .ifPresent(sentences::add));
    }
    return sentences;
  }

  /** The curve to show if there is room for only one: the first told that has a peak. */
  static SingleRun.Curve main(SingleRun run) {
    List<SingleRun.Curve> reported = reported(run);
    SingleRun.Curve main = reported.get(0);
    for (SingleRun.Curve curve : reported) {
      if (curve.hasPeak() && !main.hasPeak()) {
        main = curve;
      }
    }
    return main;
  }

  /** The infected; if the model names none, whatever has a peak; failing that, the first curves. */
  private static List<SingleRun.Curve> reported(SingleRun run) {
    List<SingleRun.Curve> infected = new ArrayList<>();
    List<SingleRun.Curve> peaked = new ArrayList<>();
    List<SingleRun.Curve> all = new ArrayList<>();
    for (SingleRun.Curve curve : run.curves()) {
      if (run.model().families().containsKey(curve.track().name())) {
        (curve.track().infected() ? infected : curve.hasPeak() ? peaked : all).add(curve);
      }
    }
    List<SingleRun.Curve> reported =
        !infected.isEmpty() ? infected : !peaked.isEmpty() ? peaked : all;
    return reported.subList(0, Math.min(reported.size(), MAX_REPORTED));
  }

  private static Text sentence(
      SingleRun.Curve curve, Model model, MeasureRounding rounding, DoubleFunction<Text> when) {
    Heading heading = model.heading();

    Text name = new ModelWords(model).label(curve.track());
    Text end = when.apply(heading.end());
    double[] values = curve.values();
    double last = curve.last();
    Text from = Rounding.figures(curve.first());
    Text to = rounding.amount(curve.track().name(), last);
    if (curve.hasPeak()) {
      return Text.of(
          "report-run.peaks",
          name,
          rounding.amount(curve.track().name(), curve.peak()),
          when.apply(curve.peakTime()),
          to,
          end);
    } else if (spread(values, 0) == 0) {
      return Text.of("report-run.stays", name, to);
    } else if (last <= curve.first()) {
      return Text.of("report-run.goes", name, from, to, end);
    } else if (spread(values, values.length * 9 / 10) <= LEVEL * Math.abs(last)) {
      return Text.of("report-run.levels", name, from, to);
    }
    return last > values[values.length - 2]
        ? Text.of("report-run.rises", name, to, end)
        : Text.of("report-run.goes", name, from, to, end);
  }

  /** How far from the last value the curve strays, from a position on. */
  private static double spread(double[] values, int from) {
    double spread = 0;
    for (int i = from; i < values.length; i++) {
      spread = Math.max(spread, Math.abs(values[i] - values[values.length - 1]));
    }
    return spread;
  }

  private static Optional<Text> highest(
      DataOverlay.Pair pair, ModelWords words, double[] times, DoubleFunction<Text> when) {
    double[] seen = pair.observed().values();
    Text name = words.series(pair.observed().header(), pair.mean());
    return IntStream.range(0, seen.length)
        .filter(row -> !Double.isNaN(seen[row]))
        .boxed()
        .max(Comparator.comparingDouble(row -> seen[row]))
        .map(
            row ->
                Double.isNaN(pair.expected()[row])
                    ? Text.of("report-run.observed", name, seen[row], when.apply(times[row]))
                    : Text.of(
                        "report-run.observed.expected",
                        name,
                        seen[row],
                        when.apply(times[row]),
                        Rounding.figures(pair.expected()[row])));
  }

  private static Text when(Heading heading, Optional<Dating> dating, double time) {
    Text moment = TimeWords.when(heading, time);
    return dating.isEmpty() ? moment : Text.of("report-run.dated", moment, dating.get().date(time));
  }
}
