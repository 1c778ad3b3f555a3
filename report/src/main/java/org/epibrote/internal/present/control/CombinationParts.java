package org.epibrote.internal.present.control;

import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.decision.CostEffectivenessParts;
import org.epibrote.internal.text.Text;

/** Every combination of the controls, each at its best, ranked by cost-effectiveness. */
final class CombinationParts {
  private final OptimalControl.Ranking ranking;
  private final String objective;
  private final ModelWords words;
  private final CostEffectivenessParts value;

  CombinationParts(OptimalControl result, OptimalControl.Ranking ranking) {
    this.ranking = ranking;
    objective = result.goal().objective();
    words = new ModelWords(result.model());
    Text base = ControlPolicy.of(result).get(0).name();
    value =
        new CostEffectivenessParts(
            ranking.analysis(),
            name -> name.equals(ranking.analysis().base()) ? base : ModelWords.formula(name),
            amount -> words.counted(amount, ranking.effect()));
  }

  void json(Json out) {
    out.field("cost", ranking.cost()).field("effect", ranking.effect());
    value.records().json("costEffectiveness", out);
    out.objects(
        "combinations",
        ranking.combinations(),
        one -> {
          out.field("name", one.name()).field("objective", one.outcome().measure(objective));
          out.object("controls", () -> ControlPresentation.controls(one.outcome().schedule(), out));
          out.field("measures", one.outcome().measures());
        });
  }

  CsvTable table() {
    return value.csv();
  }

  CaptionedFigure figure() {
    return value.figure();
  }

  private Text opening() {
    return Text.of(
        "report-control.combinations.how",
        words.measure(ranking.cost()),
        words.measure(ranking.effect()));
  }

  void summary(Summary out) {
    out.blank().line(opening()).lines(value.findings());
    value.table().addTo(out);
  }

  Section.Builder section() {
    Section.Builder section = Section.titled(Text.of("report-control.combinations"));
    section.paragraph(opening()).bullets(value.findings());
    return value
        .table()
        .addTo(section)
        .add(value.figure())
        .paragraph(Text.of("report-decision.method.value"));
  }
}
