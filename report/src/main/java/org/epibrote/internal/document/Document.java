package org.epibrote.internal.document;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A report, in no language or form yet.
 *
 * @param subtitle the kind of report, or {@link Text#EMPTY}
 * @param findings the sentences that come first
 * @param warnings what casts doubt on the findings, shown right after them
 * @param sections put in the order of their parts: results, methods, appendix. An empty one is left
 *     out
 */
public record Document(
    Text title,
    Text subtitle,
    List<Phrase> findings,
    List<Problem> warnings,
    List<Section> sections) {

  public Document {
    sections =
        sections.stream()
            .filter(section -> !section.blocks().isEmpty())
            .sorted(Comparator.comparing(Section::part))
            .toList();
  }

  /**
   * Each finding is anything that {@link Phrase#of} takes. The subtitle may be {@link Text#EMPTY}.
   */
  public static Document of(
      Text title, Text subtitle, List<?> findings, Section.Builder... sections) {
    return new Document(
        title,
        subtitle,
        findings.stream().map(finding -> Phrase.of(finding)).toList(),
        List.of(),
        Stream.of(sections).map(Section.Builder::build).toList());
  }

  public Document withWarnings(List<Problem> problems) {
    return new Document(title, subtitle, findings, problems, sections);
  }

  /** This document with more sections at its end. */
  public Document followedBy(List<Section> more) {
    return new Document(
        title,
        subtitle,
        findings,
        warnings,
        Stream.concat(sections.stream(), more.stream()).toList());
  }
}
