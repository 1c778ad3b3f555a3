package org.epibrote.internal.present.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.control.Control;
import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.control.PontryaginConditions;
import org.epibrote.internal.control.PontryaginFormulas;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.NotationBuilder;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;

/** Pontryagin's conditions, and how well the answer meets them. */
record PontryaginParts(OptimalControl result, PontryaginConditions conditions) {

  void json(Json out) {
    Map<String, Double> gaps = new LinkedHashMap<>();
    result.controls().forEach(control -> gaps.put(control.name(), conditions.gaps()[gaps.size()]));
    out.field("gaps", gaps).field("adjointResidual", conditions.adjointResidual());
    conditions.formulas().ifPresent(formulas -> json(formulas, out));
  }

  private static void json(PontryaginFormulas formulas, Json out) {
    out.field("hamiltonian", Printer.print(formulas.hamiltonian()));
    out.objects(
        "adjoints",
        formulas.adjointRates().entrySet(),
        rate ->
            out.field("name", rate.getKey().toString())
                .field("derivative", Printer.print(rate.getValue()))
                .field(
                    "final",
                    Printer.print(
                        formulas.adjointEnds().getOrDefault(rate.getKey(), Algebra.ZERO))));
    out.objects(
        "conditions",
        formulas.controls(),
        one ->
            out.field("control", one.control().name())
                .field("slope", Printer.print(one.slope()))
                .field("linear", one.isLinear())
                .field("solution", one.solution().map(Printer::print).orElse(null)));
  }

  CsvTable table() {
    List<String> header = new ArrayList<>();
    conditions.adjoints().keySet().forEach(ref -> header.add(ref.toString()));
    result.controls().forEach(control -> header.add("dH/d" + control.name()));
    List<double[]> columns = new ArrayList<>(conditions.adjoints().values());
    Collections.addAll(columns, conditions.slopes());
    return CsvTable.overTime("adjoints", conditions.times(), header, columns);
  }

  List<Text> verdict() {
    List<Text> sentences = new ArrayList<>();
    double gap = conditions.gap();
    if (Double.isNaN(gap)) {
      sentences.add(Text.of("report-control.met.unknown"));
    } else {
      String key = conditions.byPieces() ? "report-control.met.held" : "report-control.met";
      sentences.add(Text.of(key, Text.number(gap, 2), result.objective()));
    }
    if (!Double.isNaN(conditions.adjointResidual())) {
      sentences.add(
          Text.of("report-control.met.adjoints", Text.percent(conditions.adjointResidual(), 2)));
    }
    return sentences;
  }

  Section.Builder section() {
    Section.Builder section = Section.appendix(Text.of("report-control.pontryagin"));
    conditions
        .formulas()
        .ifPresentOrElse(
            formulas -> formulas(formulas, section),
            () -> section.paragraph(Text.of("report-control.large")));
    section.subheading(Text.of("report-control.met.title"));
    section.paragraph(Text.join(" ", verdict()), " ", Text.of("report-control.met.local"));
    return section;
  }

  private void formulas(PontryaginFormulas formulas, Section.Builder section) {
    NotationBuilder notation = ModelSections.formulas(result.model());
    Notation hamiltonian =
        new Notation.Variable(result.model().family("H").isEmpty() ? "H" : "Ham");
    List<Text> opening = new ArrayList<>(List.of(Text.of("report-control.hamiltonian")));
    if (result.goal().maximise()) {
      opening.add(Text.of("report-control.hamiltonian.negated"));
    }
    if (!result.checks().isEmpty()) {
      opening.add(Text.of("report-control.hamiltonian.limits"));
    }
    section
        .paragraph(Text.join(" ", opening))
        .equation(hamiltonian, notation.of(formulas.hamiltonian()));
    List<Block.Equality> rates = new ArrayList<>();
    List<Block.Equality> ends = new ArrayList<>();
    Notation end =
        Notation.round(NotationBuilder.number(result.model().heading().end(), Numbers.DIGITS));
    for (var rate : formulas.adjointRates().entrySet()) {
      Notation left = NotationBuilder.derivative(notation.of(rate.getKey()));
      rates.add(new Block.Equality(left, notation.of(rate.getValue())));
    }
    for (var value : formulas.adjointEnds().entrySet()) {
      Notation left = Notation.row(notation.of(value.getKey()), end);
      ends.add(new Block.Equality(left, notation.of(value.getValue())));
    }
    if (!rates.isEmpty()) {
      section.paragraph(Text.of("report-control.adjoints")).equations(rates);
      if (formulas.adjointEnds().values().stream().allMatch(value -> Algebra.is(value, 0))) {
        section.paragraph(Text.of("report-control.adjoints.zero"));
      } else {
        section.paragraph(Text.of("report-control.adjoints.ends")).equations(ends);
      }
    }
    if (formulas.hasJumps()) {
      section.paragraph(Text.of("report-control.adjoints.jumps"));
    }
    for (PontryaginFormulas.Stationarity one : formulas.controls()) {
      Control control = one.control();
      Notation symbol = notation.of(control.ref());
      Notation partial = Notation.mark("∂");
      Notation slope =
          new Notation.Fraction(Notation.row(partial, hamiltonian), Notation.row(partial, symbol));
      List<Block.Equality> lines = new ArrayList<>();
      lines.add(new Block.Equality(slope, notation.of(one.slope())));
      one.solution()
          .ifPresent(solution -> lines.add(new Block.Equality(symbol, notation.of(solution))));
      String key = one.isLinear() ? "report-control.condition.linear" : "report-control.condition";
      section.paragraph(
          Text.of(
              key,
              ModelWords.formula(control.name()),
              control.range().low(),
              control.range().high()));
      section.equations(lines);
    }
  }
}
