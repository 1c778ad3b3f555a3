package org.epibrote.internal.fit.likelihood;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.analysis.R0Measures;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Commas;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** What a user asks of a fit, as typed, and its reading against the model. */
public record FitRequest(Model model, Settings settings) {
  /** Lists of names, with commas. */
  public static final Setting<List<String>> ESTIMATE = new Setting<>("estimate", List.of());

  /** What would follow {@code observe}. If there are any, they replace the model's own. */
  public static final Setting<List<String>> OBSERVE = new Setting<>("observe", List.of());

  /** How many searches to make. */
  public static final Setting<Integer> STARTS = new Setting<>("starts", 6);

  /** How many draws to take from the posterior. */
  public static final Setting<Integer> MCMC = new Setting<>("mcmc", 0);

  /** How far to forecast beyond the last row. */
  public static final Setting<Double> FORECAST = new Setting<>("forecast", 0.0);

  /** Scenarios to project, beside the fitted model's own future. */
  public static final Setting<List<String>> UNDER = new Setting<>("under", List.of());

  /** The user's method. A random one puts chance into the flows. */
  public static final Setting<Method> METHOD = new Setting<>("method", Method.AUTO);

  /** How many particles a filter has; 0 to leave that to it. */
  public static final Setting<Integer> PARTICLES = new Setting<>("particles", 0);

  private static final String R0 = "R0";

  /** For a model that is run by this method. */
  public FitRequest(Model model, Method method, Settings settings) {
    this(model, settings.with(METHOD, method));
  }

  /** Whether chance touches more than the bands of the figures. */
  public boolean isRandom() {
    return settings.has(MCMC) || settings.has(FORECAST);
  }

  /** The request with its names resolved, for data that hold the {@link #columns}. */
  public FitPlan plan(OdeSettings solver, Observations data) {
    List<Ref> targets = targets();
    return new FitPlan(model, solver, observed(), data, targets, derived(targets), settings);
  }

  /** The same with nothing to estimate, for a filter at the model's own values. */
  public FitPlan planWithoutUnknowns(OdeSettings solver, Observations data) {
    return new FitPlan(model, solver, observed(), data, List.of(), List.of(), settings);
  }

  /** The names of the series to read. */
  public List<String> columns() {
    return observed().stream().map(Observation::column).toList();
  }

  /** Refuses what can be refused without the data. */
  public void check() {
    observed();
    targets();
  }

  /** The columns that count passages over each row's period. */
  public List<String> counted() {
    return observed().stream().filter(FitPlan::counts).map(Observation::column).toList();
  }

  /** What the data observe: the lines that were given, or else the model's own. */
  public List<Observation> observed() {
    Map<String, Observation> byColumn = new LinkedHashMap<>();
    for (String text : settings.get(OBSERVE)) {
      Observation one = new SnippetReader(model, OBSERVE.origin(), text).observation();
      if (byColumn.put(one.column(), one) != null) {
        throw new BadInput(Problem.error("fit.observe.twice", one.column()));
      }
    }
    if (byColumn.isEmpty() && model.observations().isEmpty()) {
      String example =
          model.flows().stream()
              .filter(Flow::named)
              .map(flow -> "count(" + flow.ref().symbol().name() + ")")
              .findFirst()
              .orElse("I");
      throw new BadInput(
          Problem.error("fit.observe", example).at(Place.of(model.heading().file())));
    }
    return byColumn.isEmpty() ? model.observations() : List.copyOf(byColumn.values());
  }

  /** What to estimate; at least one thing. */
  public List<Ref> targets() {
    List<Ref> targets =
        settings.get(ESTIMATE).stream()
            .flatMap(list -> Commas.split(list).stream())
            .filter(name -> !name.isBlank())
            .flatMap(name -> new SnippetReader(model, ESTIMATE.origin(), name).targets().stream())
            .distinct()
            .toList();
    if (targets.isEmpty()) {
      List<String> names =
          model.parameters().stream().map(p -> p.ref().symbol().name()).distinct().toList();
      throw new BadInput(
          Problem.error(
              "fit.estimate", String.join(",", names.subList(0, Math.min(2, names.size())))));
    }
    return targets;
  }

  /** R0 if the model has one and it is not itself estimated, then the user's measures. */
  private List<Measures> derived(List<Ref> targets) {

    Set<String> texts = new LinkedHashSet<>();
    if (model.family(R0).isPresent()
        || (!model.infected().isEmpty() && R0Measures.whyNoR0(model).isEmpty())) {
      texts.add(R0);
    }
    texts.addAll(settings.get(Measures.MEASURE));
    targets.forEach(target -> texts.remove(target.toString()));
    return texts.stream()
        .map(
            text ->
                Measures.read(
                    model,
                    Measures.MEASURE.origin(),
                    List.of(text),
                    name -> R0Measures.number(model, name)))
        .toList();
  }
}
