package org.epibrote.internal.output;

import java.util.List;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/**
 * How one kind of result is shown. Each method is called only if its form is asked for, and may be
 * called again, so build figures and documents inside them and not in a constructor.
 *
 * <p>The API adds what all results share: the model's own warnings, the seed, and the closing
 * section on how to reproduce the result.
 */
public interface Presentation {
  /** Writes the result's fields into the root object, but not {@code warnings}. */
  void json(Json out);

  /** The tables; the first is the one that {@code --csv} prints. */
  List<CsvTable> tables();

  /** The findings in plain sentences, then the numbers. Warnings are printed apart. */
  void summary(Summary out);

  /** The figures that are saved as files, in order. */
  default List<CaptionedFigure> figures() {
    return List.of();
  }

  /** The report, without its warnings and without the section on how to reproduce it. */
  Document document();

  /** Warnings and notes. Asked for last, so a result that streams its rows can count failures. */
  List<Problem> warnings();

  /** Whether the document gives its notes itself, so that only warnings go after its findings. */
  default boolean placesItsNotes() {
    return false;
  }

  /** More files for the output folder, such as a fitted model. */
  default List<OutputFile> files(Language language) {
    return List.of();
  }
}
