package org.epibrote.internal.fit.likelihood;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The probability of the data as a function of the unknowns. Threads share it. */
public final class Likelihood {
  private static final int MAX_UNKNOWNS = 50;

  /** About how many runs a fit takes for each unknown. */
  private static final int RUNS_PER_UNKNOWN = 500;

  public final FitPlan plan;
  public final List<Unknown> unknowns;
  public final Term[] terms;
  public final List<Problem> warnings;
  private final Engine engine;
  private final boolean usesLanes;
  private final double constant;

  public Likelihood(FitPlan plan) {
    if (plan.unknowns().size() > MAX_UNKNOWNS) {
      throw new BadInput(Problem.error("fit.estimate.many", plan.unknowns().size(), MAX_UNKNOWNS));
    }
    this.plan = plan;
    ModelValues own = ModelValues.atStart(plan.model());
    unknowns =
        plan.unknowns().stream()
            .map(ref -> Unknown.of(plan.model(), ref, own.evaluate(ref)))
            .toList();
    LikelihoodTerms checked = new LikelihoodTerms(plan);
    terms = checked.all().toArray(new Term[0]);
    warnings = checked.warnings();
    constant = checked.all().stream().mapToDouble(t -> t.noise().constant(t.observed())).sum();
    // A step of a search makes a run for each unknown but the one that a profile holds. So few
    // runs repay the preparing of lanes only with a fixed step.
    usesLanes = size() > Simulator.MIN_TOGETHER && plan.settings().method().hasFixedStep();
    long runs = usesLanes ? (long) RUNS_PER_UNKNOWN * size() : 1;
    engine = plan.rowEngine(plan.model(), plan.data().times(), runs);
  }

  public int size() {
    return unknowns.size();
  }

  /** The model's own values, on the working scales. */
  public double[] guess() {
    return unknowns.stream().mapToDouble(Unknown::guess).toArray();
  }

  public Inputs inputs(double[] at) {
    double[] values = new double[at.length];
    for (int j = 0; j < at.length; j++) {
      values[j] = unknowns.get(j).natural(at[j]);
    }
    return new Inputs(plan.unknowns(), values);
  }

  /** The nearest point within the ranges. */
  public double[] clamp(double[] at) {
    double[] inside = new double[at.length];
    for (int j = 0; j < at.length; j++) {
      inside[j] = unknowns.get(j).clamp(at[j]);
    }
    return inside;
  }

  public Text describeSolver(Outcome outcome) {
    return engine.describe(outcome);
  }

  /** Does numbered tasks in parallel. What a task gives must depend on its number alone. */
  public <R> List<R> inParallel(
      BatchRunner runner, int count, BiFunction<Evaluator, Integer, R> task) {
    return TaskBatch.run(runner, count, this::newEvaluator, task);
  }

  public Evaluator newEvaluator() {
    return new Evaluator(engine.newSimulator());
  }

  /** Runs the model at one point after another, for one thread. */
  public final class Evaluator {
    private final Simulator simulator;

    private Evaluator(Simulator simulator) {
      this.simulator = simulator;
    }

    public Likelihood likelihood() {
      return Likelihood.this;
    }

    public RunAttempt run(double[] at) {
      Cancellation.check();
      return simulator.attempt(inputs(at), 0, 0);
    }

    public FitPoint at(double[] at) {
      return evaluate(at, run(at));
    }

    /** What {@link #at} gives for each, side by side where the engine can. */
    public List<FitPoint> atEach(List<double[]> places) {
      if (!usesLanes) {
        return places.stream().map(this::at).toList();
      }
      Cancellation.check();
      List<RunAttempt> trials =
          simulator.runAll(places.stream().map(Likelihood.this::inputs).toList(), 0, 0);
      return IntStream.range(0, places.size())
          .mapToObj(i -> evaluate(places.get(i), trials.get(i)))
          .toList();
    }

    private FitPoint evaluate(double[] at, RunAttempt trial) {
      if (!(trial instanceof Outcome outcome)) {
        return FitPoint.impossible(at);
      }
      double[] means = new double[terms.length];
      double[] dispersions = new double[terms.length];
      double sum = constant;
      for (int i = 0; i < terms.length; i++) {
        Term term = terms[i];
        means[i] = term.noise().mean(outcome.series()[2 * term.series()][term.row()]);
        dispersions[i] = outcome.series()[2 * term.series() + 1][term.row()];
        if (!term.noise().allows(means[i], dispersions[i])) {
          return FitPoint.impossible(at);
        }
        sum += term.noise().kernel(term.observed(), means[i], dispersions[i]);
      }
      return Double.isFinite(sum)
          ? new FitPoint(at, means, dispersions, sum)
          : FitPoint.impossible(at);
    }

    /** Why a point is impossible. */
    public Problem whyImpossible(double[] at) {
      RunAttempt trial = run(at);
      if (trial instanceof Outcome outcome) {
        for (Term term : terms) {
          double mean = outcome.series()[2 * term.series()][term.row()];
          if (!term.noise().allows(mean, outcome.series()[2 * term.series() + 1][term.row()])) {
            Observation line = plan.observed().get(term.series());
            return Problem.error("fit.failed.noise", line.column(), plan.data().times()[term.row()])
                .at(line.place());
          }
        }
      }
      return trial instanceof RunAttempt.Failed failed
          ? failed.problem()
          : Problem.error("fit.failed.far");
    }
  }
}
