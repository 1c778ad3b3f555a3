package org.epibrote.internal.web;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.epibrote.Execution;
import org.epibrote.Notice;
import org.epibrote.internal.command.CommandCall;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Option;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request, read as the arguments of a command. A field has the name of an option. One
 * that says how to read a file may also stand inside that file's object.
 */
final class RouteCall implements CommandCall {
  private static final String MODEL = "model";

  private final CommandSyntax syntax;
  private final Arguments arguments;
  private final Uploads uploads;
  private final Locale locale;
  private final Execution execution;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  RouteCall(
      CommandSyntax syntax, JsonFields body, Uploads uploads, Locale locale, Execution execution) {
    this.syntax = syntax;
    this.arguments = new Arguments(syntax);
    this.uploads = uploads;
    this.locale = locale;
    this.execution = execution;
    List<Option> options =
        Stream.concat(syntax.operands().stream(), syntax.options().stream()).toList();
    for (String field : body.given()) {
      read(body, field, syntax.find(field).orElse(null), options);
    }
    for (Option operand : syntax.operands()) {
      if (!operand.is(Option.Trait.TERMINAL_ONLY) && !arguments.has(operand.name())) {
        throw JsonFields.wrong(operand.name());
      }
    }
    arguments.checkOptions();
  }

  @Override
  public Arguments arguments() {
    return arguments;
  }

  @Override
  public Use use() {
    return Use.KEPT;
  }

  @Override
  public Locale locale() {
    return locale;
  }

  @Override
  public Execution execution() {
    return execution;
  }

  @Override
  public void tell(List<Notice> more) {
    notices.addAll(more);
  }

  @Override
  public void tell(Problem problem) {
    problems.add(problem);
  }

  /** The text of a field that the route cannot do without. */
  String text(String field) {
    return arguments.value(field, String.class).orElseThrow(() -> JsonFields.wrong(field));
  }

  /** Writes what was told during the call, and then a result's own warnings. */
  void writeWarnings(List<Notice> more, Language language, Json out) {
    List<Notice> all = Stream.concat(notices.stream(), more.stream()).toList();
    out.field(
        "warnings",
        Stream.concat(problems.stream(), JsonValues.notices(all, language).stream()).toList());
  }

  /** Gives a field's values to the option that it names, or else warns of it. */
  private void read(JsonFields from, String field, @Nullable Option option, List<Option> known) {
    if (option == null) {
      tell(
          Spelling.nearest(field, known.stream().map(Option::name).toList())
              .map(near -> Problem.warning("web.field.near", field, near))
              .orElse(Problem.warning("web.field", field)));
    } else if (option.is(Option.Trait.TERMINAL_ONLY)) {
      tell(Problem.warning("web.field.terminal", field));
    } else if (option.type() == InputFile.class) {
      List<JsonFields> files = from.objects(field);
      files.forEach(file -> readFile(option, file, files.size() == 1));
    } else {
      try {
        readValues(option, from, field);
      } catch (BadInput e) {
        throw new BadInput(Problem.error("web.request.value", e.problems().get(0).message()));
      }
    }
  }

  private void readValues(Option option, JsonFields from, String field) {
    if (from.isObject(field) && option.is(Option.Trait.REPEATABLE)) {
      JsonFields pairs = from.object(field);
      for (String name : pairs.names()) {
        String value = pairs.scalar(name);
        if (option.type() == Option.Pair.class) {
          arguments.give(option, name + "=" + value, List.of(new Option.Pair(name, value)));
        } else {
          arguments.give(option, name + "=" + value);
        }
      }
    } else if (option.type().isArray()) {
      arguments.give(option, String.join(",", from.scalars(field)));
    } else {
      from.scalars(field).forEach(text -> arguments.give(option, text));
    }
  }

  /**
   * @param alone whether it is the only file. Options apply to all the files, so one of several can
   *     hold none
   */
  private void readFile(Option option, JsonFields file, boolean alone) {
    boolean model = option.name().equals(MODEL);
    Map<String, byte[]> tables = new HashMap<>();
    if (model) {
      file.objects("tables")
          .forEach(table -> tables.put(table.text("name"), uploads.content(table)));
    }
    byte[] content =
        model && !file.has("id")
            ? file.text("text").getBytes(StandardCharsets.UTF_8)
            : uploads.content(file);
    String name = file.text("name");
    arguments.give(option, name, List.of(new InputFile(name, content, tables)));

    List<String> fields = new ArrayList<>(file.given());
    fields.removeAll(model ? List.of("name", "id", "text", "tables") : List.of("name", "id"));
    List<Option> reading =
        syntax.groups().stream()
            .filter(group -> alone && group.file().equals(option.name()))
            .flatMap(group -> group.all().stream())
            .toList();
    for (String field : fields) {
      Option named = reading.stream().filter(each -> each.hasField(field)).findFirst().orElse(null);
      read(file, field, named, reading);
    }
  }
}
