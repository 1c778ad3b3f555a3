package org.epibrote.internal.command;

import java.util.Arrays;
import java.util.List;
import org.epibrote.AnalysisStudy;
import org.epibrote.ComparisonStudy;
import org.epibrote.Model;
import org.epibrote.Simulation;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Commas;
import org.epibrote.internal.text.Problem;

/** The commands that run, check, analyse or compare models. */
final class ModelCommands {
  private ModelCommands() {}

  /** {@code run}: simulates a model. */
  static ResultCommand<Simulation> run() {
    return new ResultCommand<>(
        ModelCommands::startRun,
        (simulation, call) -> simulation.run(ExecutionOptions.of(call)),
        new Options<Simulation>()
            .input("model", "MODEL")
            .texts("measure", "EXPR", Simulation::measure)
            .number("every", "H", Simulation::every)
            .flag("all", Simulation::allColumns)
            .flag("strata", Simulation::strata)
            .flag("equilibria", Simulation::equilibria)
            .text("phase", "X,Y", ModelCommands::phasePlane)
            .repeatable()
            .value("run-number", "K", Long.class, Simulation::runNumber)
            .needs("seed")
            .plain("data", "FILE", InputFile.class),
        ModelOptions.CHANGES,
        ModelOptions.SOLVER,
        NetworkOptions.NETWORK,
        NetworkOptions.LAYOUT_BUT_SHEET,
        NetworkOptions.SELECTION,
        TableReadingOptions.TABLE,
        ExecutionOptions.EXECUTION);
  }

  private static Simulation startRun(CommandCall call) {
    Simulation simulation = NetworkOptions.loadModel(call).simulation();
    if (call.arguments().has("data")) {
      simulation = simulation.beside(TableReadingOptions.load("data", call));
    }
    return call.use() == CommandCall.Use.JSON_ONLY ? simulation.curvesLater() : simulation;
  }

  private static Simulation phasePlane(Simulation simulation, String typed) {
    List<String> axes = Commas.split(typed);
    if (axes.size() != 2) {
      throw new BadInput(Problem.error("cli.value.plane", typed));
    }
    return simulation.phasePlane(axes.get(0), axes.get(1));
  }

  /** {@code check}: finds a model's errors, and sums it up. */
  static ResultCommand<Model> check() {
    return new ResultCommand<>(
        ModelOptions::load,
        (model, call) -> {
          call.tell(model.advice());
          return model.describe();
        },
        new Options<Model>().input("model", "MODEL"),
        ModelOptions.CHANGES);
  }

  /** {@code analyze}: R0, equilibria and thresholds. */
  static ResultCommand<AnalysisStudy> analyze() {
    return new ResultCommand<>(
        call -> ModelOptions.load(call).analyze(),
        (study, call) -> study.run(),
        new Options<AnalysisStudy>()
            .input("model", "MODEL")
            .text("threshold", "P", AnalysisStudy::threshold)
            .repeatable()
            .number("at", "T", AnalysisStudy::at)
            .number("period", "T", AnalysisStudy::period)
            .list("immunize", "S1,S2", AnalysisStudy::immunize)
            .text("vary", "P=LO..HI", AnalysisStudy::vary),
        ModelOptions.CHANGES);
  }

  /** {@code compare}: scenarios, models or methods side by side. */
  static ResultCommand<ComparisonStudy> compare() {
    return new ResultCommand<>(
        ModelCommands::startCompare,
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<ComparisonStudy>()
            .input("model", "MODEL")
            .repeatable()
            .list("scenarios", "A,B", ComparisonStudy::scenarios)
            .texts("measure", "EXPR", ComparisonStudy::measure)
            .list("method", "NAME", ComparisonStudy::methods)
            .text("cost", "EXPR", ComparisonStudy::cost)
            .text("effect", "EXPR", ComparisonStudy::effect)
            .number("worth", "PRICE", ComparisonStudy::worth)
            .needs("cost")
            .plain("cases", "FILE", InputFile.class),
        TableReadingOptions.TABLE.only("cases", "sheet", "decimal"),
        ModelOptions.CHANGES,
        ModelOptions.SOLVER.without("method"),
        ExecutionOptions.EXECUTION);
  }

  private static ComparisonStudy startCompare(CommandCall call) {
    Model[] models =
        call.arguments().values("model", InputFile.class).stream()
            .map(file -> ModelOptions.load(file, call))
            .toArray(Model[]::new);
    ComparisonStudy study = models[0].compare().with(Arrays.copyOfRange(models, 1, models.length));
    return call.arguments().has("cases")
        ? study.cases(TableReadingOptions.load("cases", call))
        : study;
  }
}
