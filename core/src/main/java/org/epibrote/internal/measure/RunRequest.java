package org.epibrote.internal.measure;

import java.util.List;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.expr.Expr;

/**
 * The measures and series that each run must give.
 *
 * @param runs about how many there will be, so that an engine can weigh what to prepare
 */
public record RunRequest(Measures measures, Sampling sampling, long runs) {
  /**
   * From about so many, interpreting costs more than the millisecond that a class takes to make.
   */
  private static final long MANY_RUNS = 20_000;

  public RunRequest(Measures measures, Sampling sampling) {
    this(measures, sampling, 1);
  }

  /** Code for expressions that each run computes once or twice. */
  public Code compile(List<Expr> expressions) {
    return runs < MANY_RUNS ? Code.interpreted(expressions) : Code.of(expressions);
  }

  /** False if parameters and R0 are all that is asked. */
  public boolean needsRun() {
    return measures.needRun() || sampling.times().length > 0;
  }
}
