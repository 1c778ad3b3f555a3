package org.epibrote.internal.command;

import org.epibrote.Data;
import org.epibrote.FilterStudy;
import org.epibrote.FitStudy;
import org.epibrote.internal.option.Options;

/** The commands that read observations, and set a model against them. */
final class FitCommands {
  private FitCommands() {}

  /** {@code data}: shows how a table is understood. */
  static ResultCommand<Data> data() {
    return new ResultCommand<>(
        call -> TableReadingOptions.load("data", call),
        (data, call) -> data.describe(),
        new Options<Data>().input("data", "FILE"),
        TableReadingOptions.TABLE);
  }

  /** {@code fit}: estimates a model's parameters from data. */
  static ResultCommand<FitStudy> fit() {
    return new ResultCommand<>(
        FitCommands::startFit,
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<FitStudy>()
            .input("model", "MODEL")
            .input("data", "DATA")
            .texts("estimate", "b,k", FitStudy::estimate)
            .texts("observe", "'NAME ~ …'", FitStudy::observe)
            .texts("measure", "EXPR", FitStudy::measure)
            .whole("starts", "N", FitStudy::starts)
            .whole("mcmc", "N", FitStudy::mcmc)
            .plain("forecast", "T", Double.class)
            .plain("under", "SCENARIO", String.class)
            .commas()
            .needs("forecast"),
        TableReadingOptions.TABLE,
        ModelOptions.CHANGES,
        ModelOptions.SOLVER.without("runs"),
        ExecutionOptions.EXECUTION);
  }

  private static FitStudy startFit(CommandCall call) {
    FitStudy study = ModelOptions.load(call).fit(TableReadingOptions.load("data", call));
    String[] scenarios = call.arguments().values("under", String.class).toArray(new String[0]);
    return call.arguments()
        .value("forecast", Double.class)
        .map(span -> study.forecast(span, scenarios))
        .orElse(study);
  }

  /** {@code filter}: follows the hidden state of a model with chance in it through data. */
  static ResultCommand<FilterStudy> filter() {
    return new ResultCommand<>(
        call -> ModelOptions.load(call).filter(TableReadingOptions.load("data", call)),
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<FilterStudy>()
            .input("model", "MODEL")
            .input("data", "DATA")
            .whole("particles", "N", FilterStudy::particles)
            .texts("observe", "'NAME ~ …'", FilterStudy::observe),
        TableReadingOptions.TABLE,
        ModelOptions.CHANGES,
        ModelOptions.SOLVER.without("runs"),
        ExecutionOptions.EXECUTION);
  }
}
