package org.epibrote.internal.fit.noisy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.fit.likelihood.Cholesky;

/**
 * A smooth log-likelihood through noisy estimates, by Gaussian-process regression (Rasmussen and
 * Williams, 2006). Its kernel is the sum of a quadratic one, a squared-exponential one in all the
 * unknowns, and a Matérn one for each unknown alone. The last can follow a steep fall beside a flat
 * stretch. Threads share it.
 */
final class LikelihoodSurface {
  /** The tuning looks at no more estimates than this, since its cost is their cube. */
  private static final int MAX_TUNED = 220;

  /** The variance of the quadratic's coefficients: wide, as whitened ones are near 1. */
  private static final double QUADRATIC = 25;

  /** The factors by which each hyperparameter is tried up and down, in three passes. */
  private static final double[] TUNING_RATIOS = {3, 3, 1.7};

  private static final double MIN_NOISE = 0.01;

  // The places of the hyperparameters.
  private static final int NOISE = 0;
  private static final int JOINT_SIZE = 1;
  private static final int JOINT_LENGTH = 2;
  private static final int LONE_SIZE = 3;
  private static final int LONE_LENGTH = 4;

  final Whitening whitening;
  final List<Evaluation> estimates;

  /** About the height of the maximum. */
  private final double top;

  private final Site[] sites;
  private final double[] hyperparameters;
  private final Cholesky factor;
  private final double[] weights;

  /** A point in both coordinates. */
  private record Site(double[] at, double[] white) {}

  /** An estimate less the prior mean, and the ratio of its variance to that at the maximum. */
  private record Datum(Site site, double residual, double noise) {}

  /**
   * @param earlier a surface through fewer estimates, which tells how noisy each of these is
   */
  private LikelihoodSurface(
      List<Evaluation> estimates, double top, Optional<LikelihoodSurface> earlier, boolean tunes) {
    this.estimates = estimates;
    this.top = top;
    int size = estimates.get(0).at().length;
    long likely = estimates.stream().filter(one -> one.value() > top - 4 - size).count();
    whitening =
        new Whitening(
            estimates.stream()
                .sorted(Evaluation.HIGHEST_FIRST)
                .limit(Math.max(likely, 10L * size))
                .map(Evaluation::at)
                .toList());
    List<Datum> data = new ArrayList<>();
    for (Evaluation one : estimates) {
      Site site = site(one.at());
      // A filter is noisier where the data are less likely, and the surface matters less there.
      double drop = Math.max(0, top - earlier.map(old -> old.smooth(one.at())).orElse(one.value()));
      data.add(new Datum(site, one.value() - priorMean(site), Math.pow(1 + drop / (3 + size), 3)));
    }
    sites = data.stream().map(Datum::site).toArray(Site[]::new);
    double[] first =
        earlier.map(old -> old.hyperparameters).orElse(new double[] {0.5, 2, 1.5, 1, 2});
    hyperparameters = tunes ? tuned(data, first) : first;
    factor = factor(data, hyperparameters);
    weights = factor.solve(data.stream().mapToDouble(Datum::residual).toArray());
  }

  static LikelihoodSurface through(List<Evaluation> all) {
    double top = Evaluation.exceededBy(0.03, all);
    int size = all.get(0).at().length;
    List<Evaluation> kept = all.stream().filter(one -> one.value() >= top - depth(size)).toList();
    return new LikelihoodSurface(
        kept, top, Optional.of(new LikelihoodSurface(kept, top, Optional.empty(), false)), true);
  }

  /** How far below the maximum an estimate may lie. Lower ones would only bend the surface. */
  private static double depth(int unknowns) {
    return 10 + 2 * unknowns;
  }

  double floor() {
    return top - depth(sites[0].at.length);
  }

  /**
   * With more estimates. One that is far lower than was expected shows a steep fall, and is kept.
   */
  LikelihoodSurface with(List<Evaluation> more, boolean tunes) {
    List<Evaluation> all = new ArrayList<>(estimates);
    more.forEach(one -> all.add(new Evaluation(one.at(), Math.max(floor(), one.value()))));
    return new LikelihoodSurface(
        all, Math.max(top, Evaluation.exceededBy(0.03, all)), Optional.of(this), tunes);
  }

  private Site site(double[] at) {
    return new Site(at, whitening.white(at));
  }

  private double priorMean(Site site) {
    return top - Cholesky.dot(site.white, site.white);
  }

  private double covariance(Site a, Site b, double[] h) {
    int size = a.at.length;
    double product = 1;
    double lone = 0;
    for (int j = 0; j < size; j++) {
      product += a.white[j] * b.white[j];
      // The Matérn kernel of order 3/2.
      double r =
          Math.sqrt(3) * Math.abs(a.at[j] - b.at[j]) / (h[LONE_LENGTH] * whitening.spreads[j]);
      lone += (1 + r) * Math.exp(-r);
    }
    double joint =
        Math.exp(-squaredDistance(a, b) / (2 * size * h[JOINT_LENGTH] * h[JOINT_LENGTH]));
    return QUADRATIC * product * product
        + h[JOINT_SIZE] * h[JOINT_SIZE] * joint
        + h[LONE_SIZE] * h[LONE_SIZE] * lone;
  }

  private static double squaredDistance(Site a, Site b) {
    double sum = 0;
    for (int j = 0; j < a.white.length; j++) {
      sum += (a.white[j] - b.white[j]) * (a.white[j] - b.white[j]);
    }
    return sum;
  }

  private Cholesky factor(List<Datum> data, double[] h) {
    double[][] matrix = new double[data.size()][];
    for (int i = 0; i < matrix.length; i++) {
      Cancellation.check();
      matrix[i] = new double[i + 1];
      for (int k = 0; k <= i; k++) {
        matrix[i][k] = covariance(data.get(i).site, data.get(k).site, h);
      }
      matrix[i][i] += (h[NOISE] * h[NOISE] + MIN_NOISE * MIN_NOISE) * data.get(i).noise;
    }
    return new Cholesky(matrix);
  }

  /** Raises the marginal likelihood, by one hyperparameter at a time. */
  private double[] tuned(List<Datum> all, double[] first) {
    int count = Math.min(MAX_TUNED, all.size());
    List<Datum> data =
        IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    double[] best = first;
    double lowest = deviance(data, best);
    for (double ratio : TUNING_RATIOS) {
      for (int k = 0; k < first.length; k++) {
        for (double change : new double[] {1 / ratio, ratio}) {
          double[] tried = best.clone();
          tried[k] = Math.min(100, tried[k] * change);
          double deviance = deviance(data, tried);
          if (deviance < lowest) {
            best = tried;
            lowest = deviance;
            break;
          }
        }
      }
    }
    return best;
  }

  private double deviance(List<Datum> data, double[] h) {
    Cholesky trial = factor(data, h);
    double[] white = trial.forwardSolve(data.stream().mapToDouble(Datum::residual).toArray());
    return Cholesky.dot(white, white) + trial.logDeterminant();
  }

  private double smooth(double[] at) {
    Site site = site(at);
    double sum = priorMean(site);
    for (int i = 0; i < sites.length; i++) {
      sum += weights[i] * covariance(site, sites[i], hyperparameters);
    }
    return sum;
  }

  /** The log-likelihood. It falls away where there are no estimates to support it. */
  double at(double[] point) {
    return smooth(point) - unsupported(point);
  }

  /** What is taken off for lying far from every estimate. */
  double unsupported(double[] point) {
    Site site = site(point);
    double nearest = Double.POSITIVE_INFINITY;
    for (Site other : sites) {
      nearest = Math.min(nearest, squaredDistance(site, other));
    }
    return 4 * Math.max(0, nearest - 0.5 * point.length);
  }

  /** The variance, from the noise of the estimates, of the difference between two points. */
  double varianceBetween(double[] first, double[] second) {
    Site a = site(first);
    Site b = site(second);
    double[] h = hyperparameters;
    double[] cross = new double[sites.length];
    Arrays.setAll(cross, i -> covariance(a, sites[i], h) - covariance(b, sites[i], h));
    double[] white = factor.forwardSolve(cross);
    return Math.max(
        0,
        covariance(a, a, h)
            + covariance(b, b, h)
            - 2 * covariance(a, b, h)
            - Cholesky.dot(white, white));
  }
}
