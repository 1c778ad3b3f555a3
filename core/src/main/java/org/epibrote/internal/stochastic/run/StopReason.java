package org.epibrote.internal.stochastic.run;

/** Why a stretch of exact jumps ended. */
public enum StopReason {
  /** No more jumps come before the stop. */
  ARRIVED,
  /** The last jump may set off a {@code when}. */
  TRIGGERED,
  /** The work that was allowed is done. */
  SPENT
}
