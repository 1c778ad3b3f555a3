package org.epibrote;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.immunisation.CoverageOutcome;
import org.epibrote.internal.network.immunisation.Immunisation;
import org.epibrote.internal.network.immunisation.Strategy;
import org.epibrote.internal.present.network.ImmunisationPresentation;

/** How immunisation strategies fared. Networks and strategies are known by their names. */
public final class ImmunizationResult extends Result {
  private final Networks networks;
  private final Immunisation study;

  ImmunizationResult(Networks networks, Immunisation study, long started) {
    super(
        new ImmunisationPresentation(study, networks.notes()),
        Origin.of().reading(networks.sources()).seeded(study.seed()).timedSince(started));
    this.networks = networks;
    this.study = study;
  }

  /** The strategy that left fewest infected, on average over the networks and coverages. */
  public String best() {
    return study.best().word();
  }

  /** The mean share of people infected under a strategy, by rising coverage. */
  public double[] epidemicSizes(String network, String strategy) {
    return outcomes(network).under(tried(strategy)).stream()
        .mapToDouble(CoverageOutcome::epidemicMean)
        .toArray();
  }

  /** The lowest coverage tried from which at most 1 % of runs have a major outbreak, or NaN. */
  public double stoppingCoverage(String network, String strategy) {
    return outcomes(network).stoppingCoverage(tried(strategy));
  }

  /** Whom the best strategy immunises, in order, up to the highest coverage tried. */
  public List<String> priorities(String network) {
    Network people = outcomes(network).network();
    return Arrays.stream(study.priorityList(people)).mapToObj(people::id).toList();
  }

  /** Writes the {@link #priorities} of every network as CSV. */
  public void writePriorities(Path file) {
    EpibroteException.guardAction(
        () -> {
          AtomicFile.protect(networks.sources(), file);
          AtomicFile.writeText(file, ImmunisationPresentation.priorities(study)::write);
        });
  }

  /** The same CSV, to a writer. */
  public void writePriorities(Writer out) throws IOException {
    ImmunisationPresentation.priorities(study).write(out);
  }

  private Immunisation.NetworkOutcomes outcomes(String network) {
    return study.arms().get(networks.index(network));
  }

  private Strategy tried(String name) {
    return EpibroteException.guard(() -> Strategy.among(study.strategies(), name));
  }
}
