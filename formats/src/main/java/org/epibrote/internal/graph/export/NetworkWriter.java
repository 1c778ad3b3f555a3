package org.epibrote.internal.graph.export;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** Writes a network in the format of a file's extension, gzipped if that ends in {@code .gz}. */
public final class NetworkWriter {
  private interface Format {
    void write(NetworkText text) throws IOException;
  }

  /** By extension, in the order that a message lists them. */
  private static final Map<String, Format> FORMATS = new LinkedHashMap<>();

  static {
    FORMATS.put("graphml", NetworkText::graphMl);
    FORMATS.put("gexf", NetworkText::gexf);
    FORMATS.put("gml", NetworkText::gml);
    FORMATS.put("net", NetworkText::pajek);
    FORMATS.put("mtx", NetworkText::matrixMarket);
    FORMATS.put("csv", text -> text.table(","));
    FORMATS.put("tsv", text -> text.table("\t"));
    List.of("txt", "edges", "edgelist", "ncol").forEach(e -> FORMATS.put(e, NetworkText::edgeList));
    FORMATS.put("stu", NetworkText::enrolmentRows);
  }

  private static final Pattern EXTENSION =
      Pattern.compile("\\.(\\w+)(\\.gz)?$", Pattern.CASE_INSENSITIVE);

  private NetworkWriter() {}

  private static Format format(Path file) {
    Matcher matcher = EXTENSION.matcher(file.toString());
    Format format = FORMATS.get(matcher.find() ? matcher.group(1).toLowerCase(Locale.ROOT) : "");
    if (format == null) {
      Text known = Text.any(FORMATS.keySet().stream().map(name -> "." + name).toList());
      throw BadInput.at(Place.of(file.toString()), "graph.write", known);
    }
    return format;
  }

  /** Several networks get a file each, with their name added to that of {@code file}. */
  private static Map<Path, Network> targets(List<Network> networks, Path file) {
    Map<Path, Network> targets = new LinkedHashMap<>();
    for (Network network : networks) {
      Path target = networks.size() == 1 ? file : suffixed(file, network.name());
      while (targets.putIfAbsent(target, network) != null) {
        target = suffixed(target, "");
      }
    }
    return targets;
  }

  /**
   * @param inputs files that must not be replaced
   * @return a note for each file, and warnings of what the format cannot hold
   */
  public static List<Problem> write(List<Network> networks, Path file, List<Path> inputs) {
    Format format = format(file);
    Map<Path, Network> targets = targets(networks, file);
    targets.keySet().forEach(target -> AtomicFile.protect(inputs, target));
    List<Problem> notes = new ArrayList<>();
    targets.forEach(
        (target, network) -> {
          notes.addAll(write(network, target, format));
          notes.add(Problem.note("graph.write.done", target, network.nodes(), network.edges()));
        });
    return notes;
  }

  /**
   * The same files in memory, by name, and never gzipped.
   *
   * @param lost takes the warnings of what the format cannot hold
   */
  public static Map<String, String> texts(
      List<Network> networks, String name, Consumer<Problem> lost) {
    Format format = format(Path.of(name));
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<Path, Network> target : targets(networks, Path.of(name)).entrySet()) {
      StringWriter out = new StringWriter();
      try {
        format.write(new NetworkText(target.getValue(), out, lost));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      texts.put(target.getKey().toString(), out.toString());
    }
    return texts;
  }

  private static Path suffixed(Path file, String name) {
    String suffix = "-" + Spelling.plain(name).replaceAll("\\W+", "-");
    return file.resolveSibling(
        EXTENSION.matcher(file.getFileName().toString()).replaceFirst(suffix + "$0"));
  }

  private static List<Problem> write(Network network, Path file, Format format) {
    List<Problem> lost = new ArrayList<>();
    AtomicFile.Characters text = out -> format.write(new NetworkText(network, out, lost::add));
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      AtomicFile.write(
          file,
          out -> {
            GZIPOutputStream packed = new GZIPOutputStream(out);
            text.encoded().writeTo(packed);
            packed.finish();
          });
    } else {
      AtomicFile.writeText(file, text);
    }
    return lost.stream().distinct().map(problem -> problem.at(Place.of(file.toString()))).toList();
  }
}
