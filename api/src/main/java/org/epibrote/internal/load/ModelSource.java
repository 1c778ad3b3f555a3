package org.epibrote.internal.load;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.epibrote.internal.exchange.ModelImport;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.lang.ModelReader;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.table.ModelTables;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * A model as its text gives it, before any change. Every way to get one throws {@link BadInput}.
 */
public final class ModelSource {
  private final ModelFiles files;
  private final Model model;
  private final List<Problem> warnings;

  private ModelSource(Function<TableSource, ModelReader.Parsed> reader, ModelFiles files) {
    this.files = files;
    ModelReader.Parsed reading = reader.apply(tables());
    this.model = reading.model();
    this.warnings = reading.warnings();
  }

  /** A file if there is one of this name, and otherwise a built-in model. */
  public static ModelSource named(String name) {
    Path file;
    try {
      file = Path.of(name);
    } catch (InvalidPathException e) {
      throw BuiltIns.unknown(name);
    }
    if ((Files.exists(file) && !Files.isDirectory(file)) || !name.matches("[\\w-]*")) {
      return file(file);
    }
    if (BuiltIns.text(name.toLowerCase(Locale.ROOT)).isEmpty()) {
      if (Files.isRegularFile(Path.of(name + ".epi"))) {
        throw new BadInput(Problem.error("api.model.near", name, name + ".epi"));
      } else if (!name.isEmpty() && Files.isDirectory(file)) {
        return file(file);
      }
    }
    return builtIn(name);
  }

  public static ModelSource builtIn(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return text(lower, BuiltIns.text(lower).orElseThrow(() -> BuiltIns.unknown(name)), Map.of());
  }

  public static ModelSource file(Path file) {
    ModelFiles files = ModelFiles.beside(file);
    return new ModelSource(
        tables -> ModelImport.read(UserFile.of(file), tables, files::open), files);
  }

  /** A file's bytes, in any format that {@link #file} reads, with the tables that it may name. */
  public static ModelSource upload(String name, byte[] content, Map<String, byte[]> tables) {
    ModelFiles files = ModelFiles.only(tables);
    return new ModelSource(
        named -> ModelImport.read(UserFile.of(name, content), named, files::open), files);
  }

  public static ModelSource text(String name, String text, Map<String, byte[]> tables) {
    return new ModelSource(named -> ModelReader.read(text, name, named), ModelFiles.only(tables));
  }

  public Model model() {
    return model;
  }

  /** How messages name the model. */
  public String name() {
    return model.heading().file();
  }

  /** In the model language, also for a model that came from another tool. */
  public String text() {
    return model.outline().text();
  }

  /** The files on disk that it was read from. */
  public List<Path> paths() {
    return files.paths();
  }

  Map<String, byte[]> tableContents() {
    return files.contents();
  }

  List<Problem> warnings() {
    return warnings;
  }

  TableSource tables() {
    return new ModelTables(files::open);
  }
}
