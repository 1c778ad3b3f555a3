package org.epibrote.internal.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.ImmunizationResult;
import org.epibrote.ImmunizationStudy;
import org.epibrote.Result;
import org.epibrote.VulnerabilityStudy;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/** The commands that study contact networks. */
final class NetworkCommands {
  private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.([^:]+)(?::(\\d{1,5}))?");

  /** How many coverages a range gives if it does not say: as many as the default has. */
  private static final int DEFAULT_COUNT = 7;

  /** How the infectious period ends. */
  enum Recovery {
    FIXED,
    GEOMETRIC
  }

  private NetworkCommands() {}

  /** {@code network stats}: the structure and epidemic threshold of contact networks. */
  static ResultCommand<VulnerabilityStudy> stats() {
    return new ResultCommand<>(
        call -> NetworkOptions.load(call).vulnerability(),
        (study, call) -> study.run(ExecutionOptions.of(call)),
        new Options<VulnerabilityStudy>()
            .input("network", "FILE")
            .repeatable()
            .flag("exact", VulnerabilityStudy::exact)
            .whole("days", "N", VulnerabilityStudy::days)
            .choice(
                "duration",
                Recovery.class,
                (study, kind) -> kind == Recovery.FIXED ? study : study.geometric()),
        NetworkOptions.LAYOUT,
        NetworkOptions.SELECTION,
        ExecutionOptions.EXECUTION);
  }

  /** {@code network immunize}: compares strategies for whom to immunise. */
  static ResultCommand<ImmunizationStudy> immunize() {
    return new ResultCommand<>(
        NetworkCommands::startImmunize,
        NetworkCommands::runImmunize,
        new Options<ImmunizationStudy>()
            .input("network", "FILE")
            .repeatable()
            .number("r0", "X", ImmunizationStudy::r0)
            .excludes("beta")
            .number("beta", "P", ImmunizationStudy::beta)
            .list("strategy", "A,B", ImmunizationStudy::strategies)
            .value("coverage", "SHARES", double[].class, ImmunizationStudy::coverages)
            .parsedBy(NetworkCommands::coverages)
            .value("uptake", "SHARE", Double.class, ImmunizationStudy::uptake)
            .parsedBy(NetworkCommands::oneShare)
            .value("efficacy", "SHARE", Double.class, ImmunizationStudy::efficacy)
            .parsedBy(NetworkCommands::oneShare)
            .whole("runs", "N", ImmunizationStudy::runs)
            .plain("list", "FILE", Path.class)
            .whole("days", "N", ImmunizationStudy::days)
            .choice(
                "duration",
                Recovery.class,
                (study, kind) -> kind == Recovery.FIXED ? study : study.geometric()),
        NetworkOptions.LAYOUT,
        NetworkOptions.SELECTION,
        ExecutionOptions.EXECUTION);
  }

  private static ImmunizationStudy startImmunize(CommandCall call) {
    for (Path list : call.arguments().values("list", Path.class)) {
      List<InputFile> inputs = call.arguments().values("network", InputFile.class);
      AtomicFile.protect(inputs.stream().map(InputFile::path).toList(), list);
      AtomicFile.checkFolderOf(list);
    }
    return NetworkOptions.load(call).immunization();
  }

  private static Result runImmunize(ImmunizationStudy study, CommandCall call) {
    ImmunizationResult result = study.run(ExecutionOptions.of(call));
    for (Path list : call.arguments().values("list", Path.class)) {
      result.writePriorities(list);
      call.tell(Problem.note("netcli.listed", result.best(), list));
    }
    return result;
  }

  /**
   * Reads {@code 0..0.3:7} or {@code 0,0.1,20%}, in decimals so that 0.15 is written back as such.
   */
  private static double[] coverages(String text) {
    try {
      Matcher range = RANGE.matcher(text.strip());
      if (!range.matches()) {
        return Stream.of(text.split(",", -1))
            .mapToDouble(word -> share(word).doubleValue())
            .toArray();
      }
      BigDecimal low = share(range.group(1));
      BigDecimal width = share(range.group(2)).subtract(low, MathContext.DECIMAL64);
      int count = range.group(3) == null ? DEFAULT_COUNT : Integer.parseInt(range.group(3));
      BigDecimal gaps = BigDecimal.valueOf(count - 1L);
      return IntStream.range(0, count)
          .mapToObj(i -> width.multiply(BigDecimal.valueOf(i)).divide(gaps, MathContext.DECIMAL64))
          .mapToDouble(step -> low.add(step, MathContext.DECIMAL64).doubleValue())
          .toArray();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInput(Problem.error("network.value.coverage-text", text));
    }
  }

  private static Double oneShare(String text) {
    try {
      return share(text.replace(',', '.')).doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInput(Problem.error("network.value.share", text));
    }
  }

  private static BigDecimal share(String word) {
    BigDecimal number = new BigDecimal(word.replaceFirst("%\\s*$", "").strip());
    return word.contains("%") ? number.scaleByPowerOfTen(-2) : number;
  }
}
