package org.epibrote.internal.vensim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.DataSeries.Filling;
import org.epibrote.internal.stockflow.StockFlowModel;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.StockFlowModel.Variable;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.EquationParser;
import org.epibrote.internal.stockflow.syntax.EquationTokens;
import org.epibrote.internal.stockflow.syntax.EquationTokens.Category;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.Translation;
import org.jspecify.annotations.Nullable;

/** Reads a Vensim model. */
public final class VensimReader {
  private static final String NUMBER =
      "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*";
  private static final Pattern RANGE = Pattern.compile("\\[" + NUMBER + "," + NUMBER + "[,\\]]");

  private final String file;
  private final RangeReader ranges = new RangeReader();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final List<StockFlowModel.Macro> macros = new ArrayList<>();
  private final Map<String, String> units = new HashMap<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final Map<String, String> strings = new HashMap<>();
  private final GetFunctions functions;
  private final OutsideData data;

  /** The keys of the names that equations read. */
  private final Set<String> used = new HashSet<>();

  /** The macro whose equations are being read. */
  private StockFlowModel.@Nullable Macro macro;

  private VensimReader(String file, MdlSettings settings, Function<String, UserFile> files) {
    this.file = file;
    DataFolder folder = new DataFolder(files, settings, warnings::add);
    List<String> datasets = new ArrayList<>(settings.datasets());
    datasets.add(file.replaceFirst(".*[/\\\\]", ""));
    this.functions = new GetFunctions(folder, strings);
    this.data = new OutsideData(functions, new Datasets(folder, datasets), warnings::add);
  }

  /**
   * Throws {@code BadInput} with all that cannot be read or carried over.
   *
   * @param files opens a file by its path from the model's folder
   */
  public static Translation read(String text, String file, Function<String, UserFile> files) {
    MdlText mdl = new MdlText(text, file);
    VensimReader reader = new VensimReader(file, mdl.settings(), files);
    List<MdlText.Entry> entries = mdl.entries();
    entries.forEach(entry -> reader.noteString(entry.equation()));
    Refusals refusals = new Refusals();
    refusals.each(entries, reader::entry);
    refusals.conclude();
    return reader.model(mdl.settings()).translate();
  }

  private StockFlowModel model(MdlSettings settings) {
    List<StockFlowModel.Dimension> dimensions = ranges.dimensions();
    List<Variable> filled = data.fill(variables.values(), dimensions, used);
    variables.clear();
    filled.forEach(variable -> variables.put(variable.key(), variable));
    StockFlowModel.Clock clock = clock(settings.method(file, warnings::add));
    return new StockFlowModel(
        file,
        EquationDialect.VENSIM,
        "",
        clock,
        dimensions,
        List.copyOf(variables.values()),
        macros,
        VensimFunctions.table(),
        Set.of(),
        warnings);
  }

  /** A string may name a file before the line that defines it. */
  private void noteString(EquationTokens in) {
    if (in.isAhead(1, "is") && in.peek(2).category() == Category.STRING) {
      strings.put(Syntax.key(in.peek(0).text()), GetFunctions.unquoted(in.peek(2).text()));
    }
  }

  private void entry(MdlText.Entry entry) {
    EquationTokens in = entry.equation();
    macroBounds(in);
    boolean isGroup =
        in.at("*") || (in.at(":") && Syntax.key(in.peek(1).text()).startsWith("group"));
    if (isGroup || in.at(Category.END)) {
      return;
    }
    EquationTokens.Token name = in.expect(Category.NAME);
    if (in.accept(":")) {
      ranges.declare(name, in, functions);
    } else if (in.accept("<->")) {
      ranges.alias(name, in);
    } else {
      definition(name, in).ifPresent(definition -> add(name.text(), definition, entry));
    }
  }

  private void macroBounds(EquationTokens in) {
    if (in.accept("end of macro")) {
      macro = null;
    }
    if (in.accept("macro")) {
      EquationTokens.Token name = in.expect(Category.NAME);
      List<String> inputs = new ArrayList<>();
      macro = new StockFlowModel.Macro(name.text(), inputs, new ArrayList<>());
      macros.add(macro);
      in.expect("(");
      while (!in.accept(")")) {
        if (in.at(":")) {
          throw Refusals.unsupported(name.place(), name.text(), "macro-outputs");
        }
        inputs.add(in.name());
        in.accept(",");
      }
    }
  }

  /** Empty for reality checks and strings, which take no part in a run. */
  private Optional<Definition> definition(EquationTokens.Token name, EquationTokens in) {
    List<String> subscripts = in.accept("[") ? in.list(in::name, "]") : List.of();
    Filling filling = filling(in, Filling.INTERPOLATE);
    List<List<String>> except = new ArrayList<>();
    for (boolean more = in.accept("except"); more; more = in.accept(",")) {
      in.expect("[");
      except.add(in.list(in::name, "]"));
    }
    filling = filling(in, filling);
    if (in.at("the condition") || in.at("test input") || in.at("is")) {
      return Optional.empty();
    }
    boolean isData = in.at(":=") || in.at(Category.END);
    if (isData && macro != null) {
      throw Refusals.unsupported(name.place(), name.text(), "data");
    }
    Expr value = macro == null ? value(in) : withOuterNames(value(in));
    Expressions.names(value).forEach(read -> used.add(Syntax.key(read)));
    Definition definition = new Definition(subscripts, except, value, name.place());
    if (isData || GetFunctions.kind(value).equals("data")) {
      data.declare(definition, filling);
    }
    return Optional.of(definition);
  }

  private static Filling filling(EquationTokens in, Filling otherwise) {
    for (Filling filling : Filling.values()) {
      if (in.accept(Syntax.key(filling.name()))) {
        return filling;
      }
    }
    return otherwise;
  }

  private static Expr value(EquationTokens in) {
    EquationParser parser = new EquationParser(in, EquationDialect.VENSIM);
    if (in.at(Category.END)) {
      return OutsideData.FROM_DATASET;
    }
    if (in.at("(")) {
      Expr table = in.peek(1).category() == Category.NAME ? parser.atom() : parser.table();
      in.expect(Category.END);
      return table;
    }
    if (in.accept("=") || in.accept("==") || in.accept(":=")) {
      return parser.value();
    }
    throw in.unexpected();
  }

  /** In a macro, a name that ends in {@code $} is one of the model's own. */
  private static Expr withOuterNames(Expr expr) {
    Expr node = Expressions.map(expr, VensimReader::withOuterNames);
    if (node instanceof Expr.Name name && name.name().endsWith("$")) {
      Expr outer = new Expr.Name(withoutSign(name.name()), name.subscripts(), name.place());
      return new Expr.Call(Syntax.OUTER, List.of(outer), name.place());
    }
    return node instanceof Expr.Call call && call.function().endsWith("$")
        ? new Expr.Call(withoutSign(call.function()), call.operands(), call.place())
        : node;
  }

  private static String withoutSign(String name) {
    return name.substring(0, name.length() - 1).strip();
  }

  private void add(String name, Definition definition, MdlText.Entry entry) {
    String key = Syntax.key(name);
    Variable earlier = macro == null ? variables.get(key) : null;
    List<Definition> definitions = earlier == null ? new ArrayList<>() : earlier.definitions();
    definitions.add(definition);
    int bracket = entry.units().indexOf('[');
    String unit = bracket < 0 ? entry.units() : entry.units().substring(0, bracket).strip();
    String description = (entry.comment() + (unit.isEmpty() ? "" : " [" + unit + "]")).strip();
    Variable variable =
        new Variable(name, List.of(), definitions, range(entry.units()), description);
    if (macro != null) {
      macro.variables().add(variable);
    } else if (earlier == null || !description.isEmpty() || variable.range() != null) {
      variables.put(key, variable);
      units.put(key, unit);
    }
  }

  private static @Nullable Range range(String units) {
    Matcher found = RANGE.matcher(units);
    if (!found.find()) {
      return null;
    }
    Range range = new Range(Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2)));
    return range.low() < range.high() ? range : null;
  }

  private StockFlowModel.Clock clock(Method method) {
    String unit =
        Stream.of("final time", "time step", "initial time")
            .map(key -> units.getOrDefault(key, ""))
            .filter(word -> !word.isEmpty())
            .findFirst()
            .orElse("");
    Variable end = variables.get("final time");
    Place place = end == null ? Place.of(file) : end.place();
    Expr stop = control("FINAL TIME");
    Expr step = control("TIME STEP");
    Expr every = variables.containsKey("saveper") ? control("SAVEPER") : step;
    return new StockFlowModel.Clock(
        unit, control("INITIAL TIME"), stop, step, every, method, place);
  }

  /** Takes a time setting out of the variables. */
  private Expr control(String name) {
    Variable variable = variables.remove(Syntax.key(name));
    if (variable == null) {
      throw BadInput.at(Place.of(file), "exchange.file.missing", name);
    }
    if (variable.definitions().size() > 1) {
      throw BadInput.at(variable.definitions().get(1).place(), "exchange.name.twice", name);
    }
    return variable.definitions().get(0).value();
  }
}
