package org.epibrote.internal.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;

/** Finds two names that were probably meant as one: José and JOSE, or 007, 7 and 7.0. */
final class NearDuplicates {
  private static final Pattern PADDING = Pattern.compile("^0+(?=\\d+$)|(?<=\\d)\\.0+$");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private NearDuplicates() {}

  /** A warning with this key about the first such pair. */
  static Optional<Problem> among(Set<String> names, String key) {
    Map<String, String> respelt = new HashMap<>();
    for (String name : names) {
      String plain = plain(name);
      if (!plain.equals(name)) {
        String other = names.contains(plain) ? plain : respelt.put(plain, name);
        if (other != null) {
          return Optional.of(Problem.warning(key, Cells.shown(other), Cells.shown(name)));
        }
      }
    }
    return Optional.empty();
  }

  private static String plain(String name) {
    if (!name.startsWith("0") && name.chars().allMatch(Character::isDigit)) {
      return name;
    }
    return BLANKS.matcher(PADDING.matcher(Spelling.folded(name)).replaceAll("")).replaceAll(" ");
  }
}
