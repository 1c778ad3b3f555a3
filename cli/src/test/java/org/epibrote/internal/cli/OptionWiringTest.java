package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.InputException;
import org.epibrote.Model;
import org.epibrote.internal.cli.terminal.CommandLine;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.command.ExecutionOptions;
import org.epibrote.internal.command.ResultCommand;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Option;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.text.BadInput;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every option of every command reaches its request. The cases come from the declarations: each
 * builds the request with and without a made-up value, and compares the two field by field.
 */
class OptionWiringTest {
  /** What a command needs beside its operands. */
  private static final Map<String, List<String>> REQUIRED =
      Map.of("optimize", List.of("--minimize", "R0"), "rt", List.of("--serial-interval", "5,2"));

  private static final List<String> SAMPLES =
      List.of("b", "b=1", "true", "0.25", "700", "2024-01-31", "5,2", "rk4", "I");
  private static final String REFUSAL = "refusal";

  @TempDir static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    Files.writeString(folder.resolve("data"), "t,b\n1,1\n2,2\n");
    Files.copy(folder.resolve("data"), folder.resolve("cases"));
    Files.writeString(folder.resolve("network"), "from,to,weight\na,b,2\nb,c,3\n");
    Files.writeString(folder.resolve("model"), Model.builtIn("sir").text());
  }

  @TestFactory
  List<DynamicTest> everyOptionReachesItsRequest() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Commands entry : Commands.values()) {
      ResultCommand<?> command = entry.declare();
      CommandSyntax syntax = new CommandSyntax(entry.typed(), command.groups());
      for (Options<?> group : syntax.groups()) {
        for (Option option : group.all()) {
          String name = entry.typed() + " " + option.flag();
          if (option.name().equals("threads")) {
            tests.add(DynamicTest.dynamicTest(name, () -> checkExecution(syntax)));
          } else if (group != ExecutionOptions.EXECUTION
              && !option.is(Option.Trait.OPERAND)
              && !option.is(Option.Trait.TERMINAL_ONLY)) {
            tests.add(DynamicTest.dynamicTest(name, () -> check(command, syntax, group, option)));
          }
        }
      }
    }
    return tests;
  }

  /** The seed and the threads are applied together, when the request is carried out. */
  private static void checkExecution(CommandSyntax syntax) {
    List<String> line = base(syntax);
    line.addAll(REQUIRED.getOrDefault(syntax.command(), List.of()));
    line.addAll(List.of("--threads", "0"));
    assertThat(Outcome.of(line.toArray()).refused()).contains("--threads must be from 1");
  }

  private static void check(
      ResultCommand<?> command, CommandSyntax syntax, Options<?> group, Option option) {
    List<String> line = base(syntax);
    List<String> required = REQUIRED.getOrDefault(syntax.command(), List.of());
    if (!required.contains(option.flag()) && !option.name().equals("maximize")) {
      line.addAll(required);
    }
    Stream.concat(option.needs().stream(), Stream.of(group.file()))
        .flatMap(name -> syntax.find(name).stream())
        .filter(other -> !other.is(Option.Trait.OPERAND) && !line.contains(other.flag()))
        .forEach(other -> addSample(command, syntax, other, line));
    Map<String, String> before = fields(command, syntax, line);
    assertThat(fields(command, syntax, line)).as("the same line twice").isEqualTo(before);

    addSample(command, syntax, option, line);
    Map<String, String> after = fields(command, syntax, line);
    assertThat(after).as("the request of %s", line).isNotEqualTo(before);
    // A request may refuse a made-up value, which shows as well that the value reached it.
    assertThat(before.containsKey(REFUSAL) && after.containsKey(REFUSAL))
        .as("%s", before)
        .isFalse();
    Set<String> settings = new TreeSet<>(after.keySet());
    settings.removeAll(before.keySet());
    settings.removeIf(path -> !after.get(path).equals("setting"));
    if (!settings.isEmpty()) {
      assertThat(settings).anyMatch(path -> path.endsWith("." + option.name()));
    }
  }

  private static List<String> base(CommandSyntax syntax) {
    List<String> line = new ArrayList<>(syntax.words());
    syntax.operands().forEach(operand -> line.add(folder.resolve(operand.name()).toString()));
    return line;
  }

  /** Adds the option with a value that the request takes, or else with one that the parser does. */
  private static void addSample(
      ResultCommand<?> command, CommandSyntax syntax, Option option, List<String> line) {
    List<String> samples = SAMPLES;
    if (option.type() == InputFile.class) {
      samples = List.of(folder.resolve(option.name()).toString());
    } else if (option.type().isEnum()) {
      samples = option.choices().subList(1, 2);
    }
    List<String> words =
        samples.stream()
            .filter(text -> parses(syntax, option, text))
            .map(text -> option.flag() + "=" + text)
            .toList();
    Predicate<String> isTaken =
        word ->
            !fields(command, syntax, Stream.concat(line.stream(), Stream.of(word)).toList())
                .containsKey(REFUSAL);
    line.add(words.stream().filter(isTaken).findFirst().orElse(words.get(0)));
  }

  private static boolean parses(CommandSyntax syntax, Option option, String text) {
    try {
      new Arguments(syntax).give(option, text);
      return true;
    } catch (BadInput e) {
      return false;
    }
  }

  private static Map<String, String> fields(
      ResultCommand<?> command, CommandSyntax syntax, List<String> line) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(CommandLine.of(line), nowhere, nowhere);
    terminal.read(syntax);
    Map<String, String> fields = new TreeMap<>();
    try {
      collect("", command.request(terminal), fields);
    } catch (InputException | BadInput e) {
      fields.put(REFUSAL, String.valueOf(e.getMessage()));
    } catch (IllegalAccessException e) {
      throw new LinkageError(line.toString(), e);
    }
    return fields;
  }

  /** All that a request holds, by its path; but of a model only the changes that were asked for. */
  private static void collect(String path, @Nullable Object value, Map<String, String> fields)
      throws IllegalAccessException {
    if (value instanceof ModelSetup setup) {
      collect(path, setup.changes(), fields);
    } else if (value instanceof Settings settings) {
      for (var given : settings.given().entrySet()) {
        fields.put(path + "." + given.getKey(), "setting");
        collect(path + "." + given.getKey() + "=", given.getValue(), fields);
      }
    } else if (value instanceof Optional<?> optional) {
      collect(path, optional.orElse(null), fields);
    } else if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        collect(path + "." + i, items.get(i), fields);
      }
    } else if (value != null
        && !(value instanceof Enum)
        && value.getClass().getName().startsWith("org.epibrote.")) {
      for (Field field : value.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          collect(path + "." + field.getName(), field.get(value), fields);
        }
      }
    } else {
      fields.put(path, Arrays.deepToString(new Object[] {value}));
    }
  }
}
