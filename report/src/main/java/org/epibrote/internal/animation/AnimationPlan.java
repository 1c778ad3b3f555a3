package org.epibrote.internal.animation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * What a user asks an animation to show.
 *
 * @param varied what {@code --vary} says
 * @param shown compartments or strata as typed; none for all that fit
 * @param frames how many, or 0 for some dozens at round times
 */
public record AnimationPlan(View view, List<String> varied, List<String> shown, int frames) {
  public static final Setting<List<String>> SHOW = new Setting<>("show", List.of());

  private static final int[] ROUND_STEPS = {10, 20, 25, 50, 100};

  /**
   * @throws BadInput if compartments are picked for a network, on which everyone is drawn
   */
  public AnimationPlan {
    if (view == View.NETWORK && !shown.isEmpty()) {
      throw new BadInput(Problem.error("animate.option.unused", view.word(), SHOW.text()));
    }
  }

  /** The time of each frame, from the model's start to its end. */
  double[] times(Heading heading) {
    if (frames > 0) {
      return SingleRun.evenly(heading, frames);
    }
    double least = (heading.end() - heading.start()) / view.mostUsualSteps();
    int power = (int) Math.floor(Math.log10(least)) - 1;
    double step =
        Arrays.stream(ROUND_STEPS)
            .mapToDouble(round -> BigDecimal.valueOf(round).scaleByPowerOfTen(power).doubleValue())
            .filter(round -> round >= least)
            .findFirst()
            .orElse(least);
    return Sampling.regular(heading, step, List.of()).times();
  }

  /** The frames' times among so many evenly spaced ones, for curves that few frames would bend. */
  double[] finerTimes(Heading heading, int count) {
    return DoubleStream.concat(
            Arrays.stream(times(heading)), Arrays.stream(SingleRun.evenly(heading, count)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** What to draw: what was named, or else as many totals as fit, the infected first. */
  List<TrackedQuantity> tracks(Model model, Collection<Problem> notes) {
    List<TrackedQuantity> totals = TrackedQuantity.totals(model);
    int most = view.mostTracks();
    if (!shown.isEmpty()) {
      List<TrackedQuantity> named =
          shown.stream().map(text -> track(model, text, totals)).distinct().toList();
      if (named.size() > most) {
        throw new BadInput(Problem.error("animate.option.show", most, named.size()));
      }
      return named;
    }
    if (totals.size() <= most) {
      return totals;
    }
    List<TrackedQuantity> first =
        totals.stream().sorted(Comparator.comparing(t -> !t.infected())).limit(most).toList();
    List<TrackedQuantity> kept = totals.stream().filter(first::contains).toList();
    Text names = Text.all(kept.stream().map(TrackedQuantity::name).toList());
    notes.add(Problem.note("animate.some", most, totals.size(), names));
    return kept;
  }

  private static TrackedQuantity track(Model model, String text, List<TrackedQuantity> totals) {
    List<Ref> members = new SnippetReader(model, SHOW.origin(), text).compartments();
    boolean infected = !Collections.disjoint(model.infected(), members);
    return totals.stream()
        .filter(total -> total.members().equals(members))
        .findFirst()
        .orElse(new TrackedQuantity(text.strip(), Text.EMPTY, members, infected));
  }
}
