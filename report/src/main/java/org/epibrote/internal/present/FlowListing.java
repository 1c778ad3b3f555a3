package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.diagram.CompartmentDiagram;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Text;

/** A model's flows as they were understood, with the new infections marked. */
public final class FlowListing {
  /** A longer list is cut in summaries and reports, after one stratum of each flow. */
  private static final int MAX_ROWS = 40;

  /** JSON lists every stratum up to this many flows. */
  private static final int MAX_IN_JSON = 2_000;

  private final FlowStructure structure;
  private final List<Flow> flows;

  public FlowListing(FlowStructure structure) {
    this.structure = structure;
    this.flows = structure.activeFlows();
  }

  public int size() {
    return flows.size();
  }

  public void json(String field, Json out) {
    out.objects(
        field,
        upTo(MAX_IN_JSON),
        flow ->
            out.field("name", structure.nameOf(flow).map(Ref::toString).orElse(null))
                .field("from", names(flow.sources()))
                .field("to", names(flow.targets()))
                .field("rate", rate(flow).map(Printer::print).orElse(null))
                .field("kind", kind(flow))
                .field("newInfection", structure.infection().isNewInfection(flow)));
  }

  public void addTo(Summary out) {
    listing(Printer::print).addTo(out);
    out.lines(remarks());
  }

  public void addTo(Section.Builder section) {
    listing(ModelSections.formulas(structure.model())::of).addTo(section);
    remarks().forEach(remark -> section.paragraph(remark));
  }

  private ResultTable listing(Function<Expr, Object> written) {
    ModelWords words = new ModelWords(structure.model());
    List<List<?>> rows = new ArrayList<>();
    for (Flow flow : upTo(MAX_ROWS)) {
      rows.add(
          List.of(
              words.symbol(Flow.arrow(flow.sources(), flow.targets()).replace("->", "→")),
              Text.of("report-model.flow." + kind(flow)),
              rate(flow).map(written).orElse("…")));
    }
    List<Text> header = ResultTable.headings("report-model.flows.", "arrow", "kind", "rate");
    Text caption =
        Text.of(
            rows.size() < size() ? "report-model.flows.some" : "report-model.flows",
            rows.size(),
            size());
    return new ResultTable(caption, header, header.size(), rows);
  }

  private List<Flow> upTo(int most) {
    Set<List<?>> seen = new HashSet<>();
    return flows.size() <= most
        ? flows
        : flows.stream()
            .filter(
                flow ->
                    seen.add(
                        List.of(flow.place(), families(flow.sources()), families(flow.targets()))))
            .limit(most)
            .toList();
  }

  private List<Text> remarks() {
    List<Text> remarks = new ArrayList<>();
    Set<String> told = new HashSet<>();
    structure
        .delayStages()
        .forEach(
            (holder, stages) -> {
              if (told.add(holder.symbol().name())) {
                remarks.add(Text.of("report-model.flows.stages", holder, Text.all(stages)));
              }
            });
    List<String> implied =
        structure.infection().implied().stream()
            .map(ref -> ref.symbol().name())
            .distinct()
            .toList();
    if (!implied.isEmpty()) {
      remarks.add(Text.of("report-model.flows.implied", Text.all(implied)));
    }
    return remarks;
  }

  /** A name that stands for the whole rate says less than its definition. */
  private Optional<Expr> rate(Flow flow) {
    Expr rate = structure.model().quantity(structure.nameOf(flow).orElse(flow.ref())).definition();
    return CompartmentDiagram.isShort(List.of(rate)) ? Optional.of(rate) : Optional.empty();
  }

  private String kind(Flow flow) {
    boolean gains = flow.changes().stream().anyMatch(end -> end.count() > 0);
    boolean loses = flow.changes().stream().anyMatch(end -> end.count() < 0);
    return structure.infection().isNewInfection(flow)
        ? "infection"
        : !loses ? "birth" : gains ? "transfer" : "death";
  }

  private static List<String> names(List<End> ends) {
    return ends.stream().map(end -> end.compartment().toString()).toList();
  }

  private static List<String> families(List<End> ends) {
    return ends.stream().map(end -> end.compartment().symbol().name()).toList();
  }
}
