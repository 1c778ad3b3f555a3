package org.epibrote.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;

/**
 * A folder for results. All files are drafted before any is moved in, so a failure leaves earlier
 * results as they were. Only files that epibrote wrote, unedited, are ever replaced.
 *
 * @param inputs files that the result was computed from, which are never replaced
 */
public record OutputFolder(Path folder, List<Path> inputs) {
  private static final int LONGEST_NAME = 80;

  /** Words as the stem of a file name that every system takes: {@code peak(I)} is peak-I. */
  public static String stem(String words) {
    String stem = Spelling.plain(words).replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
    return stem.isEmpty() ? "unnamed" : stem.substring(0, Math.min(stem.length(), LONGEST_NAME));
  }

  /** The same, numbered if one of those taken differs from it only in case. It joins them. */
  public static String uniqueStem(String words, Set<String> taken) {
    String name = stem(words);
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = stem(words) + "-" + n;
    }
    return name;
  }

  static boolean isPlainName(String name) {
    return name.matches("[\\w][\\w.-]*(/[\\w][\\w.-]*)?");
  }

  /** Refuses now, before a long computation, a folder that could not take these files later. */
  public void check(Collection<String> names) {
    AtomicFile.checkFolder(folder);
    try {
      Manifest manifest = new Manifest(folder);
      for (String name : names) {
        Path file = folder.resolve(name);
        AtomicFile.protect(inputs, file);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !manifest.isOurs(name)) {
          throw new BadInput(Problem.error("output.foreign").at(Place.of(file.toString())));
        }
      }
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
  }

  /**
   * Writes the files, in order.
   *
   * @return the names of files left by earlier results, which these do not replace
   */
  public List<String> write(List<OutputFile> files) {
    Set<String> names = new LinkedHashSet<>();
    for (OutputFile file : files) {
      if (!isPlainName(file.name()) || !names.add(file.name())) {
        throw new IllegalArgumentException("an unsafe or repeated file name: " + file.name());
      }
    }
    check(names);
    Path drafts = AtomicFile.draftIn(folder);
    try {
      try {
        for (OutputFile file : files) {
          Cancellation.check();
          AtomicFile.create(withParent(drafts.resolve(file.name())), file.content());
        }
        List<String> earlier = new Manifest(folder).admit(drafts, names);
        for (String name : names) {
          Path target = withParent(folder.resolve(name));
          Files.move(drafts.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        }
        return earlier;
      } finally {
        discard(drafts);
      }
    } catch (IOException e) {
      Cancellation.check();
      throw AtomicFile.failure(folder, e);
    } catch (UncheckedIOException e) {
      throw AtomicFile.failure(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  private static Path withParent(Path file) throws IOException {
    Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return file;
  }

  /** Deletes a folder of drafts, with all that it holds. */
  public static void discard(Path drafts) throws IOException {
    if (Files.exists(drafts)) {
      try (Stream<Path> tree = Files.walk(drafts)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
