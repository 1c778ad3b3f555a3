package org.epibrote.internal.ensemble;

import java.io.Serializable;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * The size of an ensemble and of what each run gives. How it is cut into blocks, and how finely
 * quantiles are kept, follow from these numbers alone, so they are the same on every machine.
 */
public record EnsemblePlan(long runs, long seed, int measures, int columns, int times)
    implements Serializable {
  public static final long MAX_RUNS = 1_000_000_000;

  /** Up to this many runs, quantiles are exact wherever memory allows. */
  static final int EXACT_RUNS = 10_000;

  /** Places in the tables of all the series together: 200 MB. */
  private static final int MAX_PLACES = 1 << 24;

  private static final int MIN_PLACES = 256;

  /** The size of a table of values where the runs are too many for exact quantiles. */
  private static final int DEFAULT_PLACES = 4096;

  private static final int VALUES_IN_A_BLOCK = 1 << 18;

  /**
   * @throws BadInput if there are too few or too many runs, or the series would not fit in memory
   */
  public static EnsemblePlan of(RunRequest request, long runs, long seed) {
    checkRuns(runs);
    int columns = request.sampling().columns().size();
    int times = request.sampling().times().length;
    if ((long) columns * times > mostCells(runs)) {
      throw new BadInput(Problem.error("ensemble.size", times, columns, mostCells(runs)));
    }
    return new EnsemblePlan(runs, seed, request.measures().formulas().size(), columns, times);
  }

  public static void checkRuns(long runs) {
    if (runs < 1 || runs > MAX_RUNS) {
      throw new BadInput(Problem.error("ensemble.runs", runs, MAX_RUNS));
    }
  }

  /** The most times × columns that an ensemble of so many runs can summarise. */
  private static long mostCells(long runs) {
    return MAX_PLACES / Math.min(MIN_PLACES, 32 + 2 * runs);
  }

  int cells() {
    return columns * times;
  }

  /** Enough blocks to share among threads, and none so large that waiting ones fill the memory. */
  public int blockSize() {
    return (int) Math.max(1, Math.min(runs / 200, VALUES_IN_A_BLOCK / (64 + measures + cells())));
  }

  /** Whole numbers below this are counted in tables, which few runs would leave mostly empty. */
  int countLimit() {
    return (int) Math.min(MAX_PLACES / Math.max(1, cells()), Math.max(MIN_PLACES, runs));
  }

  int cellCapacity() {
    int places = Math.max(MIN_PLACES, Integer.highestOneBit(MAX_PLACES / Math.max(1, cells())));
    return ValueCounts.capacityOf(runs > EXACT_RUNS ? Math.min(places, DEFAULT_PLACES) : places);
  }
}
