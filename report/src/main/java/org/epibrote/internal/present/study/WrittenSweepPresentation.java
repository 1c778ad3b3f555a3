package org.epibrote.internal.present.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.study.sweep.Sweep;
import org.epibrote.internal.study.sweep.SweepTable;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Where a cluster left the rows of a sweep, and how the runs went. */
public record WrittenSweepPresentation(Sweep.Written sweep, String path, List<Problem> notes)
    implements Presentation {
  @Override
  public void json(Json out) {
    SweepTable table = sweep.table();
    out.field("points", table.grid().size()).field("varied", table.grid().names());
    out.field("measures", table.measures()).field("columns", table.header());
    out.field("folder", path).field("files", sweep.files());
    StudyParts.json(sweep.log(), out);
  }

  @Override
  public List<CsvTable> tables() {
    return List.of();
  }

  @Override
  public void summary(Summary out) {
    out.line(sweep.log().model().heading().title()).blank().lines(findings());
  }

  private List<Text> findings() {
    List<Text> findings = new ArrayList<>();
    findings.add(Text.of("spark.written", path, sweep.table().grid().size(), sweep.files()));
    findings.add(Text.of("spark.written.columns", Text.all(sweep.table().header())));
    findings.addAll(StudyParts.chance(sweep.log()));
    return findings;
  }

  @Override
  public Document document() {
    return StudyParts.document(
        sweep.log(),
        Text.of("report-sweep.subtitle"),
        findings(),
        List.of(),
        List.of(),
        StudyParts.method(sweep.log()),
        Section.details());
  }

  @Override
  public List<Problem> warnings() {
    return Stream.concat(notes.stream(), sweep.warnings().stream()).toList();
  }
}
