package org.epibrote.internal.present.surveillance;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The answer to one question about one series. A {@link Bulletin} puts several together. */
public interface Topic {
  /** In the order in which a bulletin answers them. */
  enum Question {
    HOW_MANY,
    IS_IT_GROWING,
    IS_IT_UNUSUAL,
    WHAT_COMES_NEXT
  }

  /** A place's cell in the table of all places. The value is a text, a number or a string. */
  record Cell(Text heading, Object value) {}

  Question question();

  /** One to three plain sentences. */
  List<Text> findings();

  /** Writes its fields into the series' object. */
  void json(Json out);

  /** For several places they are joined, and gain a column {@code location} if they lack one. */
  List<CsvTable> tables();

  /** All are saved as files, and the first stands in the bulletin. */
  List<CaptionedFigure> figures();

  /** How the answer was found, in a sentence or two; or {@link Text#EMPTY}. */
  Text method();

  /** The works that a report cites for the method. */
  default List<Reference> references() {
    return List.of();
  }

  /** One or two cells. */
  List<Cell> overview();

  /** A few rows for both the bulletin and the summary. */
  default Optional<ResultTable> listing() {
    return Optional.empty();
  }

  /** What else the summary shows. */
  default void details(Summary out) {}

  /** Details that were asked for, to follow the bulletin's two pages. */
  default List<Section> appendix() {
    return List.of();
  }

  /** The start of a sentence that names the places which share it: "Cases are growing". */
  default Optional<Text> alert() {
    return Optional.empty();
  }

  default List<Problem> warnings() {
    return List.of();
  }
}
