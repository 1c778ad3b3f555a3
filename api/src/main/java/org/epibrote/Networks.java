package org.epibrote;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epibrote.internal.graph.export.NetworkWriter;
import org.epibrote.internal.load.LoadedNetwork;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.RandomNetworks;
import org.epibrote.internal.network.SyntheticEnrolments;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * One contact network, or several to be studied side by side. Immutable.
 *
 * <p>They come from {@link NetworkFiles} or from a generator here. A method throws {@link
 * InputException} if its input is wrong.
 */
public final class Networks {
  private final List<Network> networks;
  private final List<Problem> notes;
  private final List<Path> sources;

  Networks(List<Network> networks, List<Problem> notes, List<Path> sources) {
    this.networks = networks;
    this.notes = List.copyOf(notes);
    this.sources = sources;
  }

  /** An Erdős–Rényi network: pairs drawn at random. */
  public static Networks erdosRenyi(int people, double meanDegree, long seed) {
    return generated(() -> RandomNetworks.erdosRenyi(people, meanDegree, seed), meanDegree);
  }

  /** A Barabási–Albert network, which has hubs. The mean degree must be even. */
  public static Networks barabasiAlbert(int people, double meanDegree, long seed) {
    return generated(() -> RandomNetworks.barabasiAlbert(people, meanDegree, seed), meanDegree);
  }

  /**
   * A Watts–Strogatz ring, each edge moved with chance {@code rewiring}. The degree must be even.
   */
  public static Networks wattsStrogatz(int people, double meanDegree, double rewiring, long seed) {
    return generated(
        () -> RandomNetworks.wattsStrogatz(people, meanDegree, rewiring, seed), meanDegree);
  }

  /** The configuration model on these degrees, with loops and repeats erased. */
  public static Networks configuration(int[] degrees, long seed) {
    return generated(
        () -> RandomNetworks.configuration(degrees, seed),
        Arrays.stream(degrees).average().orElse(0));
  }

  /** The configuration model on degrees that follow a power law with an exponent of 2 or more. */
  public static Networks powerLaw(int people, double meanDegree, double exponent, long seed) {
    return generated(
        () ->
            RandomNetworks.configuration(
                RandomNetworks.powerLaw(people, meanDegree, exponent), seed),
        meanDegree);
  }

  /** Synthetic enrolments: students who take a few classes near their place in a curriculum. */
  public static Networks enrolments(int students, double meanDegree, long seed) {
    return generated(() -> SyntheticEnrolments.generate(students, meanDegree, seed), meanDegree);
  }

  private static Networks generated(Supplier<Network> generator, double meanDegree) {
    Network network = EpibroteException.guard(generator);
    List<Problem> notes =
        Math.abs(network.meanDegree() - meanDegree) > 0.01 * meanDegree
            ? List.of(Problem.warning("network.degree-missed", network.meanDegree(), meanDegree))
            : List.of();
    return new Networks(List.of(network), notes, List.of());
  }

  /** The networks' names: their files', or the values of the column that split them. */
  public List<String> names() {
    return networks.stream().map(Network::name).toList();
  }

  /** The one network of this name. */
  public Networks only(String name) {
    return new Networks(List.of(networks.get(index(name))), notes, sources);
  }

  /** Each person's number of contacts in the network of this name. */
  public int[] degrees(String name) {
    Network network = networks.get(index(name));
    return IntStream.range(0, network.nodes()).map(network::degree).toArray();
  }

  /** With every group of more than {@code size} people split evenly, at random. */
  public Networks capped(int size) {
    return EpibroteException.guard(
        () ->
            new Networks(
                networks.stream().map(network -> network.capped(size)).toList(), notes, sources));
  }

  /** How the files were understood, and what was dropped from them. */
  public List<Notice> warnings() {
    return Notice.of(notes);
  }

  /** A study of their structure and epidemic threshold. */
  public VulnerabilityStudy vulnerability() {
    return new VulnerabilityStudy(this, Settings.NONE);
  }

  /** A comparison of immunisation strategies on them. */
  public ImmunizationStudy immunization() {
    return new ImmunizationStudy(this, Settings.NONE);
  }

  /**
   * Writes in the format of the file's extension: {@code .graphml}, {@code .gexf}, {@code .gml},
   * {@code .net}, {@code .mtx}, an edge list ({@code .csv}, {@code .tsv}, {@code .txt}) or
   * enrolments ({@code .stu}). Several networks get a file each, with their name added to its own.
   *
   * @return a note for each file, and warnings of what the format cannot hold
   */
  public List<Notice> write(Path file) {
    return EpibroteException.guard(() -> Notice.of(NetworkWriter.write(networks, file, sources)));
  }

  /**
   * The text of each file that {@link #write} would make, by its name. Nothing is written.
   *
   * @param warnings takes what the format cannot hold
   */
  public Map<String, String> texts(String fileName, Consumer<List<Notice>> warnings) {
    Set<Problem> lost = new LinkedHashSet<>();
    Map<String, String> texts =
        EpibroteException.guard(() -> NetworkWriter.texts(networks, fileName, lost::add));
    warnings.accept(Notice.of(List.copyOf(lost)));
    return texts;
  }

  LoadedNetwork single() {
    if (networks.size() != 1) {
      throw new BadInput(Problem.error("network.value.several", Text.all(names())));
    }
    return new LoadedNetwork(networks.get(0), notes, sources.stream().map(Path::toString).toList());
  }

  List<Network> all() {
    return networks;
  }

  List<Problem> notes() {
    return notes;
  }

  List<Path> sources() {
    return sources;
  }

  int index(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw InputException.of(Problem.error("network.value.name", name, Text.all(names())));
    }
    return index;
  }
}
