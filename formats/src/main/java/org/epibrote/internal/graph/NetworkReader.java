package org.epibrote.internal.graph;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.xml.XmlReader;

/** Reads the networks of a file, in the format of its extension; any other file is a table. */
public final class NetworkReader {
  /** Enough bytes for the first line of a Matrix Market file. */
  private static final int BANNER = 64;

  private NetworkReader() {}

  /**
   * The networks of all the files, each with a name of its own.
   *
   * @param notes hears how the file was understood, and what was dropped
   */
  public static List<Network> read(
      List<UserFile> files, ReadOptions options, Consumer<Problem> notes) {
    List<Network> networks = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (UserFile file : files) {
      for (Network network : located(file, options, notes)) {
        String name = network.name();
        if (names.contains(name)) {
          name = options.by().isEmpty() ? file.name() : name + " (" + file.name() + ")";
        }
        if (!names.add(name)) {
          throw file.refusal("graph.twice");
        }
        networks.add(network.named(name));
      }
    }
    return networks;
  }

  /** A network that is too large does not know its file. */
  private static List<Network> located(
      UserFile file, ReadOptions options, Consumer<Problem> notes) {
    try {
      return read(file, options, notes);
    } catch (BadInput e) {
      Problem first = e.problems().get(0);
      throw first.place().file().isEmpty() ? new BadInput(first.at(file.place())) : e;
    }
  }

  private static List<Network> read(UserFile file, ReadOptions options, Consumer<Problem> notes) {
    return switch (file.extension()) {
      case "graphml", "gexf" -> graph(file, options, XmlGraphReader::read, notes);
      case "gml" -> graph(file, options, GmlReader::read, notes);
      case "net" -> graph(file, options, PajekReader::read, notes);
      case "mtx" -> graph(file, options, matrixMarket(file, options), notes);
      default ->
          NetworkTableReader.read(file, options, notes).stream()
              .map(builder -> builder.finish(notes))
              .toList();
    };
  }

  /** A symmetric matrix lists each node on both sides, whatever its comments say. */
  private static Format matrixMarket(UserFile file, ReadOptions options) {
    String banner = new String(file.head(BANNER), StandardCharsets.ISO_8859_1);
    boolean twoModes =
        !banner.toLowerCase(Locale.ROOT).contains("symmetric")
            && (options.wantsGroups() || TwoModes.isDeclaredIn(file));
    return (text, builder) -> MatrixMarketReader.read(text, builder, twoModes);
  }

  private interface Format {
    void read(Reader text, NetworkBuilder builder) throws IOException, XMLStreamException;
  }

  private static List<Network> graph(
      UserFile file, ReadOptions options, Format format, Consumer<Problem> notes) {
    NetworkBuilder builder =
        new NetworkBuilder(
            file, file.stem(), RowKind.EDGES, options.weighted() && !options.wantsGroups());
    if (options.namesColumns() || !options.sheet().isEmpty()) {
      throw file.refusal("graph.column.none");
    }
    try (Reader text = file.reader()) {
      format.read(text, builder);
    } catch (IOException e) {
      throw file.unreadable(e);
    } catch (XMLStreamException e) {
      throw e.getNestedException() instanceof IOException cause
          ? file.unreadable(cause)
          : XmlReader.refusal(e, file.name(), "graph.syntax.xml");
    }
    Network network = builder.finish(notes);
    boolean isDivided = builder.modes.divide(network);
    if (isDivided && options.layout() == null) {
      throw file.refusal("graph.layout.bipartite");
    }
    if (!options.wantsGroups()) {
      return List.of(network);
    }
    if (!isDivided) {
      throw file.refusal("graph.layout.graph", Objects.requireNonNull(options.layout()).word());
    }
    NetworkBuilder enrolments =
        new NetworkBuilder(file, file.stem(), RowKind.ENROLMENT, options.weighted());
    builder.modes.enrol(network, enrolments);
    return List.of(enrolments.finish(notes));
  }
}
