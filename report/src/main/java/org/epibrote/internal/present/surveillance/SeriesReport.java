package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.EndemicChannel;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * All that a bulletin says of one series.
 *
 * @param topics those that were asked for, then the rest; none if the series was refused
 * @param refusal why nothing can be told from it
 */
record SeriesReport(CaseCounts counts, List<Topic> topics, Optional<Problem> refusal) {
  static SeriesReport of(CaseCounts counts, Function<CaseCounts, List<Topic>> asked) {
    if (counts.refusal().isPresent()) {
      return new SeriesReport(counts, List.of(), counts.refusal());
    }
    try {
      List<Topic> topics = new ArrayList<>(asked.apply(counts));
      topics.add(new LatestCounts(counts));
      EndemicChannel.of(counts.usable()).map(ChannelTopic::new).ifPresent(topics::add);
      return new SeriesReport(counts, List.copyOf(topics), Optional.empty());
    } catch (BadInput refused) {
      return new SeriesReport(
          counts, List.of(), refused.problems().stream().filter(Problem::isError).findFirst());
    }
  }

  String name() {
    return counts.name();
  }

  Optional<LatestCounts> latest() {
    return topics.stream()
        .filter(LatestCounts.class::isInstance)
        .map(LatestCounts.class::cast)
        .findFirst();
  }

  /** The topics in the order in which they are read. */
  List<Topic> ordered() {
    return topics.stream().sorted(Comparator.comparing(Topic::question)).toList();
  }

  List<Text> findings() {
    return ordered().stream().flatMap(topic -> topic.findings().stream()).toList();
  }

  List<Section> appendix() {
    return ordered().stream().flatMap(topic -> topic.appendix().stream()).toList();
  }

  List<Problem> warnings() {
    List<Problem> all = new ArrayList<>(counts.problems());
    all.removeIf(Problem::isError);
    topics.forEach(topic -> all.addAll(topic.warnings()));
    return all;
  }

  void json(Json out) {
    refusal.ifPresent(problem -> out.field("refused", problem));
    out.field("findings", findings());
    ordered().forEach(topic -> topic.json(out));
  }
}
