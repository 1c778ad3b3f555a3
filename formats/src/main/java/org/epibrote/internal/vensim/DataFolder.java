package org.epibrote.internal.vensim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** The files beside a model, which are the only ones that its data may come from. */
final class DataFolder {
  private static final long LARGEST = 64L << 20;

  /** A drive, a root, an address or a step upwards. */
  private static final Pattern ELSEWHERE = Pattern.compile("^/|:|(?:^|/)\\.\\.(?:/|$)");

  private final Function<String, UserFile> files;
  private final MdlSettings settings;
  private final Consumer<Problem> notes;
  private final Map<List<String>, Worksheet> sheets = new HashMap<>();

  /**
   * @param files opens a file by its path from the model's folder, or throws {@link BadInput}
   */
  DataFolder(Function<String, UserFile> files, MdlSettings settings, Consumer<Problem> notes) {
    this.files = files;
    this.settings = settings;
    this.notes = notes;
  }

  /**
   * @param tab a workbook's sheet, or the delimiter of a text file
   * @param place where the model names the file
   */
  Worksheet sheet(String name, String tab, Place place) {
    return sheets.computeIfAbsent(
        List.of(name, tab), key -> Worksheet.read(open(name, place), tab, notes));
  }

  Optional<UserFile> find(String name, Place place) {
    try {
      return Optional.of(open(name, place));
    } catch (BadInput missing) {
      return Optional.empty();
    }
  }

  /** A path from its author's machine is cut down to the file's name, as an upload's is. */
  private UserFile open(String written, Place place) {
    String path = (written.startsWith("?") ? aliased(written, place) : written).replace('\\', '/');
    String name = path.replaceFirst(".*[/:]", "");
    for (String candidate : ELSEWHERE.matcher(path).find() ? List.of(name) : List.of(path, name)) {
      try {
        UserFile file = files.apply(candidate).atMost(LARGEST);
        if (!candidate.equals(path)) {
          notes.accept(Problem.note("exchange.data.moved", path, name).at(place));
        }
        return file;
      } catch (BadInput bad) {
        if (!List.of("file.missing", "file.folder", "api.table")
            .contains(bad.problems().get(0).code())) {
          throw bad;
        }
      }
    }
    throw BadInput.at(place, "exchange.data.missing", name);
  }

  private String aliased(String tag, Place place) {
    return settings.aliased(tag).orElseThrow(() -> BadInput.at(place, "exchange.data.tag", tag));
  }
}
