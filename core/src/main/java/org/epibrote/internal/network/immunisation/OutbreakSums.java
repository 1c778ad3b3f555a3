package org.epibrote.internal.network.immunisation;

import java.io.Serializable;

/** Sums of outbreak sizes over some runs of one strategy and coverage. */
final class OutbreakSums implements Serializable {
  private static final long serialVersionUID = 1;

  final int cell;
  private int runs;
  private long infected;
  private double infectedSquares;

  // The runs that infected more than a tenth of the people, and the sum of their sizes.
  private int majors;
  private long majorInfected;

  // Of those neither immune nor infected.
  private long spared;
  private double sparedSquares;

  OutbreakSums(int cell) {
    this.cell = cell;
  }

  void add(int size, int left, int people) {
    runs++;
    infected += size;
    infectedSquares += (double) size * size;
    if (10L * size > people) {
      majors++;
      majorInfected += size;
    }
    spared += left;
    sparedSquares += (double) left * left;
  }

  void merge(OutbreakSums other) {
    runs += other.runs;
    infected += other.infected;
    infectedSquares += other.infectedSquares;
    majors += other.majors;
    majorInfected += other.majorInfected;
    spared += other.spared;
    sparedSquares += other.sparedSquares;
  }

  CoverageOutcome outcome(Strategy strategy, double coverage, double people) {
    return new CoverageOutcome(
        strategy,
        coverage,
        (double) infected / runs / people,
        sd(infected, infectedSquares) / people,
        (double) spared / runs / people,
        sd(spared, sparedSquares) / people,
        (double) majors / runs,
        majorInfected / people / majors);
  }

  private double sd(long sum, double squares) {
    return Math.sqrt(Math.max(0, (squares - (double) sum / runs * sum) / (runs - 1)));
  }
}
