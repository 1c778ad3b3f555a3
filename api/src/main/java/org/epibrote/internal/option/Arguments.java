package org.epibrote.internal.option;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The values that a user gave a command, whether on a command line or in a route's fields. */
public final class Arguments {
  private final CommandSyntax syntax;
  private final Map<Option, List<Object>> values = new HashMap<>();
  private final Map<Option, List<String>> typed = new HashMap<>();

  public Arguments(CommandSyntax syntax) {
    this.syntax = syntax;
  }

  /** Adds a value as it would be typed. */
  public void give(Option option, String text) {
    give(option, text, option.parse(text));
  }

  /** Adds values that need no parsing, with the text that a command line would have for them. */
  public void give(Option option, String text, List<?> parsed) {
    if (typed.containsKey(option) && !option.is(Option.Trait.REPEATABLE)) {
      throw new BadInput(Problem.error("cli.usage.twice", option.text()));
    }
    typed.computeIfAbsent(option, first -> new ArrayList<>()).add(text);
    values.computeIfAbsent(option, first -> new ArrayList<>()).addAll(parsed);
  }

  /** Refuses a missing operand, and options that do not go together. */
  public void check() {
    for (Option operand : syntax.operands()) {
      if (!has(operand) && !operand.is(Option.Trait.OPTIONAL)) {
        throw new BadInput(Problem.error("cli.usage.missing", operand.text()));
      }
    }
    checkOptions();
  }

  /** Refuses options that do not go together. */
  public void checkOptions() {
    for (Option option : syntax.options()) {
      for (String other : option.excludes) {
        if (has(option) && has(other)) {
          throw new BadInput(Problem.error("cli.usage.either", option.text(), Text.setting(other)));
        }
      }
      for (String other : option.needs) {
        if (has(option) && !has(other)) {
          throw new BadInput(Problem.error("cli.usage.needs", option.text(), withLabel(other)));
        }
      }
    }
  }

  /** What to say of each given option that reads this file, if the file itself is not given. */
  public List<Text.Message> withoutFile(String file) {
    List<Text.Message> idle = new ArrayList<>();
    for (Options<?> group : syntax.groups()) {
      for (Option option : group.all()) {
        if (group.file().equals(file) && has(option) && !file.isEmpty() && !has(file)) {
          idle.add(Text.of("cli.usage.needs", option.text(), withLabel(file)));
        }
      }
    }
    return idle;
  }

  /** A warning for each number such as {@code 1.000}, which is a thousand in much of the world. */
  public List<Problem> ambiguousNumbers() {
    List<Problem> warnings = new ArrayList<>();
    for (Option option : syntax.options()) {
      for (String text : typed.getOrDefault(option, List.of())) {
        if (Number.class.isAssignableFrom(option.type())
            && text.endsWith(".000")
            && text.matches("[1-9]\\d{0,2}\\.000")) {
          Problem warning =
              Problem.warning(
                  "lang.number.thousands", text, valuesOf(option).get(0), text.replace('.', '_'));
          warnings.add(warning.at(Place.ofSetting(option.name())));
        }
      }
    }
    return warnings;
  }

  /** The request, changed by each option of the group that was given. */
  public <R> R apply(Options<R> group, R request) {
    R changed = request;
    for (Option option : group.all()) {
      changed = has(option) ? group.apply(option, valuesOf(option), changed) : changed;
    }
    return changed;
  }

  public boolean has(String name) {
    return syntax.find(name).filter(this::has).isPresent();
  }

  /** The values of an operand or an option that the command declares. */
  public <V> List<V> values(String name, Class<V> type) {
    return valuesOf(syntax.find(name).orElseThrow()).stream().map(type::cast).toList();
  }

  public <V> Optional<V> value(String name, Class<V> type) {
    return values(name, type).stream().findFirst();
  }

  /** The value of an operand that cannot be left out. */
  public <V> V operand(String name, Class<V> type) {
    return values(name, type).get(0);
  }

  /** The words of a command line that gives the same values. */
  public List<String> words() {
    List<String> words = new ArrayList<>(syntax.words());
    syntax.operands().forEach(operand -> words.addAll(typed.getOrDefault(operand, List.of())));
    for (Option option : syntax.options()) {
      for (String text : has(option) ? typed.getOrDefault(option, List.of()) : List.<String>of()) {
        words.addAll(option.isSwitch() ? List.of(option.flag()) : List.of(option.flag(), text));
      }
    }
    return words;
  }

  private boolean has(Option option) {
    return values.containsKey(option) && !valuesOf(option).contains(false);
  }

  private List<Object> valuesOf(Option option) {
    return values.getOrDefault(option, List.of());
  }

  private Text withLabel(String name) {
    Option option = syntax.find(name).orElseThrow();
    return Text.of("cli.with-value", option.text(), option.label());
  }
}
