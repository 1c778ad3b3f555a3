package org.epibrote.internal.command;

import java.util.Optional;
import org.epibrote.Execution;
import org.epibrote.Model;
import org.epibrote.OptimizationStudy;
import org.epibrote.Result;
import org.epibrote.SensitivityStudy;
import org.epibrote.SweepStudy;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/** The commands that run a model at many values of its parameters. */
final class StudyCommands {
  private static final Options<?>[] SHARED = {
    ModelOptions.CHANGES,
    ModelOptions.SOLVER,
    NetworkOptions.NETWORK,
    NetworkOptions.LAYOUT_BUT_SHEET,
    NetworkOptions.SELECTION,
    ExecutionOptions.EXECUTION
  };

  private StudyCommands() {}

  /** {@code sweep}: measures over a grid, a list or a table of values. */
  static ResultCommand<SweepStudy> sweep() {
    return new ResultCommand<>(
        StudyCommands::startSweep,
        StudyCommands::runSweep,
        new Options<SweepStudy>()
            .input("model", "MODEL")
            .texts("vary", "NAME=VALUES", SweepStudy::vary)
            .texts("measure", "EXPR", SweepStudy::measure)
            .plain("rows", "PATH", String.class)
            .terminalOnly()
            .excludes("csv")
            .plain("cases", "FILE", InputFile.class),
        TableReadingOptions.TABLE.only("cases", "sheet", "decimal"),
        ModelOptions.CHANGES,
        ModelOptions.SOLVER,
        NetworkOptions.NETWORK,
        NetworkOptions.LAYOUT_BUT_SHEET,
        NetworkOptions.SELECTION,
        ExecutionOptions.EXECUTION);
  }

  private static SweepStudy startSweep(CommandCall call) {
    SweepStudy study = NetworkOptions.loadModel(call).sweep();
    return call.arguments().has("cases")
        ? study.cases(TableReadingOptions.load("cases", call))
        : study;
  }

  private static Result runSweep(SweepStudy study, CommandCall call) {
    Execution execution = ExecutionOptions.of(call);
    Optional<String> folder = call.arguments().value("rows", String.class);
    if (folder.isPresent()) {
      return study.writeRows(folder.get(), execution);
    }
    return call.use() == CommandCall.Use.KEPT ? study.run(execution) : study.stream(execution);
  }

  /** {@code sensitivity}: which parameters matter. */
  static ResultCommand<SensitivityStudy> sensitivity() {
    return new ResultCommand<>(
        call -> NetworkOptions.loadModel(call).sensitivity(),
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<SensitivityStudy>()
            .input("model", "MODEL")
            .texts("vary", "NAME=LOW..HIGH", SensitivityStudy::vary)
            .choice("technique", SensitivityStudy.Technique.class, SensitivityStudy::technique)
            .value("samples", "N", Long.class, SensitivityStudy::samples)
            .texts("measure", "EXPR", SensitivityStudy::measure),
        SHARED);
  }

  /** {@code optimize}: the values that make a measure least or greatest. */
  static ResultCommand<OptimizationStudy> optimize() {
    return new ResultCommand<>(
        StudyCommands::startOptimize,
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<OptimizationStudy>()
            .input("model", "MODEL")
            .texts("vary", "NAME=LOW..HIGH", OptimizationStudy::vary)
            .list("control", "NAME", OptimizationStudy::control)
            .number("control-every", "T", OptimizationStudy::controlEvery)
            .plain("minimize", "MEASURE", String.class)
            .excludes("maximize")
            .plain("maximize", "MEASURE", String.class)
            .texts("subject-to", "LIMIT", OptimizationStudy::subjectTo)
            .text("cost", "EXPR", OptimizationStudy::cost)
            .text("effect", "EXPR", OptimizationStudy::effect)
            .value("tries", "N", Long.class, OptimizationStudy::tries)
            .texts("measure", "EXPR", OptimizationStudy::measure),
        SHARED);
  }

  private static OptimizationStudy startOptimize(CommandCall call) {
    Model model = NetworkOptions.loadModel(call);
    return call.arguments()
        .value("minimize", String.class)
        .map(model::minimize)
        .or(() -> call.arguments().value("maximize", String.class).map(model::maximize))
        .orElseThrow(() -> new BadInput(Problem.error("study.nothing.goal")));
  }
}
