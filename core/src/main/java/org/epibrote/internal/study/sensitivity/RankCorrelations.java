package org.epibrote.internal.study.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.study.PointSet;
import org.epibrote.internal.study.Responses;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Partial rank correlation coefficients (PRCC) over a Latin hypercube sample, as in Marino and
 * others (2008). The intervals come from Fisher's z transformation.
 */
final class RankCorrelations implements GlobalSensitivity {
  private static final int DEFAULT_SAMPLES = 1000;
  private static final int MAX_SAMPLES = 1_000_000;

  /** Ranks need every value in memory. */
  private static final int MAX_VALUES = 10_000_000;

  /** The fewest samples beyond one for each parameter: the degrees of freedom that are left. */
  private static final int SPARE_SAMPLES = 10;

  private static final int SCATTER_POINTS = 400;
  private static final double NORMAL_975 = 1.959963984540054;

  /** Where the ranks explain less of a measure than this, it does not simply rise or fall. */
  private static final double MIN_EXPLAINED = 0.6;

  private final List<ValueRange> spans;
  private final List<String> measures;
  private final double[][] points;
  private final double[][] responses;
  private double[][] ranksOfAll = new double[0][];

  RankCorrelations(
      List<ValueRange> spans, List<String> measures, @Nullable Long samples, long seed) {
    this.spans = spans;
    this.measures = measures;
    int most = Math.min(MAX_SAMPLES, MAX_VALUES / (spans.size() + measures.size()));
    int size =
        (int)
            GlobalSensitivity.checkedSamples(
                samples, DEFAULT_SAMPLES, spans.size() + SPARE_SAMPLES, most);
    points = new double[size][spans.size()];
    responses = new double[measures.size()][size];
    for (int f = 0; f < spans.size(); f++) {
      // Negative numbers keep these streams apart from those of a random model's runs.
      UniformRandomProvider random = RandomStreams.of(seed, -1 - f);
      int[] slices = PermutationSampler.natural(size);
      PermutationSampler.shuffle(random, slices);
      for (int i = 0; i < size; i++) {
        points[i][f] = spans.get(f).at((slices[i] + random.nextDouble()) / size);
      }
    }
  }

  @Override
  public long samples() {
    return points.length;
  }

  @Override
  public PointSet points() {
    return new PointSet.Listed(points);
  }

  @Override
  public void add(Responses block) {
    for (int row = 0; row < block.size(); row++) {
      for (int m = 0; m < responses.length; m++) {
        responses[m][(int) block.first() + row] = block.value(row, m);
      }
    }
  }

  @Override
  public double[][] scatterPoints() {
    double[][] rows = new double[Math.min(SCATTER_POINTS, points.length)][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(points[i], spans.size() + responses.length);
      for (int m = 0; m < responses.length; m++) {
        rows[i][spans.size() + m] = responses[m][i];
      }
    }
    return rows;
  }

  @Override
  public Sensitivity.Ranking ranking(int measure, List<Problem> warnings) {
    double[] all = responses[measure];
    int[] used = Vectors.where(all.length, i -> Double.isFinite(all[i]));
    double[] values = Vectors.select(all, used);
    StreamingStatistics summary = new StreamingStatistics();
    Arrays.stream(values).forEach(summary::addValue);
    double deviation = summary.getStandardDeviation();
    String name = measures.get(measure);
    List<Effect> effects = unknown();
    if (used.length < spans.size() + SPARE_SAMPLES) {
      warnings.add(Problem.warning("study.few", name, used.length));
    } else if (deviation <= Sensitivity.CONSTANT * Math.abs(summary.getMean())) {
      warnings.add(Problem.note("study.constant", name));
    } else {
      effects = correlate(name, ranksOfPoints(used), ranks(values), warnings);
    }
    return new Sensitivity.Ranking(name, summary.getMean(), deviation, effects);
  }

  /** Each coefficient follows from one regression of the measure's ranks on all the others. */
  private List<Effect> correlate(String name, double[][] x, double[] y, List<Problem> warnings) {
    RealMatrix among = MatrixUtils.createRealMatrix(x.length, x.length);
    double[] with = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      Cancellation.check();
      with[i] = Vectors.dot(x[i], y);
      for (int j = 0; j <= i; j++) {
        among.setEntry(i, j, Vectors.dot(x[i], x[j]));
        among.setEntry(j, i, among.getEntry(i, j));
      }
    }
    DecompositionSolver solver = new LUDecomposition(among).getSolver();
    if (!solver.isNonSingular()) {
      warnings.add(Problem.warning("study.few", name, y.length));
      return unknown();
    }
    RealMatrix inverse = solver.getInverse();
    double[] slopes = inverse.operate(with);
    double explained = Vectors.dot(slopes, with);
    if (explained < MIN_EXPLAINED) {
      warnings.add(Problem.warning("study.monotonic", name, Text.percent(explained, 2)));
    }
    // The floor keeps 0/0 away when one parameter decides the order alone.
    double residual = Math.max(1e-12, 1 - explained);
    double halfWidth = NORMAL_975 / Math.sqrt(y.length - 3.0 - (x.length - 1));
    List<Effect> effects = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      double r = slopes[i] / Math.sqrt(slopes[i] * slopes[i] + residual * inverse.getEntry(i, i));
      double z = FastMath.atanh(r);
      effects.add(
          new Effect.Correlation(
              new Effect.Interval(r, Math.tanh(z - halfWidth), Math.tanh(z + halfWidth))));
    }
    return effects;
  }

  private double[][] ranksOfPoints(int[] used) {
    if (used.length == points.length && ranksOfAll.length > 0) {
      return ranksOfAll;
    }
    double[][] ranks = new double[spans.size()][];
    Arrays.setAll(ranks, f -> ranks(Arrays.stream(used).mapToDouble(i -> points[i][f]).toArray()));
    if (used.length == points.length) {
      ranksOfAll = ranks;
    }
    return ranks;
  }

  /** Centred and of length one, so that a dot product is a correlation. Ties share a rank. */
  private static double[] ranks(double[] values) {
    Cancellation.check();
    double[] ranks = new NaturalRanking().rank(values);
    Arrays.setAll(ranks, i -> ranks[i] - (ranks.length + 1) / 2.0);
    double length = Math.sqrt(Vectors.dot(ranks, ranks));
    return MathArrays.scale(length == 0 ? 0 : 1 / length, ranks);
  }

  private List<Effect> unknown() {
    return Collections.nCopies(spans.size(), new Effect.Correlation(Effect.Interval.UNKNOWN));
  }
}
