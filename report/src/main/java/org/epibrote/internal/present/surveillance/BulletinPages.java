package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.pdf.PdfReport;
import org.epibrote.internal.figure.CustomFigure;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ReportWarnings;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Lays a bulletin out on two pages: the findings, the figures, and how they were found. Charts
 * shrink and the table of places is cut to make room, but no finding or warning is dropped.
 */
record BulletinPages(
    Text title, String file, Text reading, List<Text> findings, List<Problem> warnings) {
  private static final int PAGES = 2;

  /** That of a page's text, in points. */
  private static final double WIDTH = 468;

  /** Stands for the command that the closing section will quote, which is not known here. */
  private static final String LONG_COMMAND = "x ".repeat(110);

  /**
   * @param height of each chart, in points
   * @param paired whether charts, if more than two, stand side by side from the last
   * @param places the most that are listed
   */
  private record Layout(double height, boolean paired, int places) {}

  /** From the roomiest to the tightest. */
  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(190, false, 35),
          new Layout(160, false, 35),
          new Layout(135, false, 35),
          new Layout(165, true, 35),
          new Layout(145, true, 25),
          new Layout(145, true, 18),
          new Layout(135, true, 12),
          new Layout(125, true, 8),
          new Layout(125, true, 5),
          new Layout(110, true, 5),
          new Layout(100, true, 5),
          new Layout(100, true, 3));

  Document ofOne(SeriesReport report) {
    return fitted(layout -> one(report, layout)).followedBy(report.appendix());
  }

  /** For HTML alone, which has no pages to fit. */
  Document ofOneUnpaged(SeriesReport report) {
    return one(report, LAYOUTS.get(0)).followedBy(report.appendix());
  }

  /**
   * @param sample a series that has a result, as the sum of the places may not
   */
  Document ofPlaces(SeriesReport whole, SeriesReport sample, Overview overview) {
    Text heading = Text.of("report-bulletin.section.figures.total");
    Function<Layout, Document> set =
        layout -> {
          Section.Builder places = Section.titled(Text.of("report-bulletin.section.places"));
          overview.listing(layout.places()).addTo(places);
          return document(sample, figures(heading, whole, layout), places, method(sample));
        };
    return fitted(set).followedBy(whole.appendix());
  }

  static List<Text> methods(SeriesReport report) {
    return report.ordered().stream()
        .map(Topic::method)
        .filter(method -> !method.equals(Text.EMPTY))
        .toList();
  }

  /** The roomiest that fits in every language. If none does, there is no reason to be tight. */
  private static Document fitted(Function<Layout, Document> set) {
    Section closing =
        ModelSections.reproduction(
            "", LONG_COMMAND, OptionalLong.empty(), Optional.of(1.0), Map.of());
    for (Layout layout : LAYOUTS) {
      Document document = set.apply(layout);
      Document whole = document.followedBy(List.of(closing));
      if (Stream.of(Language.values()).allMatch(l -> PdfReport.filled(whole, l).length <= PAGES)) {
        return document;
      }
    }
    return set.apply(LAYOUTS.get(1));
  }

  private Document one(SeriesReport report, Layout layout) {
    Section.Builder figures = figures(Text.of("report-bulletin.section.figures"), report, layout);
    report.ordered().forEach(topic -> topic.listing().ifPresent(table -> table.addTo(figures)));
    return document(report, figures, method(report));
  }

  private Document document(SeriesReport report, Section.Builder... sections) {
    int last = report.latest().orElseThrow().last();
    Text period = PeriodWords.name(report.counts().reported().grid(), last);
    Text subtitle = Text.of("report-bulletin.subtitle", period, file.replaceFirst(".*[/\\\\]", ""));
    return Document.of(title, subtitle, findings, sections)
        .withWarnings(
            ReportWarnings.of(
                warnings.stream().filter(one -> one.severity() != Problem.Severity.NOTE).toList()));
  }

  private static Section.Builder figures(Text heading, SeriesReport report, Layout layout) {
    List<Topic> topics = new ArrayList<>(report.ordered());
    // A forecast's chart shows the counts too.
    if (topics.stream().anyMatch(topic -> topic.question() == Topic.Question.WHAT_COMES_NEXT)) {
      Topic forecast = topics.remove(topics.size() - 1);
      if (!report.counts().nowcasts().isEmpty()) {
        topics.add(0, forecast);
      } else {
        topics.set(0, forecast);
      }
    }
    List<CaptionedFigure> figures = new ArrayList<>();
    topics.forEach(topic -> figures.add(topic.figures().get(0)));
    for (int at = figures.size() - 2; layout.paired() && topics.size() > 2 && at >= 0; at -= 2) {
      CaptionedFigure left = figures.remove(at);
      CaptionedFigure right = figures.remove(at);
      Text caption = Text.of("report-bulletin.caption.pair", left.caption(), right.caption());
      figures.add(
          at,
          new CaptionedFigure("", Panels.of(2, List.of(left.figure(), right.figure())), caption));
    }
    Section.Builder section = Section.titled(heading);
    for (CaptionedFigure one : figures) {
      // Side by side, legends take a second line.
      double height = layout.height() + (one.figure() instanceof Panels ? 25 : 0);
      section.figure(
          new CustomFigure(language -> FigureRenderer.draw(one.figure(), language, WIDTH, height)),
          one.caption());
    }
    return section;
  }

  private Section.Builder method(SeriesReport report) {
    List<Text> sentences = new ArrayList<>(List.of(reading));
    List<Text.Message> notes =
        ReportWarnings.of(warnings).stream()
            .filter(one -> one.severity() == Problem.Severity.NOTE)
            .map(Problem::message)
            .toList();
    if (!notes.isEmpty()) {
      sentences.add(Text.of("report-bulletin.notes", Text.join("; ", notes)));
    }
    sentences.addAll(methods(report));
    return Section.titled(Text.of("report-bulletin.section.method"))
        .references(
            report.ordered().stream().flatMap(topic -> topic.references().stream()).toList())
        .paragraph(Text.join(" ", sentences));
  }
}
