package org.epibrote.internal.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.forecast.member.FittedModel;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What comes next in a series, and how such forecasts of it have done before.
 *
 * @param modelReading how the user's model was understood, if there is one
 * @param incomplete estimates of the last periods, which were left out; horizons up to 0
 * @param steps the periods after the file's last; horizons from 1
 * @param weights the members' shares of 1 by their names, averaged over the steps
 */
public record Forecast(
    CaseCounts counts,
    @Nullable Text modelReading,
    List<Step> incomplete,
    List<Step> steps,
    Map<String, Double> weights,
    Backtest backtest,
    List<Problem> warnings)
    implements Serializable {

  /** The share of the user's model, or 0 if there is none. */
  public double modelWeight() {
    return weights.getOrDefault(FittedModel.NAME, 0.0);
  }

  /**
   * The forecast of one period.
   *
   * @param period its number on the series' grid
   * @param quantiles one for each of the {@link QuantileLevels}
   */
  public record Step(int period, int horizon, double[] quantiles) implements Serializable {
    public double median() {
      return quantiles[QuantileLevels.MEDIAN];
    }

    /** The lower edge of the 95 % band. */
    public double low() {
      return quantiles[QuantileLevels.LOW_95];
    }

    public double high() {
      return quantiles[QuantileLevels.HIGH_95];
    }
  }
}
