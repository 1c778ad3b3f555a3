package org.epibrote.internal.fit.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.fit.likelihood.DerivedQuantity;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.epibrote.internal.fit.profile.ProfileSearch.ProfilePoint;
import org.epibrote.internal.fit.profile.ProfileSearch.Side;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The profiles of all the unknowns and measures around a supposed best point. */
public final class ProfileLikelihoods {
  private static final int MAX_WIDENINGS = 3;

  private final Likelihood likelihood;
  private final List<DerivedQuantity> derived;
  private final FitPoint best;
  private final FisherInformation information;
  private final Optional<Problem> secondMode;
  private List<HalfProfile> halves;

  private record HalfProfile(ProfiledQuantity quantity, int sign, Side side) {
    /** The point that lies furthest beyond this half's limit, if any does. */
    Optional<FitPoint> beyond(List<FitPoint> points) {
      ToDoubleFunction<FitPoint> excess =
          point -> sign * (quantity.valueAt(point.at()) - side.limit());
      return points.stream()
          .filter(point -> excess.applyAsDouble(point) > 0)
          .max(Comparator.comparingDouble(excess));
    }
  }

  /**
   * @param maxima where the other searches ended
   */
  public ProfileLikelihoods(
      Likelihood likelihood,
      List<DerivedQuantity> derived,
      FitPoint best,
      List<FitPoint> maxima,
      BatchRunner runner) {
    this.likelihood = likelihood;
    this.derived = derived;
    this.best = best;
    information = new FisherInformation(likelihood.newEvaluator(), best);
    double[][] covariance = boundedCovariance();
    int size = likelihood.size();
    halves =
        likelihood.inParallel(
            runner,
            2 * (size + derived.size()),
            (evaluator, number) -> {
              int index = number / 2;
              ProfiledQuantity quantity =
                  index < size
                      ? new ProfiledQuantity.Fixed(likelihood.unknowns, index)
                      : ProfiledQuantity.Penalised.of(
                          derived.get(index - size), evaluator, best.at());
              int sign = 2 * (number % 2) - 1;
              return new HalfProfile(
                  quantity,
                  sign,
                  new ProfileSearch(evaluator, quantity, best, covariance, sign).search());
            });
    secondMode = findSecondMode(maxima);
    int widenings = 0;
    while (widenings < MAX_WIDENINGS && better().isEmpty() && widen(maxima, covariance, runner)) {
      widenings++;
    }
  }

  /**
   * A profile follows one ridge, but the searches and the other profiles may find more of the 95 %
   * region. Each limit is moved out to hold them; gives whether any was.
   */
  private boolean widen(List<FitPoint> maxima, double[][] covariance, BatchRunner runner) {
    List<FitPoint> likely =
        Stream.concat(
                maxima.stream(),
                halves.stream()
                    .flatMap(half -> half.side.points().stream())
                    .map(ProfilePoint::point))
            .filter(point -> ProfileSearch.isLikely(point, best))
            .toList();
    List<HalfProfile> before = halves;
    List<Optional<FitPoint>> beyond = before.stream().map(half -> half.beyond(likely)).toList();
    if (beyond.stream().allMatch(Optional::isEmpty)) {
      return false;
    }
    halves =
        likelihood.inParallel(
            runner,
            before.size(),
            (evaluator, number) -> {
              HalfProfile half = before.get(number);
              ProfileSearch profiler =
                  new ProfileSearch(evaluator, half.quantity, best, covariance, half.sign);
              return beyond
                  .get(number)
                  .map(
                      point ->
                          new HalfProfile(
                              half.quantity, half.sign, profiler.resume(half.side, point)))
                  .orElse(half);
            });
    return true;
  }

  /** A warning if a search ended at another maximum that is nearly as high. */
  private Optional<Problem> findSecondMode(List<FitPoint> maxima) {
    List<FitPoint> likely =
        maxima.stream().filter(maximum -> ProfileSearch.isLikely(maximum, best)).toList();
    for (int w = 0; w < 2 * likelihood.size(); w++) {
      Optional<FitPoint> maximum = halves.get(w).beyond(likely);
      Unknown unknown = likelihood.unknowns.get(w / 2);
      if (maximum.isPresent() && !information.isConfounded(w / 2)) {
        double value = unknown.natural(maximum.get().at()[w / 2]);
        return Optional.of(Problem.warning("fit.rival", unknown.name(), Text.number(value, 4)));
      }
    }
    return Optional.empty();
  }

  public FisherInformation information() {
    return information;
  }

  /** The covariance, with no standard error above 1 or above what a narrow range allows. */
  public double[][] boundedCovariance() {
    return information.inverseWith(
        j -> Math.max(1, 12 / Math.pow(likelihood.unknowns.get(j).width(), 2)));
  }

  /** The highest point met, if it shows that the supposed best is not. */
  public Optional<FitPoint> better() {
    return halves.stream()
        .map(half -> half.side.last())
        .filter(point -> ProfileSearch.beats(point, best))
        .max(Comparator.comparingDouble(FitPoint::logLikelihood));
  }

  public List<Estimate> unknowns() {
    return IntStream.range(0, likelihood.size())
        .mapToObj(j -> estimate(j, likelihood.unknowns.get(j).name()))
        .toList();
  }

  public List<Estimate> measures() {
    return IntStream.range(0, derived.size())
        .mapToObj(k -> estimate(likelihood.size() + k, derived.get(k).name()))
        .toList();
  }

  /**
   * Of a second maximum, and of each limit at which a closely tied unknown has run out of range.
   */
  public List<Problem> warnings() {
    List<Estimate> all = Stream.concat(unknowns().stream(), measures().stream()).toList();
    Set<Problem> warnings = new LinkedHashSet<>(secondMode.stream().toList());
    for (int w = 0; w < halves.size(); w++) {
      HalfProfile half = halves.get(w);
      for (int j = 0; j < likelihood.size() && !Double.isNaN(limit(w / 2, half)); j++) {
        Unknown other = likelihood.unknowns.get(j);
        if (j != w / 2
            && other.isOnBound(half.side.last().at()[j])
            && !other.isOnBound(best.at()[j])
            && information.dominatesVariance(half.quantity.gradient(), j)) {
          warnings.add(Problem.warning("fit.bound.limit", all.get(w / 2).name(), other.name()));
        }
      }
    }
    return List.copyOf(warnings);
  }

  private Estimate estimate(int index, String name) {
    HalfProfile below = halves.get(2 * index);
    HalfProfile above = halves.get(2 * index + 1);
    ProfiledQuantity quantity = below.quantity;
    double centre = quantity.valueAt(best.at());
    List<ProfilePoint> points = new ArrayList<>(List.of(new ProfilePoint(centre, centre, 0, best)));
    for (HalfProfile half : List.of(below, above)) {
      half.side.points().stream()
          .filter(s -> !isLimitedByRange(index, quantity, s.point()))
          .forEach(points::add);
    }
    points.sort(Comparator.comparingDouble(ProfilePoint::value));
    return new Estimate(
        name,
        quantity.natural(centre),
        limit(index, below),
        limit(index, above),
        points.stream().mapToDouble(point -> quantity.natural(point.value())).toArray(),
        points.stream().mapToDouble(point -> point.root() * point.root() / 2).toArray());
  }

  private double limit(int index, HalfProfile half) {
    return Double.isNaN(half.side.limit())
            || isLimitedByRange(index, half.quantity, half.side.last())
        ? Double.NaN
        : half.quantity.natural(half.side.limit());
  }

  /**
   * Along a ridge, a profile falls when a partner runs out of range. That is not the data's doing.
   */
  private boolean isLimitedByRange(int index, ProfiledQuantity quantity, FitPoint point) {
    boolean onRidge =
        index < likelihood.size()
            ? information.isConfounded(index)
            : information.isPoorlyDetermined(quantity.gradient());
    return onRidge
        && IntStream.range(0, likelihood.size())
            .filter(j -> j != index && information.isConfounded(j))
            .anyMatch(j -> likelihood.unknowns.get(j).isOnBound(point.at()[j]));
  }
}
