package org.epibrote.internal.command;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.Counts;
import org.epibrote.Data;
import org.epibrote.ForecastStudy;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.Problem;

/** The commands that work on counts of cases, and need no model. */
final class SurveillanceCommands {
  /** There is no model, so none starts. */
  private static final Options<Data> TABLE = TableReadingOptions.TABLE.without("start");

  private static final Options<Counts> COUNTS =
      new Options<Counts>()
          .text("serial-interval", "MEAN,SD|DISEASE", SurveillanceCommands::serialInterval)
          .whole("window", "DAYS", Counts::window)
          .needs("serial-interval")
          .text("by", "COLUMN", Counts::by)
          .whole("incomplete", "N", Counts::incomplete)
          .text("report-date", "COLUMN", Counts::reportDate)
          .flag("absent-as-zero", Counts::absentAsZero);

  private SurveillanceCommands() {}

  /** {@code rt}: the reproduction number through time, from counts of cases alone. */
  static ResultCommand<Counts> rt() {
    return new ResultCommand<>(
        SurveillanceCommands::load,
        (counts, call) -> counts.rt(ExecutionOptions.of(call)),
        new Options<Counts>().input("data", "DATA"),
        COUNTS,
        TABLE,
        ExecutionOptions.EXECUTION);
  }

  /**
   * {@code forecast}: the coming counts of cases, with the forecaster's record on the past ones.
   */
  static ResultCommand<ForecastStudy> forecast() {
    return new ResultCommand<>(
        SurveillanceCommands::startForecast,
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<ForecastStudy>()
            .input("data", "DATA")
            .whole("ahead", "N", ForecastStudy::ahead)
            .flag("backtest", ForecastStudy::backtest)
            .plain("model", "FILE", InputFile.class)
            .texts("estimate", "b,k", ForecastStudy::estimate)
            .needs("model")
            .text("observe", "'NAME ~ …'", ForecastStudy::observe)
            .needs("model"),
        ModelOptions.CHANGES.without("until"),
        ModelOptions.SOLVER.only("model", "method"),
        COUNTS,
        TABLE,
        ExecutionOptions.EXECUTION);
  }

  private static ForecastStudy startForecast(CommandCall call) {
    ForecastStudy study = load(call).forecast();
    return call.arguments()
        .value("model", InputFile.class)
        .map(file -> study.model(ModelOptions.load(file, call)))
        .orElse(study);
  }

  /** The counts in the operand {@code data}, with all these options applied. */
  private static Counts load(CommandCall call) {
    call.arguments()
        .value("serial-interval", String.class)
        .ifPresent(typed -> warnOfDecimalComma(typed, call));
    return call.arguments().apply(COUNTS, TableReadingOptions.load("data", call).counts());
  }

  /** A deviation above the mean is rare, so {@code 4,7} more likely means 4.7 days. */
  private static void warnOfDecimalComma(String typed, CommandCall call) {
    Matcher both = Pattern.compile("(\\d{1,3}),(\\d{1,3})").matcher(typed.strip());
    if (both.matches() && Integer.parseInt(both.group(2)) > Integer.parseInt(both.group(1))) {
      call.tell(Problem.warning("rt.interval.comma", typed, both.group(1), both.group(2)));
    }
  }

  private static Counts serialInterval(Counts counts, String typed) {
    String number = "\\s*(-?\\d*\\.?\\d+)\\s*";
    // Decimal commas need a semicolon between the two numbers.
    String text = typed.contains(";") ? typed.replace(',', '.').replace(';', ',') : typed;
    Matcher both = Pattern.compile(number + "," + number).matcher(text);
    return both.matches()
        ? counts.serialInterval(
            Double.parseDouble(both.group(1)), Double.parseDouble(both.group(2)))
        : counts.serialInterval(typed);
  }
}
