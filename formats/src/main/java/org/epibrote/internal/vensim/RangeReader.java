package org.epibrote.internal.vensim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.StockFlowModel;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.EquationParser;
import org.epibrote.internal.stockflow.syntax.EquationTokens;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;

/** Reads the declarations of subscript ranges, which may name one another in any order. */
final class RangeReader {
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,9})");

  /**
   * @param members elements and other ranges
   * @param mappings by the key of a range; empty where its elements answer to ours in their order
   */
  private record Written(
      String name, List<String> members, Map<String, List<String>> mappings, Place place) {}

  private final Map<String, Written> ranges = new LinkedHashMap<>();
  private final Map<String, String> aliases = new LinkedHashMap<>();
  private final SizeBudget budget = new SizeBudget();

  /** Reads what follows {@code name:}. */
  void declare(EquationTokens.Token name, EquationTokens in, GetFunctions functions) {
    List<String> members = new ArrayList<>();
    do {
      if (in.at(EquationTokens.Category.NAME) && in.isAhead(1, "(")) {
        String function = in.peek(0).text();
        Expr call = new EquationParser(in, EquationDialect.VENSIM).atom();
        if (!GetFunctions.kind(call).equals("subscript")) {
          throw Refusals.unsupported(name.place(), name.text(), "function", function);
        }
        members.addAll(functions.subscript((Expr.Call) call));
      } else {
        members.addAll(in.accept("(") ? sequence(in) : List.of(in.name()));
      }
    } while (in.accept(","));
    Map<String, List<String>> mappings = new LinkedHashMap<>();
    for (boolean more = in.accept("->"); more; more = in.accept(",")) {
      boolean listed = in.accept("(");
      String target = Syntax.key(in.name());
      mappings.put(target, listed && in.accept(":") ? in.list(in::name, ")") : List.of());
    }
    in.expect(EquationTokens.Category.END);
    add(new Written(name.text(), members, mappings, name.place()));
  }

  /** Reads what follows {@code name <->}. */
  void alias(EquationTokens.Token name, EquationTokens in) {
    String other = in.name();
    in.expect(EquationTokens.Category.END);
    aliases.put(Syntax.key(name.text()), Syntax.key(other));
    add(new Written(name.text(), List.of(other), new LinkedHashMap<>(), name.place()));
  }

  private void add(Written range) {
    if (ranges.put(Syntax.key(range.name), range) != null) {
      throw BadInput.at(range.place, "exchange.name.twice", range.name);
    }
  }

  /** {@code (age1 - age18)}. */
  private List<String> sequence(EquationTokens in) {
    Matcher first = NUMBERED.matcher(in.name());
    in.expect("-");
    Matcher last = NUMBERED.matcher(in.peek(0).text());
    if (!first.matches() || !last.matches() || !first.group(1).equalsIgnoreCase(last.group(1))) {
      throw in.unexpected();
    }
    int from = Integer.parseInt(first.group(2));
    int to = Integer.parseInt(last.group(2));
    if (to < from) {
      throw in.unexpected();
    }
    budget.spend(to - from, in.next().place());
    in.expect(")");
    return IntStream.rangeClosed(from, to).mapToObj(i -> first.group(1) + i).toList();
  }

  List<StockFlowModel.Dimension> dimensions() {
    aliases.forEach(this::map);
    aliases.forEach((alias, original) -> map(original, alias));
    List<StockFlowModel.Dimension> dimensions = new ArrayList<>();
    for (Written range : ranges.values()) {
      Map<String, List<String>> mappings = new LinkedHashMap<>();
      range.mappings.forEach(
          (target, order) ->
              mappings.put(target, order.isEmpty() ? elements(target, new HashSet<>()) : order));
      dimensions.add(
          new StockFlowModel.Dimension(
              range.name, elements(range.name, new HashSet<>()), mappings, range.place));
    }
    return dimensions;
  }

  private void map(String from, String to) {
    Written range = ranges.get(from);
    if (range != null) {
      range.mappings.putIfAbsent(to, List.of());
    }
  }

  private List<String> elements(String name, Set<String> seen) {
    Written range = ranges.get(Syntax.key(name));
    if (range == null) {
      return List.of(name);
    }
    if (!seen.add(range.name)) {
      throw BadInput.at(range.place, "exchange.name.circle", range.name);
    }
    budget.spend(range.members.size(), range.place);
    List<String> elements = new ArrayList<>();
    range.members.forEach(member -> elements.addAll(elements(member, seen)));
    return elements;
  }
}
