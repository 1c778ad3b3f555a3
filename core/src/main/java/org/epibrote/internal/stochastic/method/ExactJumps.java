package org.epibrote.internal.stochastic.method;

import org.epibrote.internal.stochastic.direct.DirectCode;
import org.epibrote.internal.stochastic.direct.DirectMethod;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.RateGraph;
import org.epibrote.internal.stochastic.run.JumpRun;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * Exact jumps, by the direct method or the rejection form, whichever suits the model and its
 * counts. Both draw from the same law, and waits have no memory, so either can take over at a jump.
 */
public final class ExactJumps implements JumpMethod {
  private final JumpModel model;
  private final RateGraph graph;
  private final JumpRun parts;
  private final JumpState run;
  private final @Nullable DirectMethod direct;

  /** The work between two choices, against which a choice costs little. */
  private final int period;

  private @Nullable RejectionSsa rejection;
  private boolean rejectionIsStarted;
  private boolean isDirect;
  private long nextChoice;

  /**
   * @param code null if the direct method does not suit the model
   */
  public ExactJumps(JumpModel model, RateGraph graph, @Nullable DirectCode code, JumpRun parts) {
    this.model = model;
    this.graph = graph;
    this.parts = parts;
    run = parts.state();
    direct = code == null ? null : new DirectMethod(model, code, parts);
    period = 256 + 32 * model.changes.flows();
  }

  @Override
  public void start() {
    rejectionIsStarted = false;
    if (direct != null) {
      direct.start();
    }
  }

  @Override
  public void restart() {
    choose(true);
  }

  @Override
  public boolean advance(double stop) {
    return advanceWithin(stop, Long.MAX_VALUE) == StopReason.ARRIVED;
  }

  /** Moves on to the stop, unless the run's work reaches {@code lastWork} first. */
  StopReason advanceWithin(double stop, long lastWork) {
    while (true) {
      long until = Math.min(lastWork, nextChoice);
      StopReason reason =
          isDirect && direct != null
              ? direct.advanceWithin(stop, until)
              : rejection().advanceWithin(stop, until);
      if (reason != StopReason.SPENT || run.work >= lastWork) {
        return reason;
      }
      choose(false);
    }
  }

  private void choose(boolean afresh) {
    boolean boundsAreCurrent = !afresh && !isDirect;
    nextChoice = direct == null || direct.alwaysWins() ? Long.MAX_VALUE : run.work + period;
    if (direct != null) {
      direct.restart();
      isDirect = direct.alwaysWins() || direct.winsNow();
    }
    if (!isDirect && !boundsAreCurrent) {
      if (!rejectionIsStarted) {
        rejection().start();
        rejectionIsStarted = true;
      }
      rejection().restart();
    }
  }

  private RejectionSsa rejection() {
    if (rejection == null) {
      rejection = new RejectionSsa(model, graph, parts);
    }
    return rejection;
  }
}
