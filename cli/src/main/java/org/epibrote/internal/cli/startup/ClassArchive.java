package org.epibrote.internal.cli.startup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.epibrote.internal.output.OutputFolder;

/**
 * Makes the class-data archive that the launchers start from: it lists our classes and those that a
 * {@link Rehearsal} loads, and has Java dump them. The archive appears whole or not at all.
 */
final class ClassArchive {
  private ClassArchive() {}

  /** Takes the path of the archive, and the program's jar as the class path. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]).toAbsolutePath();
    Path scratch = Files.createTempDirectory(archive.getParent(), "draft");
    try {
      String jar = System.getProperty("java.class.path");
      String results = scratch.resolve("results").toString();
      Path list = scratch.resolve("classes.txt");
      Path draft = scratch.resolve("classes.jsa");
      List<String> classes = new ArrayList<>(loaded(list, "-jar", jar, "--version"));
      // Its repeated lines must stay: a class with two like method references has one for each.
      List<String> rehearsed = loaded(list, "-cp", jar, Rehearsal.class.getName(), results);
      classes.removeAll(new HashSet<>(rehearsed));
      classes.addAll(rehearsed);
      classes.addAll(ownClasses(Path.of(jar), new HashSet<>(classes)));
      Files.write(list, classes);
      java(
          List.of("-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + draft),
          "-Xshare:dump",
          "-cp",
          jar);
      // An earlier one is read-only, and Windows replaces no such file.
      archive.toFile().setWritable(true);
      Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      OutputFolder.discard(scratch);
    }
  }

  /** All of the program's own classes: one left out would have Java open jars to find it. */
  private static List<String> ownClasses(Path program, Set<String> listed) throws IOException {
    List<String> names = new ArrayList<>();
    for (Path jar : Desugaring.ownJars(program.resolveSibling(""))) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
            .forEach(name -> names.add(name.substring(0, name.lastIndexOf('.'))));
      }
    }
    names.removeIf(listed::contains);
    return names;
  }

  /** The classes that a run loads, less the numbers that would clash with those of another. */
  private static List<String> loaded(Path list, String... program)
      throws IOException, InterruptedException {
    java(List.of("-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=" + list), program);
    return Files.readAllLines(list).stream().map(l -> l.replaceFirst(" id: \\d+$", "")).toList();
  }

  private static void java(List<String> options, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(
        "@" + Path.of(System.getProperty("java.class.path")).resolveSibling("java.options"));
    // Java 17 archives its own start-up objects under this collector alone.
    command.add("-XX:+UseG1GC");
    command.addAll(options);
    command.addAll(List.of(arguments));
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (status != 0) {
      throw new IOException(command + " ended with status " + status);
    }
  }
}
