package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.epibrote.internal.analysis.R0Measures;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** A model by itself: what it holds, with its values at the start. */
public final class ModelPresentation implements Presentation {
  private final Model model;
  private final ModelValues start;
  private final FlowListing flows;

  public ModelPresentation(Model model) {
    this.model = model;
    this.start = ModelValues.atStart(model);
    this.flows = new FlowListing(FlowStructure.of(model));
  }

  @Override
  public void json(Json out) {
    Heading heading = model.heading();
    out.field("title", heading.title()).field("source", heading.source());
    out.object(
        "time",
        () ->
            out.field("unit", heading.timeUnit())
                .field("unitName", TimeWords.unit(heading))
                .field("label", TimeWords.label(heading))
                .field("start", heading.start())
                .field("end", heading.end()));
    out.objects(
        "compartments", model.compartments(), each -> quantity(each, each.description(), out));
    out.objects(
        "parameters",
        model.parameters(),
        each -> {
          quantity(each, each.description(), out);
          Range range = each.range();
          out.field("range", range == null ? null : List.of(range.low(), range.high()));
        });
    out.field("infected", model.infected().stream().map(Ref::toString).toList());
    out.field("flows", model.flows().stream().map(Flow::name).toList());
    flows.json("flowsAsRead", out);
    out.field("observed", model.observations().stream().map(Observation::column).toList());
    out.objects(
        "scenarios",
        model.scenarios(),
        each -> out.field("name", each.name()).field("description", each.description()));
  }

  @Override
  public List<CsvTable> tables() {
    Consumer<CsvTable.Rows> rows =
        out -> {
          model.compartments().forEach(each -> out.cells(each.name(), "compartment", value(each)));
          model.parameters().forEach(each -> out.cells(each.name(), "parameter", value(each)));
        };
    return List.of(new CsvTable("values", List.of("name", "kind", "value"), rows));
  }

  @Override
  public void summary(Summary out) {
    out.line(model.heading().title()).line(size());
    part(
        "output.model.compartments",
        model.compartments(),
        one -> List.of(one.name(), value(one), one.description()),
        out);
    part(
        "output.model.parameters",
        model.parameters(),
        one -> List.of(one.name(), value(one), one.description()),
        out);
    part(
        "output.model.scenarios",
        model.scenarios(),
        one -> List.of(one.name(), one.description()),
        out);
    flows.addTo(out);
  }

  @Override
  public Document document() {
    Section.Builder reading = Section.titled(Text.of("report-analysis.section.reading"));
    flows.addTo(reading);
    List<Section> sections = new ArrayList<>();
    ModelSections.of(model).forEach(one -> sections.add(one.in(Section.Part.RESULTS)));
    sections.add(reading.build());
    return Document.of(model.heading().title(), Text.EMPTY, List.of(size())).followedBy(sections);
  }

  @Override
  public List<Problem> warnings() {
    return R0Measures.readings(model);
  }

  private Text size() {
    return Text.of(
        "output.model.size",
        model.compartments().size(),
        model.parameters().size(),
        flows.size(),
        model.events().size());
  }

  private static <T> void part(String key, List<T> items, Function<T, List<?>> row, Summary out) {
    new ResultTable(Text.of(key), List.of(), 0, items.stream().map(row).toList()).addTo(out);
  }

  private void quantity(Quantity quantity, Text description, Json out) {
    out.field("name", quantity.name()).field("value", value(quantity));
    out.field("description", description);
  }

  private double value(Quantity quantity) {
    double[] values = quantity instanceof Parameter ? start.parameters() : start.state();
    return values[quantity.ref().index()];
  }
}
