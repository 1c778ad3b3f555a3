package org.epibrote.internal.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.epibrote.internal.analysis.R0Measures;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.hipparchus.stat.descriptive.StreamingStatistics;

/**
 * A model compiled to give some measures at any point. A stochastic model gives means over its
 * runs, with common random numbers: run n has the same stream at every point. Threads share it, and
 * it can be sent to another JVM, where it is compiled again.
 */
public final class Experiment implements Serializable {
  private static final long serialVersionUID = 1;

  /** How many runs an engine is given at a time. */
  private static final int RUNS_PER_CALL = 1024;

  /** A model with more compartments and flows than this gets smaller blocks. */
  private static final int SMALL_MODEL = 32;

  // Round numbers: blocks are to be many, and yet worth handing out or running side by side.
  private static final int RANDOM_RUNS_IN_A_BLOCK = 64;
  private static final int MIN_BLOCKS = 32;
  private static final int MIN_LANES = 8;

  /**
   * All that it takes to build an experiment.
   *
   * @param factors for each value of a point, the parameters and compartments that take it
   * @param points about how many there will be
   */
  record Recipe(
      StudyModel subject, List<List<String>> factors, List<String> measures, long points, long seed)
      implements Serializable {
    private Object readResolve() {
      return new Experiment(this);
    }
  }

  private final transient Recipe recipe;
  private final transient List<Ref> targets = new ArrayList<>();
  private final transient Measures measures;
  private final transient Engine engine;

  /** Searches run many small batches, so simulators outlive their workers. */
  private final transient Queue<Simulator> idle = new ConcurrentLinkedQueue<>();

  private Experiment(Recipe recipe) {
    this.recipe = recipe;
    Model model = recipe.subject().model();
    Map<String, Ref> known = new HashMap<>();
    model.parameters().forEach(parameter -> known.put(parameter.name(), parameter.ref()));
    model.compartments().forEach(compartment -> known.put(compartment.name(), compartment.ref()));
    recipe.factors().forEach(names -> names.forEach(name -> targets.add(known.get(name))));
    measures = R0Measures.read(model, Measures.MEASURE.origin(), recipe.measures());
    long runs = (long) ((double) recipe.points() * recipe.subject().runs());
    engine = recipe.subject().engine(new RunRequest(measures, Sampling.NONE, runs));
  }

  /**
   * @param factors for each value of a point, what takes it
   * @throws BadInput if a measure or the engine does not fit the model
   */
  public static Experiment of(
      StudyModel subject, List<List<Ref>> factors, List<String> measures, long points, long seed) {
    Model model = subject.model();
    List<List<String>> names =
        factors.stream()
            .map(refs -> refs.stream().map(ref -> model.quantity(ref).name()).toList())
            .toList();
    return new Experiment(new Recipe(subject, names, measures, points, seed));
  }

  /** The same, with a value of a point for each variation. */
  public static Experiment varying(
      StudyModel subject, List<Variation> varied, List<String> measures, long points, long seed) {
    return of(subject, varied.stream().map(Variation::targets).toList(), measures, points, seed);
  }

  /** The measures that were typed, or else the usual ones and R0. */
  public static List<String> measuresOrDefault(Model model, List<String> typed) {
    if (!typed.isEmpty()) {
      return typed.stream().distinct().toList();
    }
    List<String> usual = new ArrayList<>(Measures.defaults(model));
    if (R0Measures.isUsualInBatches(model)) {
      usual.add("R0");
    }
    return usual;
  }

  Model model() {
    return recipe.subject().model();
  }

  public List<String> measures() {
    return recipe.measures();
  }

  List<Problem> warnings() {
    return measures.warnings();
  }

  public boolean isRandom() {
    return engine.isRandom();
  }

  /** How many runs make a point. */
  public long runs() {
    return isRandom() ? recipe.subject().runs() : 1;
  }

  Text method() {
    return engine.describe(
        new Outcome(new double[0], new double[0][], List.of(), List.of(), 0, Double.NaN));
  }

  /** Few enough points to share the work evenly. No result depends on it. */
  public int blockSize(long points) {
    long share = Math.max(1, points / MIN_BLOCKS);
    if (isRandom()) {
      return (int) Math.max(1, Math.min(share, RANDOM_RUNS_IN_A_BLOCK / runs()));
    }
    int weight = 1 + (model().compartments().size() + model().flows().size()) / SMALL_MODEL;
    int most = Integer.highestOneBit(Math.max(1, RUNS_PER_CALL / weight));
    return (int) Math.min(most, Math.max(weight == 1 ? MIN_LANES : 1, Long.highestOneBit(share)));
  }

  /**
   * @param first the number of the first point
   */
  public Responses evaluate(long first, double[][] points) {
    Simulator simulator = Objects.requireNonNullElseGet(idle.poll(), engine::newSimulator);
    Responses responses = new Responses(first, points.length, measures().size(), runs() > 1);
    if (isRandom()) {
      for (int row = 0; row < points.length; row++) {
        repeat(simulator, row, points[row], responses);
      }
    } else {
      List<Inputs> inputs = new ArrayList<>(points.length);
      for (double[] point : points) {
        inputs.add(inputs(point));
      }
      List<RunAttempt> trials = simulator.runAll(inputs, 0, 0);
      for (int row = 0; row < points.length; row++) {
        responses.set(row, points[row], trials.get(row));
      }
    }
    idle.add(simulator);
    return responses;
  }

  private void repeat(Simulator simulator, int row, double[] point, Responses responses) {
    Inputs inputs = inputs(point);
    if (runs() == 1) {
      responses.set(row, point, simulator.attempt(inputs, recipe.seed(), 0));
      return;
    }
    StreamingStatistics[] samples = new StreamingStatistics[measures().size()];
    Arrays.setAll(samples, m -> new StreamingStatistics());
    for (long from = 0; from < runs(); from += RUNS_PER_CALL) {
      Cancellation.check();
      List<Inputs> same = Collections.nCopies((int) Math.min(RUNS_PER_CALL, runs() - from), inputs);
      for (RunAttempt trial : simulator.runAll(same, recipe.seed(), from)) {
        if (responses.note(row, point, trial)) {
          double[] values = ((Outcome) trial).measures();
          for (int m = 0; m < values.length; m++) {
            if (Double.isFinite(values[m])) {
              samples[m].addValue(values[m]);
            }
          }
        }
      }
    }
    for (int m = 0; m < samples.length; m++) {
      responses.set(row, m, samples[m]);
    }
  }

  public Inputs inputs(double[] point) {
    boolean plain = point.length == targets.size();
    for (double value : point) {
      plain &= !Double.isNaN(value);
    }
    if (plain) {
      return new Inputs(targets, point);
    }
    List<Ref> given = new ArrayList<>();
    double[] values = new double[targets.size()];
    int at = 0;
    for (int f = 0; f < point.length; f++) {
      for (int end = at + recipe.factors().get(f).size(); at < end; at++) {
        if (!Double.isNaN(point[f])) {
          values[given.size()] = point[f];
          given.add(targets.get(at));
        }
      }
    }
    return new Inputs(given, Arrays.copyOf(values, given.size()));
  }

  private Object writeReplace() {
    return recipe;
  }
}
