package org.epibrote.internal.forecast.member;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** A user's model, with what it observes and what to estimate, as told or else as guessed. */
public record UserModel(
    Model model, OdeSettings solver, Method method, Observation observation, List<Ref> unknowns) {
  /** More unknowns than this cannot be told from one series, so the user must choose. */
  private static final int MAX_GUESSED = 8;

  /** One search from the model's own values and two from across the ranges, at each period. */
  private static final int STARTS = 3;

  /** Counts that vary by about 30 % beyond Poisson noise, as surveillance counts often do. */
  private static final String DEFAULT_OBSERVATION = "cases ~ negbin(count(%s), 10)";

  /**
   * By default the model observes its new infections, and its parameters with a range are unknown.
   */
  public static UserModel of(FitRequest given, OdeSettings solver) {
    Model model = given.model();
    Settings request = given.settings();
    List<Flow> infections = model.flows().stream().filter(flow -> infects(model, flow)).toList();
    boolean guess =
        !request.has(FitRequest.OBSERVE)
            && model.observations().isEmpty()
            && infections.size() == 1
            && infections.get(0).named();
    Settings complete =
        guess
            ? request.with(
                FitRequest.OBSERVE, List.of(DEFAULT_OBSERVATION.formatted(infections.get(0).ref())))
            : request;
    FitRequest asked = new FitRequest(model, complete);
    List<Observation> observed = asked.observed();
    Place file = Place.of(model.heading().file());
    if (observed.size() > 1) {
      throw new BadInput(
          Problem.error("forecast.model.series", observed.size(), words(observed.get(0))).at(file));
    }
    boolean told = request.has(FitRequest.ESTIMATE);
    List<Ref> unknowns =
        told
            ? asked.targets()
            : model.parameters().stream().filter(UserModel::hasRange).map(Parameter::ref).toList();
    if (!told && unknowns.size() > MAX_GUESSED) {
      throw new BadInput(Problem.error("forecast.model.unknowns", unknowns.size()).at(file));
    }
    return new UserModel(model, solver, request.get(FitRequest.METHOD), observed.get(0), unknowns);
  }

  private static boolean infects(Model model, Flow flow) {
    return flow.targets().stream().anyMatch(end -> model.infected().contains(end.compartment()))
        && flow.sources().stream().noneMatch(end -> model.infected().contains(end.compartment()));
  }

  private static boolean hasRange(Parameter parameter) {
    return parameter.range() != null && parameter.range().low() < parameter.range().high();
  }

  /** The model times at which the first periods end. With a unit of its own, a period is one. */
  double[] times(Frequency frequency, int periods) {
    double days = Dating.daysIn(model.heading().timeUnit()).orElse(frequency.days());
    return IntStream.rangeClosed(1, periods)
        .mapToDouble(period -> model.heading().start() + period * frequency.days() / days)
        .toArray();
  }

  FitPlan plan(Observations data) {
    Settings request =
        Settings.NONE.with(FitRequest.STARTS, STARTS).with(FitRequest.METHOD, method);
    return new FitPlan(model, solver, List.of(observation), data, unknowns, List.of(), request);
  }

  /** What was understood, for the user to check. */
  public Text reading() {
    return unknowns.isEmpty()
        ? Text.of("forecast.reading.fixed", words(observation))
        : Text.of("forecast.reading.fitted", words(observation), Text.all(unknowns));
  }

  private static String words(Observation observation) {
    return observation.column()
        + " ~ "
        + Spelling.word(observation.noise())
        + observation.arguments().stream()
            .map(Printer::print)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
