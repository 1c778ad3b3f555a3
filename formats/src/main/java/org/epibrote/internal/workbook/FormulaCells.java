package org.epibrote.internal.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * The formulas met in a sheet. Programs that write them without calculating store no value, or 0.
 */
public final class FormulaCells {
  private static final int MAX_NAMED = 8;
  private static final int LETTERS = 26;

  private final List<String> uncalculated = new ArrayList<>();
  private int withoutValue;
  private int zeros;
  private int others;
  private int firstLine;

  /** The text of a formula's cell: its stored value or, if that is null, the formula itself. */
  String cell(int line, int column, String formula, @Nullable String value) {
    if (value != null) {
      zeros += value.equals("0") ? 1 : 0;
      others += value.equals("0") ? 0 : 1;
      return value;
    }
    firstLine = withoutValue == 0 ? line : firstLine;
    if (withoutValue++ < MAX_NAMED) {
      uncalculated.add(letters(column) + line);
    }
    return "=" + formula;
  }

  /** A, B, … Z, AA for the columns from 0. */
  public static String letters(int column) {
    return (column < LETTERS ? "" : letters(column / LETTERS - 1))
        + (char) ('A' + column % LETTERS);
  }

  public Optional<Problem> warning(String file) {
    if (withoutValue > 0) {
      Text cells = CellText.firstOf(uncalculated, withoutValue);
      return Optional.of(Problem.warning("table.formula", cells).at(Place.of(file, firstLine)));
    }
    return zeros > 1 && others == 0
        ? Optional.of(Problem.warning("table.formula.zeros", zeros).at(Place.of(file)))
        : Optional.empty();
  }
}
