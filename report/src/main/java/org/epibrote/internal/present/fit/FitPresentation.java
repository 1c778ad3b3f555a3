package org.epibrote.internal.present.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.NotationBuilder;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.LikelihoodFit;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.mcmc.Posterior.Marginal;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Prior;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.OutputFile;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.MethodsSection;
import org.epibrote.internal.present.ModelSections;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.ReportWarnings;
import org.epibrote.internal.present.ResultTable;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** A fit: its estimates, posterior and forecasts. */
public final class FitPresentation implements Presentation {

  private final Inference inference;
  private final LikelihoodFit fitted;
  private final List<Problem> reading;
  private final Supplier<String> modelText;
  private final List<OutputFile> modelTables;
  private final Optional<String> scenario;
  private final FitFindings findings;

  /**
   * @param reading the notes and warnings about the data's file
   * @param modelText the user's model with the estimates in
   * @param modelTables the files that this text names
   * @param scenario the one that the model was fitted under
   */
  public FitPresentation(
      Inference inference,
      List<Problem> reading,
      Supplier<String> modelText,
      List<OutputFile> modelTables,
      Optional<String> scenario) {
    this.inference = inference;
    this.fitted = inference.fitted();
    this.reading = reading;
    this.modelText = modelText;
    this.modelTables = modelTables;
    this.scenario = scenario;
    this.findings = new FitFindings(inference);
  }

  @Override
  public void json(Json out) {
    out.object("estimates", () -> fitted.estimates().forEach(one -> json(out, one)));
    out.object("measures", () -> fitted.measures().forEach(one -> json(out, one)));
    out.field("logLikelihood", fitted.logLikelihood()).field("aic", fitted.aic());
    out.field("observations", fitted.observations()).field("read", inference.data().description());
    double start = fitted.plan().model().heading().start();
    inference.data().dating().ifPresent(dating -> out.field("start", dating.date(start)));
    if (inference.posterior().isPresent()) {
      Stream<Marginal> marginals = FitTables.marginals(inference.posterior().get());
      out.object("posterior", () -> marginals.forEach(one -> json(out, one)));
    }
    if (!inference.forecasts().isEmpty()) {
      FitTables tables = new FitTables(inference);
      List<String> keys = tables.forecastHeader();
      out.objects(
          "forecast",
          tables.forecastRows(),
          row -> IntStream.range(0, keys.size()).forEach(i -> out.field(keys.get(i), row.get(i))));
    }
  }

  private static void json(Json out, Estimate one) {
    out.object(
        one.name(),
        () -> out.field("value", one.value()).field("low", one.low()).field("high", one.high()));
  }

  private static void json(Json out, Marginal one) {
    out.object(
        one.name(),
        () ->
            out.field("mean", one.mean())
                .field("median", one.quantiles().median())
                .field("low", one.quantiles().low())
                .field("high", one.quantiles().high())
                .field("rhat", one.rhat())
                .field("ess", one.effectiveSize()));
  }

  @Override
  public List<CsvTable> tables() {
    return new FitTables(inference).all();
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings.outlooks())
        .lines(findings.reproduction())
        .line(findings.whatWasFitted())
        .line(inference.data().description());
    findings.start().ifPresent(out::line);
    ResultTable estimates = findings.estimateTable();
    out.table(estimates.header(), estimates.rows()).line(findings.likelihood());
    findings.posteriorTable().ifPresent(table -> table.addTo(out));
    findings.forecastTables().forEach(table -> table.addTo(out));
  }

  @Override
  public List<CaptionedFigure> figures() {
    return new FitFigures(inference).all();
  }

  @Override
  public Document document() {
    return document(List.of());
  }

  /** The report, with more findings after those of its forecast, and more sections. */
  public Document document(List<Text> moreFindings, Section.Builder... more) {
    List<CaptionedFigure> figures = figures();
    Section.Builder future = section("forecast").figures(figures, "forecast");
    findings.forecastTables().forEach(table -> table.addTo(future));
    Section.Builder estimates = section("estimates").figures(figures, "fit");
    findings.estimateTable().addTo(estimates).paragraph(findings.likelihood());
    Section.Builder sampled = section("posterior");
    findings
        .posteriorTable()
        .ifPresent(table -> table.addTo(sampled).figures(figures, "posterior"));
    Section.Builder checks =
        Section.appendix(Text.of("report-fit.section.checks"))
            .figures(figures, "residuals", "profiles", "chains");
    List<Text> sentences =
        Stream.of(
                findings.outlooks(),
                moreFindings,
                findings.reproduction(),
                findings.estimates(),
                List.of(findings.whatWasFitted()))
            .flatMap(List::stream)
            .toList();
    return ModelSections.report(
        fitted.model(),
        Text.of("report-fit.subtitle"),
        sentences,
        Stream.concat(Stream.of(future, estimates, sampled, method(), checks), Stream.of(more))
            .toArray(Section.Builder[]::new));
  }

  private static Section.Builder section(String name) {
    return Section.titled(Text.of("report-fit.section." + name));
  }

  private MethodsSection methodWords() {
    FitPlan plan = fitted.plan();
    MethodsSection words = MethodsSection.of(plan.model(), plan.data());
    findings.start().ifPresent(words::say);
    words.solvedBy(fitted.solver());
    boolean sampled = inference.posterior().isPresent();
    if (inference.byParticles().isPresent()) {
      words.say(
          Text.of("report-filter.method.fit", inference.byParticles().get().particles()),
          Reference.GORDON);
      return sampled ? words.say(Text.of("report-filter.method.chains"), Reference.ANDRIEU) : words;
    }
    words.say(
        Text.of("report-fit.method.search", plan.starts(), fitted.agreeing()), Reference.RAUE);
    return sampled
        ? words.say(Text.of("report-fit.method.chains"), Reference.HAARIO)
        : words.say(Text.of("report-fit.method.bands"));
  }

  private Section.Builder method() {
    FitPlan plan = fitted.plan();
    Section.Builder section = methodWords().section();

    scenario.ifPresent(
        name ->
            section.fact(
                Text.of("report-fit.fact.scenario"), new ModelWords(plan.model()).scenario(name)));
    for (int series = 0; series < plan.observed().size(); series++) {
      Observation one = plan.observed().get(series);
      section.fact(
          Text.of("report-fit.fact.observed"),
          law(Text.of("report-run.points", findings.label(series)), one.noise(), one.arguments()));
    }
    for (Prior prior : plan.model().priors()) {
      if (inference.posterior().isPresent() && plan.unknowns().contains(prior.parameter())) {
        section.fact(
            Text.of("report-fit.fact.prior"),
            law(
                ModelWords.formula(prior.parameter().toString()),
                prior.shape(),
                prior.arguments()));
      }
    }
    return section;
  }

  private Phrase law(Text subject, Enum<?> shape, List<Expr> arguments) {
    NotationBuilder formulas = ModelSections.formulas(fitted.plan().model());
    String name = Spelling.word(shape);
    Text words =
        name.equals("negbin")
            ? Text.of("report-fit.negbin")
            : Text.literal(name.equals("poisson") ? "Poisson" : name);
    return Phrase.of(
        subject,
        " ∼ ",
        words,
        " ",
        Notation.round(NotationBuilder.separated(arguments.stream().map(formulas::of).toList())));
  }

  @Override
  public List<Problem> warnings() {
    return Stream.concat(reading.stream(), inference.warnings().stream().map(this::inWords))
        .toList();
  }

  private Problem inWords(Problem problem) {
    List<String> columns = fitted.plan().observed().stream().map(Observation::column).toList();
    return problem.message().key().equals("fit.waves")
        ? ReportWarnings.withSubject(
            problem, column -> Text.term(column, findings.label(columns.indexOf(column))))
        : problem;
  }

  @Override
  public List<OutputFile> files(Language language) {
    List<Text> notes =
        new ArrayList<>(List.of(Text.of("report-fit.file", inference.data().file())));
    fitted.estimates().forEach(one -> notes.add(findings.withLimits(one)));
    findings.start().ifPresent(notes::add);
    scenario.ifPresent(name -> notes.add(Text.of("report-fit.file.scenario", name)));
    OutputFile model =
        OutputFile.text(
            "fitted.epi",
            out -> {
              for (Text note : notes) {
                out.write("# " + Summary.printable(note.in(language).replace('\n', ' ')) + "\n");
              }
              out.write("\n" + modelText.get());
            });
    return Stream.concat(Stream.of(model), modelTables.stream()).toList();
  }
}
