package org.epibrote.internal.network;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.text.Text;

/**
 * Made-up enrolments with a given number of students and mean degree.
 *
 * <p>Classes of unequal size lie along a curriculum. Each student stands somewhere on it and takes
 * a few classes near there, and now and then one anywhere. The curriculum is stretched, which makes
 * more and smaller classes, until the mean degree is the one asked for.
 */
public final class SyntheticEnrolments {
  private static final int MAX_CLASSES_EACH = 6;

  /** How far a student's classes stray from their place, in classes of average size. */
  private static final double STRAY = 1.6;

  /** Made up, like the other shapes here: it gives the network a few long links. */
  private static final double ELECTIVE_CHANCE = 0.03;

  /** The standard deviation of the logarithm of a class's size. */
  private static final double SIZE_SPREAD = 0.6;

  private static final int SEARCH_STEPS = 40;
  private static final double CLOSE_ENOUGH = 0.002;

  private final int students;
  private final long seed;

  private SyntheticEnrolments(int students, long seed) {
    this.students = students;
    this.seed = seed;
  }

  /** The nearest that the search comes to {@code meanDegree}: within 1 % unless classes are few. */
  public static Network generate(int students, double meanDegree, long seed) {
    RandomNetworks.checkSize(students, meanDegree);
    NetworkLimits.atLeast(Text.setting("degree"), meanDegree, 1);
    SyntheticEnrolments school = new SyntheticEnrolments(students, seed);
    double wanted = students * meanDegree / 2;
    double shortest = 0.01;
    double longest = 10.0 * MAX_CLASSES_EACH * students / meanDegree;
    double best = longest;
    double bestMiss = Double.POSITIVE_INFINITY;
    for (int step = 0; step < SEARCH_STEPS && bestMiss > CLOSE_ENOUGH * wanted; step++) {
      double length = Math.sqrt(shortest * longest);
      long edges = Adjacency.countEdges(school.enrol(length).pairs(), (long) (2 * wanted));
      if (Math.abs(edges - wanted) < bestMiss) {
        bestMiss = Math.abs(edges - wanted);
        best = length;
      }
      if (edges > wanted) {
        shortest = length;
      } else {
        longest = length;
      }
    }
    return Network.of(NodeIds.numbered("enrolment", students), school.enrol(best), false);
  }

  /** Every length uses the same random numbers, so that the degree changes smoothly with it. */
  private Groups enrol(double length) {
    double[] ends = classEnds(length);
    UniformRandomProvider random = RandomStreams.of(seed, 0);
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    PairList enrolments = new PairList(false);
    for (int student = 0; student < students; student++) {
      double place = random.nextDouble() * length;
      for (int left = 1 + random.nextInt(MAX_CLASSES_EACH); left > 0; left--) {
        double at =
            random.nextDouble() < ELECTIVE_CHANCE
                ? random.nextDouble() * length
                : Math.abs(Math.IEEEremainder(place + STRAY * normal.sample(), 2 * length));
        int found = Arrays.binarySearch(ends, at);
        enrolments.add(student, found < 0 ? -found - 1 : found);
      }
    }
    return enrolments.asEnrolments(students);
  }

  private double[] classEnds(double length) {
    ContinuousSampler width =
        LogNormalSampler.of(
            ZigguratSampler.NormalizedGaussian.of(RandomStreams.of(seed, 1)),
            -SIZE_SPREAD * SIZE_SPREAD / 2,
            SIZE_SPREAD);
    return DoubleStream.iterate(width.sample(), end -> end < length, end -> end + width.sample())
        .toArray();
  }
}
