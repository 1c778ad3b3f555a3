package org.epibrote.internal.web;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epibrote.AnalysisResult;
import org.epibrote.Data;
import org.epibrote.Execution;
import org.epibrote.Model;
import org.epibrote.Notice;
import org.epibrote.Result;
import org.epibrote.Run;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.command.ExecutionOptions;
import org.epibrote.internal.command.ModelOptions;
import org.epibrote.internal.command.TableReadingOptions;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Language;

/** The answers that the page waits for as its user types or drags. */
final class LiveRoutes {
  /** What a route takes, and how it answers. */
  record Route(CommandSyntax syntax, Answer answer) {}

  /** Writes the fields of an answer, and gives the warnings that belong with them. */
  interface Answer {
    List<Notice> write(RouteCall call, Language language, Json out);
  }

  private static final Options<Model> MODEL =
      new Options<Model>().input("model", "MODEL").plain("incidence", "", Boolean.class);
  private static final Options<Model> COLUMN =
      new Options<Model>().input("data", "DATA").plain("series", "COLUMN", String.class);
  private static final Options<Void> CODE = new Options<Void>().plain("code", "CODE", String.class);
  private static final CommandSyntax CURVES =
      new CommandSyntax(
          "curves",
          List.of(
              MODEL,
              ModelOptions.CHANGES,
              ModelOptions.SOLVER.without("runs"),
              ExecutionOptions.EXECUTION));
  private static final CommandSyntax POINTS_OF_DATA =
      new CommandSyntax(
          "points", List.of(MODEL, COLUMN, ModelOptions.CHANGES, TableReadingOptions.TABLE));

  static final Map<String, Route> ROUTES =
      Map.of(
          "model", new Route(JobKinds.syntax("check"), LiveRoutes::model),
          "text", new Route(JobKinds.syntax("check"), LiveRoutes::text),
          "curves", new Route(CURVES, LiveRoutes::curves),
          "points", new Route(POINTS_OF_DATA, LiveRoutes::points),
          "explain", new Route(new CommandSyntax("explain", List.of(CODE)), LiveRoutes::explain),
          "endemic", new Route(JobKinds.syntax("analyze"), LiveRoutes::endemic),
          "data", new Route(JobKinds.syntax("data"), LiveRoutes::data));

  /** A model whose own method is random keeps one seed, or its curves would jump at each move. */
  static final Execution EXECUTION = Execution.local().seed(1);

  /** A round 600 steps, about one for each pixel of the chart. */
  private static final int POINTS = 601;

  private LiveRoutes() {}

  private static List<Notice> model(RouteCall call, Language language, Json out) {
    Model model = ModelOptions.load(call);
    out.field("outline", JsonValues.json(model.describe(), language));
    out.field("likelyInfected", model.likelyInfected());
    out.field("diagram", model.diagramSvg(call.locale()).orElse(null));
    out.field("equations", model.equationsHtml(call.locale()));
    return model.advice();
  }

  private static List<Notice> text(RouteCall call, Language language, Json out) {
    out.field("text", ModelOptions.load(call).revisedText());
    return List.of();
  }

  private static List<Notice> curves(RouteCall call, Language language, Json out) {
    Model model = ModelOptions.load(call);
    Run run = model.simulation().run(ExecutionOptions.of(call));
    out.field("seed", JsonValues.json(run, language).get("seed"));
    Run.Curves curves = run.curves(POINTS);
    Map<String, Object> outline = JsonValues.json(model.describe(), language);
    Map<?, ?> time = (Map<?, ?>) Objects.requireNonNull(outline.get("time"));
    out.field("outline", outline);
    Map<String, Object> base =
        call.arguments().has("scenario")
            ? JsonValues.json(model.withoutScenario().describe(), language)
            : outline;
    out.field("base", base.get("parameters"));
    out.field("R0", run.measures().get("R0"));
    out.field("daysPerUnit", Dating.daysIn((String) Objects.requireNonNull(time.get("unit"))));
    if (call.arguments().has("incidence")) {
      Map<String, double[]> incidence = run.incidence(POINTS);
      out.objects(
          "incidence",
          incidence.keySet(),
          name -> out.field("name", name).field("values", incidence.get(name)));
    }
    out.field("times", curves.times()).field("events", curves.events());
    out.objects(
        "curves",
        curves.all(),
        curve ->
            out.field("name", curve.name())
                .field("infected", curve.infected())
                .field("peak", curve.peak())
                .field("peakTime", curve.peakTime())
                .field("values", curve.values()));
    return run.warnings();
  }

  private static List<Notice> points(RouteCall call, Language language, Json out) {
    Data.Points points =
        TableReadingOptions.load("data", call)
            .points(
                ModelOptions.load(call), call.text("series"), call.arguments().has("incidence"));
    out.field("times", points.times()).field("values", points.values());
    out.field("start", points.start().orElse(null));
    return points.warnings();
  }

  private static List<Notice> explain(RouteCall call, Language language, Json out) {
    out.field("explanation", Notice.explain(call.text("code"), language.locale()).orElse(null));
    return List.of();
  }

  private static List<Notice> endemic(RouteCall call, Language language, Json out) {
    AnalysisResult analysis = (AnalysisResult) JobKinds.result(Commands.ANALYZE, call);
    out.objects(
        "equilibria",
        analysis.equilibria(),
        found ->
            out.field("endemic", found.endemic())
                .field("stable", found.stable().orElse(null))
                .field("state", found.state()));
    return analysis.warnings();
  }

  private static List<Notice> data(RouteCall call, Language language, Json out) {
    Result reading = JobKinds.result(Commands.DATA, call);
    JobOutput.view(reading, language, out);
    return reading.warnings();
  }
}
