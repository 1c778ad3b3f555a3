package org.epibrote.internal.analysis.numerics;

import org.epibrote.internal.text.Text;

/** The reason why one part of an analysis has no answer. The other parts go on. */
public final class AnalysisFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final Text reason;

  /** A number that may have no value. */
  public interface Computation {
    double value() throws AnalysisFailure;
  }

  public AnalysisFailure(String name, Object... arguments) {
    this(Text.of("analysis.why." + name, arguments));
  }

  private AnalysisFailure(Text reason) {
    super(null, null, false, false);
    this.reason = reason;
  }

  /** The reason why a model with seasons or pulses has no periodic R0 or growth rate. */
  public static AnalysisFailure periodic(String name, Object... arguments) {
    return new AnalysisFailure(Text.of("periodic.why." + name, arguments));
  }

  /** For where the reason is told elsewhere, or not at all. */
  public static double orNaN(Computation computation) {
    try {
      return computation.value();
    } catch (AnalysisFailure none) {
      return Double.NaN;
    }
  }

  /** A clause that can follow "because". */
  public Text reason() {
    return reason;
  }
}
