package org.epibrote.internal.present;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.document.Symbols;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.figure.plot.TickLabels;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Let;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** Puts a model's names, measures and formulas into the words of one language. */
record MeasurePhrases(Model model, Symbols symbols, Language language) {
  /** A longer description is cut at its first comma, and then left out if it is still too long. */
  private static final int LONGEST_DESCRIPTION = 60;

  private static final Pattern QUANTITY =
      Pattern.compile("(?<![\\p{L}\\p{N}_])(\\p{L}[\\p{L}\\p{N}_]*)(?:\\[([^]]*)])?");

  /** A whole exponent. */
  private static final Pattern POWER = Pattern.compile("\\s*\\^\\s*(\\d++)(?![.\\p{L}_^])");

  /** A sign between two things, and not that of an exponent such as 1e+5. */
  private static final Pattern SIGN = Pattern.compile("(?<![\\s(,=])(?<!\\d[eE])\\s*([+·≤≥])\\s*");

  private static final Pattern PROBE =
      Pattern.compile("\\b(peak_time|peak|final|total|at)\\s*\\(((?:[^()]++|\\([^()]*\\))*+)\\)");

  /** A formula in plain text, with subscripts, powers and spaced signs. */
  static String formula(String text, Symbols symbols, Language language) {
    String set =
        QUANTITY
            .matcher(text)
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(
                        symbols.plain(name.group(1))
                            + (name.group(2) == null ? "" : "[" + name.group(2) + "]")));
    set = POWER.matcher(set).replaceAll(power -> TickLabels.raised(power.group(1)));
    set = set.replace("<=", "≤").replace(">=", "≥").replace("*", "·");
    set = SIGN.matcher(set).replaceAll(" $1 ").replaceAll("(?<=\\d)_(?=\\d{3})", "");
    // Beside decimal commas, a list needs semicolons.
    return language.isSpanish()
        ? set.replaceAll(",\\s*(?![^\\[]*])", "; ").replaceAll("(?<=\\d)\\.(?=\\d)", ",")
        : set;
  }

  String formula(String text) {
    return formula(text, symbols, language);
  }

  String series(String header, Optional<Expr> mean) {
    Expr observed = mean.orElse(Algebra.ZERO);
    // As in I + 0.01, where the number only keeps the mean above zero.
    if (Trees.is(observed, Op.ADD)
        && observed.operands().size() == 2
        && observed.operands().get(1) instanceof Expr.Num) {
      observed = observed.operands().get(0);
    }
    if (observed instanceof Expr.Ref ref && !description(ref.toString()).isEmpty()) {
      return labelled(ref.toString());
    }
    return usualFlow(header).map(flow -> flow.in(language)).orElse(header.replace('_', ' '));
  }

  /** What the total of a usual flow counts, after a space; nothing for any other measure. */
  String unit(String measure) {
    Matcher probe = PROBE.matcher(measure.strip());
    return probe.matches()
            && probe.group(1).equals("total")
            && !isCompartment(probe.group(2).strip())
        ? usualFlow(probe.group(2).strip()).map(flow -> " " + flow.in(language)).orElse("")
        : "";
  }

  /** With the article that a sentence needs, or the capital that opens one. */
  String measure(String measure, boolean article, boolean capital) {
    String text = measure.strip();
    Matcher probe = PROBE.matcher(text);
    if (!probe.find()) {
      return text.equals("periodic_R0")
          ? Text.of("report-measure.periodic").in(language)
          : labelled(text);
    }
    boolean opens = probe.start() == 0;
    boolean whole = opens && probe.end() == text.length();
    StringBuilder out = new StringBuilder();
    int from = 0;
    do {
      out.append(formula(text.substring(from, probe.start())));
      out.append(probe(probe.group(1), probe.group(2).strip()));
      from = probe.end();
    } while (probe.find());
    out.append(formula(text.substring(from)));
    String words =
        article && whole ? Text.of("report-measure.the", out).in(language) : out.toString();
    return capital && opens ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words;
  }

  private String probe(String function, String inside) {
    int comma = inside.lastIndexOf(',');
    if (function.equals("at") && comma > 0) {
      String time = inside.substring(comma + 1).strip();
      Text when =
          time.matches("\\d+(\\.\\d+)?")
              ? TimeWords.when(model.heading(), Double.parseDouble(time))
              : Text.of("report-time.when.other", formula(time));
      return Text.of("report-measure.at", noun(inside.substring(0, comma).strip()), when)
          .in(language);
    }

    String key =
        switch (function) {
          case "peak" -> "report-measure.peak";
          case "peak_time" -> "report-measure.peak-time";
          case "total" ->
              isCompartment(inside) ? "report-measure.integral" : "report-measure.total";
          default -> "report-measure.final";
        };
    return Text.of(key, noun(inside)).in(language);
  }

  /** What a quantity counts, or a formula in such words. */
  private String noun(String text) {
    Matcher name = QUANTITY.matcher(text);
    if (!name.matches()) {
      String formula = formula(text);
      return formula.matches("[^-+/ ]*") ? formula : "(" + formula + ")";
    }
    String words = description(name.group(1));
    if (words.isEmpty()) {
      words =
          usualFlow(name.group(1))
              .map(flow -> flow.in(language))
              .orElse(symbols.plain(name.group(1)));
    } else if (isShared(name.group(1), words)) {
      words += " " + symbols.plain(name.group(1));
    }
    return name.group(2) == null ? words : words + " (" + name.group(2) + ")";
  }

  /** Whether another name has the same description, so that the words alone would not tell. */
  private boolean isShared(String name, String words) {
    return model.families().keySet().stream()
        .anyMatch(other -> !other.equals(name) && description(other).equals(words));
  }

  /** Flows have no descriptions, so the names that they usually go by are translated. */
  private static Optional<Text> usualFlow(String name) {
    String word =
        switch (Spelling.folded(name)) {
          case "infection", "infections", "infeccion", "infecciones" -> "infections";
          case "cases", "casos", "incidence", "incidencia" -> "cases";
          case "recovery", "recuperacion" -> "recoveries";
          case "onset" -> "onsets";
          case "waning" -> "waning";
          case "vaccine_waning" -> "vaccine-waning";
          case "vaccination", "vacunacion" -> "vaccinations";
          case "birth", "births", "nacimientos" -> "births";
          case "death", "deaths", "muerte", "muertes" -> "deaths";
          default -> "";
        };
    return word.isEmpty() ? Optional.empty() : Optional.of(Text.of("report-measure.flow." + word));
  }

  String labelled(String name) {
    return labelled(name, Text.literal(description(name)));
  }

  String labelled(String name, Text description) {
    String words = description.in(language);
    return words.isEmpty() || words.equalsIgnoreCase(name)
        ? formula(name)
        : formula(name) + " (" + words + ")";
  }

  private boolean isCompartment(String name) {
    return model.family(name).filter(f -> f.kind() == Expr.Kind.COMPARTMENT).isPresent();
  }

  private String description(String name) {
    Quantity first =
        model.family(name).map(family -> model.quantity(family.members().get(0))).orElse(null);
    Text text =
        first instanceof Compartment compartment
            ? compartment.description()
            : first instanceof Parameter parameter
                ? parameter.description()
                : first instanceof Let let ? let.description() : Text.EMPTY;
    String words = text.in(language);
    words = words.length() > LONGEST_DESCRIPTION ? words.split(", ", 2)[0] : words;
    return words.length() > LONGEST_DESCRIPTION ? "" : words;
  }
}
