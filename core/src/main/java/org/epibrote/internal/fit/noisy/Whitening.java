package org.epibrote.internal.fit.noisy;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.epibrote.internal.fit.likelihood.Cholesky;

/** Coordinates in which some points have mean 0 and no correlation, with a variance of 1. */
final class Whitening {
  /** Keeps the covariance of too few points invertible. */
  private static final double MIN_SPREAD = 1e-6;

  final double[] spreads;
  final double[][] covariance;
  private final double[] centre;
  private final Cholesky factor;

  Whitening(List<double[]> points) {
    int size = points.get(0).length;
    centre = new double[size];
    Arrays.setAll(centre, j -> points.stream().mapToDouble(at -> at[j]).average().orElseThrow());
    covariance = new double[size][size];
    spreads = new double[size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        for (double[] at : points) {
          covariance[j][k] += (at[j] - centre[j]) * (at[k] - centre[k]) / points.size();
        }
      }
      covariance[j][j] = 1.001 * covariance[j][j] + MIN_SPREAD * MIN_SPREAD;
      spreads[j] = Math.sqrt(covariance[j][j]);
    }
    factor = new Cholesky(covariance);
  }

  double[] white(double[] at) {
    return factor.whiten(at, centre);
  }

  /** A normal draw around a point, with this multiple of the points' own spread. */
  double[] near(double[] at, double scale, NormalizedGaussianSampler normal) {
    return factor.draw(at, scale, normal);
  }
}
