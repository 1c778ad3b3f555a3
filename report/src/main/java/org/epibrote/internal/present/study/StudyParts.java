package org.epibrote.internal.present.study;

import java.util.List;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.ValueRange;
import org.epibrote.internal.text.Text;

/** What the presentations of sweeps, sensitivity and optimisation share. */
final class StudyParts {

  private StudyParts() {}

  /** The axis of a parameter or a compartment, with its description if that is short. */
  static Axis axis(Model model, String name) {

    return Axis.linear(new ModelWords(model).label(name));
  }

  /** The fields that say how the runs were made. */
  static void json(StudyRuns log, Json out) {
    out.field("model", log.model().heading().title()).field("method", log.method());
    out.field("runsAtEachPoint", log.runsAtEachPoint());
    out.field("runs", log.runs()).field("failedRuns", log.failed());
  }

  static void ranges(List<ValueRange> spans, Json out) {
    out.object(
        "ranges",
        () -> spans.forEach(one -> out.field(one.name(), List.of(one.low(), one.high()))));
  }

  /** "b from 0.5 to 1 and k from 0.1 to 0.4". */
  static Text bounds(List<ValueRange> spans, ModelWords words) {
    return Text.all(
        spans.stream()
            .map(
                span ->
                    Text.of(
                        "report-optimum.bounds",
                        words.symbol(span.name()),
                        span.low(),
                        span.high()))
            .toList());
  }

  /** A sentence on the runs of a random model; none for a deterministic one. */
  static List<Text> chance(StudyRuns log) {
    if (!log.isRandom()) {
      return List.of();
    }
    long runs = log.runsAtEachPoint();
    return List.of(
        Text.of(runs == 1 ? "report-sweep.chance.one" : "report-sweep.chance", runs, log.method()));
  }

  /**
   * A study's report.
   *
   * @param figures the first is the one that shows the findings
   * @param method how the study chose its points
   * @param details what goes to the appendix
   */
  static Document document(
      StudyRuns log,
      Text subtitle,
      List<Text> findings,
      List<ResultTable> listings,
      List<CaptionedFigure> figures,
      MethodsSection method,
      Section.Builder details) {
    Section.Builder results = Section.results();
    figures.stream().limit(1).forEach(results::add);
    listings.forEach(listing -> listing.addTo(results));
    figures.stream().skip(1).forEach(results::add);
    method.say(Text.of("report-sweep.made", log.runs(), log.failed()));
    return ModelSections.report(
        log.model(), subtitle, findings, results, method.section(), details);
  }

  static MethodsSection method(StudyRuns log) {
    return MethodsSection.of(log.model()).solvedBy(log.method());
  }
}
