package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.event.Clock;

/** All that a forward sweep did, in order, for the adjoint sweep to go back through. */
final class Trajectory {
  /** What an entry records. */
  enum EntryKind {
    /** A step of the classical Runge-Kutta method. */
    STEP,
    /** A look at the peaks and the other readings. */
    READING,
    /** An event, whose position is the entry's index. */
    JUMP,
    /** A margin, whose position is the entry's index, has passed through zero. */
    BEFORE_CROSSING,
    /** All that such a crossing set off has happened. */
    AFTER_CROSSING
  }

  /** Entries are used again by each sweep. */
  static final class Entry {
    EntryKind kind = EntryKind.STEP;
    int index;
    int piece;
    double time;
    double length;
    double[] parameters = {};

    /**
     * The compartments, the controls and the delayed values; for a step, at each of its four
     * stages.
     */
    final double[][] stages;

    /** For a step, once the adjoint sweep has passed: the adjoints at its start and its end. */
    final double[][] adjoints;

    /** For a step, the compartments at its end. */
    final double[] end;

    /** For a step, the delayed expressions at its start and its end, and their adjoints. */
    final double[][] sources;

    final double[][] sourceAdjoints;

    /** How many steps were finished before this entry. */
    int known;

    Entry(ControlProblem problem) {
      sources = new double[2][problem.delays.size()];
      sourceAdjoints = new double[2][problem.delays.size()];
      stages = new double[4][problem.clockAt];
      adjoints = new double[2][problem.states];
      end = new double[problem.states];
    }

    /**
     * Sets the variables to theirs at a share of the way through this step, along straight lines.
     */
    void load(ControlProblem problem, double share, double[] variables) {
      System.arraycopy(stages[0], 0, variables, 0, problem.clockAt);
      for (int i = 0; i < problem.states; i++) {
        variables[i] += share * (end[i] - variables[i]);
        variables[problem.adjointsAt + i] = (1 - share) * adjoints[0][i] + share * adjoints[1][i];
      }
    }
  }

  /** Where in a step each stage stands, and its weight. */
  static final double[] NODES = {0, 0.5, 0.5, 1};

  static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  /** The measures' slots. That of a peak holds the greatest of its samples. */
  final double[] slots;

  /** For each peak, two samples a cell: at its start, and the greatest in the rest of it. */
  final double[][] samples;

  /** The entry that gave each sample. */
  final int[][] sampledAt;

  /** The entry that gave each reading that is no peak. */
  final int[] readAt;

  final DelayHistory history;
  private final ControlProblem problem;
  private final List<Entry> entries = new ArrayList<>();
  private final double inset;
  private int size;

  Trajectory(ControlProblem problem) {
    this.problem = problem;
    history = new DelayHistory(problem);
    slots = new double[problem.measures.slots()];
    samples = new double[problem.measures.peaks().size()][0];
    sampledAt = new int[samples.length][0];
    readAt = new int[problem.readings().size()];
    Clock clock = Clock.of(problem.model);
    inset = 4 * (clock.tolerance(clock.start()) + clock.tolerance(clock.end()));
  }

  void clear(int cells) {
    size = 0;
    history.clear();
    Arrays.fill(slots, 0);
    Arrays.fill(readAt, -1);
    for (int p = 0; p < samples.length; p++) {
      if (samples[p].length != 2 * cells) {
        samples[p] = new double[2 * cells];
        sampledAt[p] = new int[2 * cells];
      }
      Arrays.fill(samples[p], Double.NEGATIVE_INFINITY);
    }
  }

  Entry add() {
    if (size == entries.size()) {
      entries.add(new Entry(problem));
    }
    return entries.get(size++);
  }

  int size() {
    return size;
  }

  Entry get(int position) {
    return entries.get(position);
  }

  List<Entry> steps() {
    return entries.subList(0, size).stream().filter(e -> e.kind == EntryKind.STEP).toList();
  }

  /** Just inside the step, so that a rate which switches at either end is read on this side. */
  double stageTime(Entry step, int stage) {
    double inside = Math.min(inset, step.length / 2);
    return step.time + inside + NODES[stage] * (step.length - 2 * inside);
  }
}
