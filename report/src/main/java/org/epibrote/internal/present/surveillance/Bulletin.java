package org.epibrote.internal.present.surveillance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.html.HtmlReport;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.OutputFolder;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountData;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The result of {@code rt} and {@code forecast}, for one series or for each of several places. */
public final class Bulletin implements Presentation {
  private static final int PLACES_IN_SUMMARY = 30;

  private final CountData data;
  private final SeriesReport whole;
  private final List<SeriesReport> places;
  private final Overview overview;

  private Bulletin(CountData data, SeriesReport whole, List<SeriesReport> places) {
    this.data = data;
    this.whole = whole;
    this.places = places;
    overview = new Overview(data.by(), places);
  }

  /**
   * Answers for each series. A place that is refused gets a warning; if all are, this throws {@link
   * BadInput}.
   *
   * @param asked gives a series' topics, the main one first. Several threads call it
   */
  public static Bulletin of(
      CountData data, Function<CaseCounts, List<Topic>> asked, BatchRunner runner) {
    List<SeriesReport> places = new ArrayList<>();
    if (data.isGrouped()) {
      runner.run(new EachPlace(data.groups(), asked), places::add);
    }
    SeriesReport whole = SeriesReport.of(data.whole(), asked);
    List<SeriesReport> needed = data.isGrouped() ? places : List.of(whole);
    if (needed.stream().allMatch(report -> report.refusal().isPresent())) {
      Problem refusal = needed.get(0).refusal().orElseThrow();
      List<Problem> problems = new ArrayList<>(data.problems());
      problems.add(refusal.place().file().isEmpty() ? refusal.at(Place.of(data.file())) : refusal);
      throw new BadInput(problems);
    }
    return new Bulletin(data, whole, List.copyOf(places));
  }

  /** The main topic of the only series, or of the sum of the places, unless that was refused. */
  public Optional<Topic> main() {
    return whole.topics().stream().findFirst();
  }

  /** The main topic of a place, unless it was refused or there is no such place. */
  public Optional<Topic> main(String place) {
    return places.stream()
        .filter(report -> report.name().equals(place))
        .flatMap(report -> report.topics().stream())
        .findFirst();
  }

  /** The places that have a result. */
  public List<String> places() {
    return places.stream().filter(p -> p.refusal().isEmpty()).map(SeriesReport::name).toList();
  }

  @Override
  public void json(Json out) {
    out.field("reading", data.reading());
    whole.json(out);
    if (data.isGrouped()) {
      out.field("by", data.by());
      out.objects(
          "groups",
          places,
          place -> {
            place.json(out.field("name", place.name()));
            out.field("warnings", place.warnings());
          });
    }
  }

  @Override
  public List<CsvTable> tables() {
    return data.isGrouped()
        ? overview.tables()
        : whole.topics().stream().flatMap(topic -> topic.tables().stream()).toList();
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings());
    if (data.isGrouped()) {
      overview.listing(PLACES_IN_SUMMARY).addTo(out);
    } else {
      for (Topic topic : whole.ordered()) {
        topic.listing().ifPresent(listing -> listing.addTo(out));
        topic.details(out);
      }
    }
    out.blank().line(data.reading()).lines(BulletinPages.methods(sample()));
  }

  private List<Text> findings() {
    if (!data.isGrouped()) {
      return whole.findings();
    }
    List<Text> findings = new ArrayList<>(whole.findings());
    if (findings.isEmpty()) {
      findings.add(Text.of("report-bulletin.no-total", places.size()));
    } else {
      findings.set(0, Text.of("report-bulletin.total", places.size(), findings.get(0)));
    }
    findings.addAll(overview.findings());
    return findings;
  }

  /** A series that has a result, for what is the same in all. */
  private SeriesReport sample() {
    return whole.refusal().isEmpty()
        ? whole
        : places.stream().filter(place -> place.refusal().isEmpty()).findFirst().orElseThrow();
  }

  @Override
  public List<CaptionedFigure> figures() {
    return whole.ordered().stream().flatMap(topic -> topic.figures().stream()).toList();
  }

  @Override
  public Document document() {
    BulletinPages pages =
        new BulletinPages(
            Text.of("report-bulletin.title"), data.file(), data.reading(), findings(), warnings());
    return data.isGrouped() ? pages.ofPlaces(whole, sample(), overview) : pages.ofOne(whole);
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> all = new ArrayList<>(data.problems());
    List<Problem> ofPlaces = overview.warnings();
    Set<String> told = new HashSet<>();
    places.forEach(place -> place.warnings().forEach(problem -> told.add(problem.code())));
    // What is wrong with a place is mostly wrong with the sum too, and is said once.
    whole.warnings().stream().filter(problem -> !told.contains(problem.code())).forEach(all::add);
    all.addAll(ofPlaces);
    return all;
  }

  @Override
  public boolean placesItsNotes() {
    return true;
  }

  /** A bulletin for each place. */
  @Override
  public List<OutputFile> files(Language language) {
    List<OutputFile> files = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (SeriesReport place : places) {
      String name = OutputFolder.uniqueStem(place.name(), taken);
      if (place.refusal().isEmpty()) {
        files.add(
            OutputFile.text(
                "places/" + name + ".html", out -> out.write(HtmlReport.of(own(place), language))));
      }
    }
    return files;
  }

  private Document own(SeriesReport place) {
    List<Problem> warnings = new ArrayList<>(data.problems());
    warnings.addAll(place.warnings());
    Text title = Text.of("report-bulletin.title.place", place.name());
    return new BulletinPages(title, data.file(), data.reading(), place.findings(), warnings)
        .ofOneUnpaged(place);
  }

  private record EachPlace(List<CaseCounts> groups, Function<CaseCounts, List<Topic>> asked)
      implements Batch<SeriesReport> {
    @Override
    public long size() {
      return groups.size();
    }

    @Override
    public int blockSize() {
      return 1;
    }

    @Override
    public Worker<SeriesReport> newWorker() {
      return (from, to) -> SeriesReport.of(groups.get((int) from), asked);
    }
  }
}
