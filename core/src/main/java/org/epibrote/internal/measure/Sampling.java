package org.epibrote.internal.measure;

import java.math.BigDecimal;
import java.util.List;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Series to record. At an event's time they show the state after it.
 *
 * @param times rising, within the run
 * @param columns expressions of the model; a {@code count(flow)} in one counts from the previous
 *     time, or from the start
 */
public record Sampling(double[] times, List<Expr> columns) {
  public static final Sampling NONE = new Sampling(new double[0], List.of());

  /** The most values that one run records: 400 MB. */
  public static final double MAX_VALUES = 5e7;

  /** From the start at a regular spacing, and the end. Null asks for the model's own spacing. */
  public static Sampling regular(Heading heading, @Nullable Double every, List<Expr> columns) {
    double spacing = every != null ? every : defaultSpacing(heading);
    if (!(spacing > 0) || Double.isInfinite(spacing)) {
      throw new BadInput(Problem.error("measure.every", spacing));
    }
    Clock clock = new Clock(heading.start(), heading.end());
    double gaps = Math.max(0, Math.ceil((clock.span() - clock.tolerance(clock.end())) / spacing));
    if ((gaps + 1) * (columns.size() + 1) > MAX_VALUES) {
      throw new BadInput(Problem.error("measure.every.many", gaps + 1, columns.size(), MAX_VALUES));
    }
    double[] times = new double[(int) gaps + 1];
    // In decimals, so that the fourth time is 0.3 and not 0.30000000000000004.
    BigDecimal step = BigDecimal.valueOf(spacing);
    BigDecimal time = BigDecimal.valueOf(clock.start());
    for (int k = 0; k < times.length - 1; k++, time = time.add(step)) {
      times[k] = time.doubleValue();
    }
    times[times.length - 1] = clock.end();
    return new Sampling(times, columns);
  }

  /** Whether the times are as {@link #regular} gives them for a run. */
  public boolean isRegular(Clock clock) {
    int last = times.length - 1;
    if (last < 1 || times[0] != clock.start() || times[last] != clock.end()) {
      return false;
    }
    double spacing = spacing();
    for (int k = 1; k < last; k++) {
      if (Math.abs(times[0] + k * spacing - times[k]) > clock.tolerance(times[k]) / 4) {
        return false;
      }
    }
    return clock.reached(times[last], times[0] + last * spacing);
  }

  /** The mean gap between the times, but for the last gap, which may be short. */
  double spacing() {
    int gaps = Math.max(1, times.length - 2);
    return (times[gaps] - times[0]) / gaps;
  }

  /** The model's own spacing, or else a round one. */
  public static double defaultSpacing(Heading heading) {
    Double own = heading.solver().every();
    return own != null ? own : roundSpacing(heading.end() - heading.start());
  }

  /** One unit of time, or the power of ten that gives from a hundred to ten thousand rows. */
  public static double roundSpacing(double span) {
    double digits = Math.log10(span);
    if (!Double.isFinite(digits)) {
      return 1;
    }
    long power =
        Math.round(digits < 2 ? Math.floor(digits) - 2 : Math.max(0, Math.ceil(digits) - 4));
    return Double.parseDouble("1e" + power);
  }
}
