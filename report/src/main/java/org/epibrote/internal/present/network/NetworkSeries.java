package org.epibrote.internal.present.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.structure.InfectiousPeriod;
import org.epibrote.internal.text.Text;

/** Several networks as a series, such as one for each year. */
final class NetworkSeries {
  private NetworkSeries() {}

  /** The names as numbers, if all are whole numbers in rising order. */
  static Optional<double[]> years(List<Network> networks) {
    double[] years = new double[networks.size()];
    for (int i = 0; i < years.length; i++) {
      String name = networks.get(i).name();
      years[i] = name.matches("[0-9]{1,4}") ? Integer.parseInt(name) : Double.NaN;
      if (!(years[i] > (i == 0 ? -1 : years[i - 1]))) {
        return Optional.empty();
      }
    }
    return Optional.of(years);
  }

  static List<Text> names(List<Network> networks) {
    return networks.stream().map(network -> Text.literal(network.name())).toList();
  }

  /** What a report on the networks is about. */
  static Text subject(List<Network> networks) {
    List<Text> names = names(networks);
    return names.size() <= 3
        ? Text.all(names)
        : Text.of(
            "report-vulnerability.series", names.size(), names.get(0), names.get(names.size() - 1));
  }

  /** At most {@code most} of the items, evenly spaced from the first to the last. */
  static <T> List<T> spread(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get(i * (items.size() - 1) / (most - 1)))
            .toList();
  }

  static Text period(InfectiousPeriod period) {
    return Text.of(
        period.days() == 1
            ? "report-vulnerability.period.one"
            : period.geometric()
                ? "report-vulnerability.period.geometric"
                : "report-vulnerability.period.fixed",
        period.days());
  }
}
