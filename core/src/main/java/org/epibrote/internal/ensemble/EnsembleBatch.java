package org.epibrote.internal.ensemble;

import java.util.Optional;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.ComputationFailed;

/** The runs of an ensemble as a batch. Run n is {@code simulator.run(inputs, seed, n)}. */
public record EnsembleBatch(Engine engine, Inputs inputs, EnsemblePlan plan)
    implements Batch<Ensemble> {
  @Override
  public long size() {
    return plan.runs();
  }

  @Override
  public int blockSize() {
    return plan.blockSize();
  }

  @Override
  public Worker<Ensemble> newWorker() {
    Simulator simulator = engine.newSimulator();
    return (from, to) -> {
      Cancellation.check();
      Ensemble block = new Ensemble(plan);
      block.add(simulator, inputs, from, to);
      return block;
    };
  }

  @Override
  public Optional<Joiner<Ensemble>> joiner() {
    return Optional.of(Ensemble::followedBy);
  }

  /**
   * Carries out every run.
   *
   * @throws ComputationFailed if all of them fail
   */
  public Ensemble run(BatchRunner runner) {
    return Ensemble.gather(plan, this, runner);
  }
}
