package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.Strain;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.NotationBuilder;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.text.Text;

/** The matrices F and V, and the numbers of each strain. */
final class NextGenerationParts {
  private NextGenerationParts() {}

  static void json(Analysis analysis, Json out) {
    out.objects(
        "strains",
        analysis.strains(),
        strain ->
            out.field("compartments", names(strain.compartments()))
                .field("R0", strain.r0())
                .field("invasionNumber", strain.invasion())
                .field("residents", names(strain.residents())));
  }

  private static List<String> names(List<Ref> refs) {
    return refs.stream().map(Ref::toString).toList();
  }

  static ResultTable strains(Analysis analysis) {
    ModelWords words = new ModelWords(analysis.model());
    List<List<?>> rows = new ArrayList<>();
    for (Strain strain : analysis.strains()) {
      boolean hasResidents = !Double.isNaN(strain.invasion());
      rows.add(
          List.of(
              some(words, strain.compartments()),
              hasResidents
                  ? some(words, strain.residents())
                  : Text.of("report-analysis.strains.alone"),
              Rounding.reproduction(strain.r0()),
              hasResidents ? Rounding.reproduction(strain.invasion()) : Text.literal("—")));
    }
    List<Text> header =
        ResultTable.headings("report-analysis.strains.", "strain", "residents", "r0", "invasion");
    return new ResultTable(Text.of("report-analysis.strains"), header, 2, rows);
  }

  private static Text some(ModelWords words, List<Ref> refs) {
    List<Text> names = refs.stream().limit(3).map(ref -> words.symbol(ref.toString())).toList();
    return Text.join(", ", refs.size() <= 3 ? names : List.of(names.get(0), names.get(1), "…"));
  }

  static void addMatrices(Analysis analysis, Section.Builder section) {
    Transmission.Matrices matrices =
        analysis.transmission() == null ? null : analysis.transmission().matrices();
    if (matrices != null) {
      NotationBuilder formulas = ModelSections.formulas(analysis.model());
      section.paragraph(Text.of("report-analysis.matrices", Text.all(matrices.rows())));
      section.equation(new Notation.Variable("F"), matrix(matrices.f(), formulas));
      section.equation(new Notation.Variable("V"), matrix(matrices.v(), formulas));
    }
  }

  private static Notation matrix(List<List<Expr>> entries, NotationBuilder formulas) {
    return Notation.round(
        new Notation.Matrix(
            entries.stream().map(row -> row.stream().map(formulas::of).toList()).toList(), true));
  }
}
