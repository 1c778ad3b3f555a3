package org.epibrote.internal.graph;

import java.util.Arrays;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** What the rows of a table stand for. */
public enum RowKind {
  /** Two people. */
  EDGES,
  /** A time and two people. */
  CONTACTS,
  /** A person and a group. */
  ENROLMENT,
  /** All the groups of one person. */
  ENROLMENT_ROWS,
  /** One person's contact with each of the others. */
  MATRIX,
  /** A mark for each group that one person is in. */
  INCIDENCE;

  /** Reads a name as it is typed. */
  public static RowKind named(String word) {
    String plain = Spelling.folded(word).replace("enrollment", "enrolment");
    return Arrays.stream(values())
        .filter(layout -> layout.word().equals(plain))
        .findAny()
        .orElseThrow(() -> new BadInput(Problem.error("graph.layout.unknown", word, choices())));
  }

  static Text choices() {
    return Text.of("graph.choices");
  }

  String word() {
    return Spelling.word(this);
  }

  boolean hasGroups() {
    return this == ENROLMENT || this == ENROLMENT_ROWS || this == INCIDENCE;
  }
}
