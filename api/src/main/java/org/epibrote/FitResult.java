package org.epibrote;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.LikelihoodFit;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.output.Presentation;

/** A model fitted to data. Its CSV is the forecast if there is one, and otherwise the estimates. */
public final class FitResult extends Result {
  /**
   * The most likely value, with its 95 % profile-likelihood limits.
   *
   * @param low NaN where the data set no lower limit
   * @param high NaN where they set no upper one
   */
  public record Estimate(double value, double low, double high) {}

  private final Model model;
  private final Inference inference;

  FitResult(Model model, Inference inference, Presentation presentation, Origin origin) {
    super(presentation, origin);
    this.model = model;
    this.inference = inference;
  }

  /** The unknowns by their names in the model, then {@code R0} and the measures asked for. */
  public Map<String, Estimate> estimates() {
    Map<String, Estimate> all = new LinkedHashMap<>();
    LikelihoodFit fitted = inference.fitted();
    Stream.concat(fitted.estimates().stream(), fitted.measures().stream())
        .forEach(one -> all.put(one.name(), new Estimate(one.value(), one.low(), one.high())));
    return Collections.unmodifiableMap(all);
  }

  /** The greatest log-likelihood, with its constants. */
  public double logLikelihood() {
    return inference.fitted().logLikelihood();
  }

  /** Akaike's criterion: of models fitted to the same data, the lowest predicts best. */
  public double aic() {
    return inference.fitted().aic();
  }

  /** The draws of each unknown, one chain after another; empty without {@link FitStudy#mcmc}. */
  public Map<String, double[]> posterior() {
    Map<String, double[]> draws = new LinkedHashMap<>();
    inference
        .posterior()
        .ifPresent(sample -> sample.unknowns().forEach(one -> draws.put(one.name(), one.draws())));
    return draws;
  }

  /**
   * The model with the estimates as its {@linkplain Model#base base} values, so that scenarios
   * apply to them. One that would lie under the fit's own scenario or settings is {@link
   * Model#set}.
   */
  public Model model() {
    Model fitted = model;
    Inputs estimates = inference.fitted().inputs();
    for (int j = 0; j < estimates.values().length; j++) {
      String name = inference.fitted().estimates().get(j).name();
      double value = inference.fitted().estimates().get(j).value();
      boolean isOverlaid = model.setup().overlays(estimates.targets().get(j));
      fitted = isOverlaid ? fitted.set(name, value) : fitted.base(name, value);
    }
    return fitted;
  }
}
