package org.epibrote.internal.study.sensitivity;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.Experiment;
import org.epibrote.internal.study.StudyRequest;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Which parameters matter to which measures.
 *
 * @param samples 0 for the local technique
 * @param scatterPoints some of the sampled points, each followed by its measures; none but for PRCC
 */
public record Sensitivity(
    Technique technique,
    List<ValueRange> spans,
    long samples,
    List<Ranking> rankings,
    double[][] scatterPoints,
    StudyRuns log,
    List<Problem> warnings) {

  public static final Setting<Technique> TECHNIQUE = new Setting<>("technique");

  private static final int MAX_FACTORS = 500;

  /** A measure whose standard deviation is a smaller share of it shows only the solver's error. */
  static final double CONSTANT = 1e-10;

  /** The ways to tell. */
  public enum Technique {
    LOCAL,
    PRCC,
    SOBOL
  }

  /**
   * The effects on one measure, in the order of the spans.
   *
   * @param level its value at the model's own values, or its mean over the sample
   * @param deviation its standard deviation over the sample; NaN for the local technique
   */
  public record Ranking(String measure, double level, double deviation, List<Effect> effects) {
    /** The places of the effects, from the strongest to the weakest. */
    public int[] order() {
      double[] sizes =
          effects.stream().mapToDouble(effect -> Math.abs(effect.rankingValue())).toArray();
      return Vectors.sortedBy(sizes.length, i -> Double.isNaN(sizes[i]) ? 1 : -sizes[i]);
    }
  }

  /**
   * @throws BadInput if the request does not fit the model
   * @throws ComputationFailed if too few runs finish
   */
  public static Sensitivity of(
      StudyModel subject, Settings request, long seed, BatchRunner runner) {
    Model model = subject.model();
    List<String> measures = Experiment.measuresOrDefault(model, request.get(Measures.MEASURE));
    Technique technique = technique(request);
    List<String> varied = request.get(StudyRequest.VARY);
    Long samples = request.orNull(StudyRequest.SAMPLES);
    if (technique == Technique.LOCAL) {
      if (samples != null) {
        throw new BadInput(Problem.error("study.samples.local"));
      }
      return new LocalSensitivity(subject, varied).of(measures, seed, runner);
    }
    List<Variation> variations = Variation.read(model, varied.isEmpty() ? ranged(model) : varied);
    checkCount(variations.size());
    List<ValueRange> spans = variations.stream().map(ValueRange::of).toList();
    List<Problem> rangeWarnings =
        variations.stream().flatMap(v -> v.warnings(model).stream()).toList();
    GlobalSensitivity method =
        technique == Technique.PRCC
            ? new RankCorrelations(spans, measures, samples, seed)
            : new SobolIndices(spans, measures, samples, seed);

    Experiment experiment =
        Experiment.varying(subject, variations, measures, method.points().size(), seed);
    StudyRuns log = new StudyRuns(experiment, ValueRange.names(spans), runner);
    log.run(method.points(), method::add);
    List<Problem> warnings = new ArrayList<>(rangeWarnings);
    warnings.addAll(log.warnings(Text.of("study.fate-sample")));
    List<Ranking> rankings = new ArrayList<>();
    for (int m = 0; m < measures.size(); m++) {
      rankings.add(method.ranking(m, warnings));
    }
    return new Sensitivity(
        technique, spans, method.samples(), rankings, method.scatterPoints(), log, warnings);
  }

  static void checkCount(int factors) {
    if (factors == 0) {
      throw new BadInput(Problem.error("study.nothing.sensitivity"));
    }
    if (factors > MAX_FACTORS) {
      throw new BadInput(Problem.error("study.size.factors", factors, MAX_FACTORS));
    }
  }

  private static Technique technique(Settings request) {
    if (request.has(TECHNIQUE)) {
      return request.get(TECHNIQUE);
    }
    boolean ranges = request.get(StudyRequest.VARY).stream().anyMatch(text -> text.contains("="));
    return ranges || request.has(StudyRequest.SAMPLES) ? Technique.PRCC : Technique.LOCAL;
  }

  /** The parameters that declare a finite range, and do not follow other parameters. */
  private static List<String> ranged(Model model) {
    List<String> names = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      Range range = parameter.range();
      double width = range == null ? 0 : range.high() - range.low();
      if (width > 0 && Double.isFinite(width) && Trees.refs(parameter.definition()).isEmpty()) {
        names.add(parameter.name());
      }
    }
    return names;
  }
}
