package org.epibrote.internal.study.optimisation;

import java.util.Comparator;

/**
 * A policy that has been tried.
 *
 * @param coordinates its place in the unit cube
 * @param violation how far it breaks the constraints; infinite if it has no value
 * @param cost what is to be made small
 */
record Candidate(double[] coordinates, double[] measures, double violation, double cost) {

  /** Constraints come before any cost, so no penalty needs to be weighed (Deb, 2000). */
  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::violation).thenComparingDouble(Candidate::cost);

  boolean isFeasible() {
    return violation == 0;
  }

  /** Whether this is better by more than a share of the other's own figure. */
  boolean beats(Candidate other, double share) {
    if (!other.isFeasible()) {
      return violation < (1 - share) * other.violation;
    }
    return isFeasible() && cost < other.cost - share * Math.abs(other.cost);
  }

  double distance(Candidate other) {
    double most = 0;
    for (int i = 0; i < coordinates.length; i++) {
      most = Math.max(most, Math.abs(coordinates[i] - other.coordinates[i]));
    }
    return most;
  }
}
