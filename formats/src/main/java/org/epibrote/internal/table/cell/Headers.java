package org.epibrote.internal.table.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epibrote.internal.text.Spelling;

/** Matches what a user types to a header, a sheet or a label. */
public final class Headers {
  private Headers() {}

  /**
   * The position of the name that is {@code typed}: exactly, or else the only one that differs in
   * letter case, accents or signs, or else in a unit in brackets. Failing that, a number counts
   * from 1. Gives -1 if there is none.
   */
  public static int find(List<String> names, String typed) {
    String wanted = Cells.clean(typed);
    String key = key(wanted);
    List<Predicate<String>> tests =
        List.of(
            wanted::equalsIgnoreCase,
            name -> !key.isEmpty() && key(name).equals(key),
            name -> !key.isEmpty() && key(withoutUnit(name)).equals(key));
    int found = names.indexOf(wanted);
    for (Predicate<String> test : tests) {
      found = found < 0 ? only(names, test) : found;
    }
    boolean isNumber = wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= names.size();
    return found < 0 && isNumber ? Integer.parseInt(wanted) - 1 : found;
  }

  /** Letters and digits alone, in lower case and without accents. */
  public static String key(String name) {
    return String.join("", words(name));
  }

  public static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char before = ' ';
    for (char c : (Spelling.plain(name) + " ").toCharArray()) {
      boolean inWord = Character.isLetterOrDigit(c);
      if (!word.isEmpty()
          && (!inWord || (Character.isUpperCase(c) && Character.isLowerCase(before)))) {
        words.add(word.toString());
        word.setLength(0);
      }
      if (inWord) {
        word.append(Character.toLowerCase(c));
      }
      before = c;
    }
    return words;
  }

  static String withoutUnit(String name) {
    return Cells.ordinary(name).replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", "");
  }

  private static int only(List<String> names, Predicate<String> fits) {
    int[] fitting = IntStream.range(0, names.size()).filter(i -> fits.test(names.get(i))).toArray();
    return fitting.length == 1 ? fitting[0] : -1;
  }
}
