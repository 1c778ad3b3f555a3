package org.epibrote.internal.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Incremental cost-effectiveness analysis, with strong and extended dominance.
 *
 * @param rows from the cheapest to the dearest; those with no value come last
 */
public record CostEffectiveness(String base, List<Row> rows) {

  /** Differences below this share are within the solver's error, and count as ties. */
  static final double SAME = 1e-7;

  /**
   * @param burden what is to be averted, such as cases
   */
  public record Choice(String name, double cost, double burden) {}

  /** Where a choice stands. */
  public enum Standing {
    /** It is the best buy at some price for a case averted. */
    FRONTIER,
    /** Another averts at least as much, and costs no more. */
    DOMINATED,
    /** A mix of two others averts as much for less. */
    EXTENDED,
    /** Its run gave no value. */
    UNKNOWN
  }

  /**
   * @param extraCost over the base
   * @param averted the base's burden less its own
   * @param averageRatio the extra cost for each unit averted; NaN if it averts none
   * @param incrementalRatio the same against {@code against}, the one before it on the frontier
   */
  public record Row(
      Choice choice,
      double extraCost,
      double averted,
      double averageRatio,
      double incrementalRatio,
      @Nullable String against,
      Standing standing) {}

  /**
   * @param choices the base first
   */
  public static CostEffectiveness of(List<Choice> choices) {
    Choice base = choices.get(0);
    List<Choice> known =
        choices.stream().filter(each -> Double.isFinite(each.cost + each.burden)).toList();
    double costNoise =
        SAME * known.stream().mapToDouble(each -> Math.abs(each.cost)).max().orElse(0);
    double noise = SAME * known.stream().mapToDouble(each -> Math.abs(each.burden)).max().orElse(0);
    List<Choice> sorted = known.stream().sorted(Comparator.comparingDouble(Choice::cost)).toList();
    List<Choice> undominated = new ArrayList<>();
    for (Choice next : sorted) {
      Choice last = undominated.isEmpty() ? null : undominated.get(undominated.size() - 1);
      if (last == null || next.burden < last.burden - noise) {
        undominated.removeIf(other -> next.cost <= other.cost + costNoise);
        undominated.add(next);
      }
    }
    List<Choice> frontier = new ArrayList<>();
    for (Choice next : undominated) {
      for (int n = frontier.size();
          n > 1
              && ratio(frontier.get(n - 2), frontier.get(n - 1))
                  > ratio(frontier.get(n - 1), next) * (1 + SAME);
          n--) {
        frontier.remove(n - 1);
      }
      frontier.add(next);
    }
    List<Row> rows = new ArrayList<>();
    for (Choice each :
        Stream.concat(sorted.stream(), choices.stream().filter(one -> !known.contains(one)))
            .toList()) {
      int place = frontier.indexOf(each);
      Choice before = place > 0 ? frontier.get(place - 1) : null;
      double averted = base.burden - each.burden;
      rows.add(
          new Row(
              each,
              each.cost - base.cost,
              Math.abs(averted) <= noise ? 0 : averted,
              averted > noise ? ratio(base, each) : Double.NaN,
              before == null ? Double.NaN : ratio(before, each),
              before == null ? null : before.name,
              place >= 0
                  ? Standing.FRONTIER
                  : undominated.contains(each)
                      ? Standing.EXTENDED
                      : known.contains(each) ? Standing.DOMINATED : Standing.UNKNOWN));
    }
    return new CostEffectiveness(base.name, rows);
  }

  private static double ratio(Choice from, Choice to) {
    return (to.cost - from.cost) / (from.burden - to.burden);
  }

  public List<Row> with(Standing standing) {
    return rows.stream().filter(row -> row.standing == standing).toList();
  }
}
