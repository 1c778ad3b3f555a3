package org.epibrote.internal.translation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Writes statements of the model language in tidy sections, and remembers where each came from. */
public final class ModelDraft {
  private static final int WIDTH = 100;

  /** A remainder this short is not worth a line, and might read as a statement of its own. */
  private static final int SHORTEST_REST = 16;

  /** One end of a flow. */
  public record End(Expr.Name compartment, double count) {}

  private enum Section {
    HEADING,
    INDICES,
    PARAMETERS,
    COMPARTMENTS,
    MARKS,
    LETS,
    FLOWS,
    EQUATIONS,
    EVENTS
  }

  private record Entry(String text, Place origin) {}

  private final String file;
  private final Namer names;
  private final SizeBudget budget = new SizeBudget();
  private final Map<Section, List<Entry>> sections = new EnumMap<>(Section.class);
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final Set<String> infected = new LinkedHashSet<>();
  private final Set<String> continuous = new LinkedHashSet<>();

  /**
   * @param names holds every name that the statements declare
   */
  public ModelDraft(String file, Namer names) {
    this.file = file;
    this.names = names;
  }

  /** Another draft with what this one has so far. */
  public ModelDraft copy() {
    ModelDraft copy = new ModelDraft(file, names);
    sections.forEach((section, entries) -> copy.sections.put(section, new ArrayList<>(entries)));
    copy.warnings.addAll(warnings);
    copy.infected.addAll(infected);
    copy.continuous.addAll(continuous);

    return copy;
  }

  /** Users' words on one line, as they can stand in a string or a comment. */
  public static String oneLine(String words) {
    return words.replaceAll("[\\s\\p{Cc}\\p{Z}]+", " ").strip();
  }

  public void warn(Problem warning) {
    warnings.add(warning);
  }

  public void title(String title) {
    if (!title.isBlank()) {
      add(Section.HEADING, "model " + quoted(title), Place.of(file));
    }
  }

  public void clock(String unit, double start, double end, Place place) {
    String word = Namer.identifier(unit).toLowerCase(Locale.ROOT);
    if (unit.isBlank() || List.of("time", "dimensionless", "dmnl").contains(word)) {
      word = Printer.quote("time units");
    }
    if (List.of("second", "minute", "hour", "day", "week", "month", "year").contains(word)) {
      word += "s";
    }
    add(Section.HEADING, clockStatement(word, start, end), place);
  }

  public static String clockStatement(String unit, double start, double end) {
    String from = start == 0 ? "" : " from " + Numbers.exact(start);
    return "time " + unit + from + " until " + Numbers.exact(end);
  }

  public void solver(Method method, double step, double every, Place place) {
    String settings = " step " + Numbers.exact(step) + " every " + Numbers.exact(every);
    settings += method == Method.EULER ? " discrete" : "";
    add(Section.HEADING, "solver " + method.word() + settings, place);
  }

  /** The strata are names or quoted labels. */
  public void index(String name, List<Expr> strata, Place place) {
    boolean numbered = true;
    for (int i = 0; i < strata.size(); i++) {
      numbered &= strata.get(i) instanceof Expr.Quoted q && q.text().equals(String.valueOf(i + 1));
    }
    String list = String.join(", ", strata.stream().map(Printer::print).toList());
    list = numbered ? "1.." + strata.size() : list;
    add(Section.INDICES, "index " + name + " = " + list, place);
  }

  public void declare(Declaration line) {
    Place place = line.name().place();
    Section section =
        switch (line.kind()) {
          case PARAMETER -> Section.PARAMETERS;
          case COMPARTMENT -> Section.COMPARTMENTS;
          case LET, FLOW -> Section.LETS;
        };
    String keyword =
        section == Section.PARAMETERS
            ? "param "
            : section == Section.LETS ? "let " : "compartment ";
    String text =
        wrapped(keyword + Printer.print(line.name()) + " = " + print(line.value(), place));
    Range range = line.range();
    if (range != null && section == Section.PARAMETERS) {
      text += " in " + Numbers.exact(range.low()) + ".." + Numbers.exact(range.high());
    }
    text += line.description().isBlank() ? "" : " " + quoted(line.description());
    add(section, text, place);
  }

  /** Marks all the strata of a compartment. */
  public void mark(String compartment, CompartmentMarks marks) {
    if (marks.infected()) {
      infected.add(compartment);
    }
    if (marks.continuous()) {
      continuous.add(compartment);
    }
  }

  /**
   * @param flow the flow's name, which may be empty, with its binders; its rate; its description
   */
  public void flow(Declaration flow, List<End> sources, List<End> targets) {
    Place place = flow.name().place();
    if (!flow.description().isBlank()) {
      add(Section.FLOWS, "# " + oneLine(flow.description()), place);
    }
    String label = Printer.print(flow.name());
    String arrow = (side(sources) + " -> " + side(targets)).strip();
    // A line with an arrow starts a statement, so only the rate may be broken.
    String rate = wrapped(print(flow.value(), place));
    add(Section.FLOWS, (label.isEmpty() ? "" : label + ": ") + arrow + " @ " + rate, place);
  }

  public void equation(Expr.Name compartment, Expr rate) {
    String text = Printer.print(compartment) + "' = " + wrapped(print(rate, compartment.place()));
    add(Section.EQUATIONS, text, compartment.place());
  }

  /**
   * @param occasion all that comes before the colon
   */
  public void event(String occasion, Map<String, Expr> assignments, Place place) {
    List<String> actions = new ArrayList<>();
    assignments.forEach((target, value) -> actions.add(target + " = " + print(value, place)));
    add(Section.EVENTS, occasion + ": " + String.join(", ", actions), place);
  }

  /** An expression as it will stand in the text. */
  public String print(Expr expr, Place place) {
    budget.spend(expr, place);
    return Printer.print(names.isTaken("pi") ? withoutPi(expr) : expr);
  }

  /** Where the model has a {@code pi} of its own, the number must be spelt in digits. */
  private static Expr withoutPi(Expr expr) {
    return Algebra.is(expr, Math.PI)
        ? Expressions.name(Numbers.exact(Math.PI))
        : Expressions.map(expr, ModelDraft::withoutPi);
  }

  public Translation finish() {
    if (!sections.containsKey(Section.COMPARTMENTS) && !sections.containsKey(Section.LETS)) {
      if (!sections.containsKey(Section.PARAMETERS)) {
        throw BadInput.at(Place.of(file), "exchange.file.empty");
      }
      // A model needs something to show over time.
      add(Section.LETS, "let " + names.fresh("clock") + " = t", Place.of(file));
    }
    list("infected", infected);
    list("continuous", continuous);
    StringBuilder text = new StringBuilder();
    List<Place> origins = new ArrayList<>();
    for (List<Entry> section : sections.values()) {
      if (!origins.isEmpty()) {
        text.append('\n');
        origins.add(Place.of(file));
      }
      for (Entry entry : section) {
        text.append(entry.text).append('\n');
        entry.text.lines().forEach(line -> origins.add(entry.origin));
      }
    }

    return new Translation(file, text.toString(), text.toString(), origins, List.copyOf(warnings));
  }

  private void list(String keyword, Set<String> compartments) {
    if (!compartments.isEmpty()) {
      add(Section.MARKS, wrapped(keyword + " " + String.join(", ", compartments)), Place.of(file));
    }
  }

  private void add(Section section, String text, Place origin) {
    sections.computeIfAbsent(section, s -> new ArrayList<>()).add(new Entry(text, origin));
  }

  private static String side(List<End> ends) {
    List<String> parts = new ArrayList<>();
    for (End end : ends) {
      String count = end.count == 1 ? "" : Numbers.exact(end.count) + " ";
      parts.add(count + Printer.print(end.compartment));
    }
    return String.join(" + ", parts);
  }

  private static String quoted(String words) {
    String line = oneLine(words);
    return Printer.quote(line.endsWith("\\") ? line + " " : line);
  }

  /** Breaks a long line after commas and operators, where the language lets it go on. */
  private static String wrapped(String line) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    int gap = 0;
    for (int i = 1; i < line.length(); i++) {
      if (i - from > WIDTH && gap > from && line.length() - gap > SHORTEST_REST) {
        out.append(line, from, gap).append("\n    ");
        from = gap + 1;
      }
      if (line.charAt(i) == ' ' && ",+-*/".indexOf(line.charAt(i - 1)) >= 0) {
        gap = i;
      }
    }
    return out.append(line, from, line.length()).toString();
  }
}
