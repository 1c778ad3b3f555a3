package org.epibrote.internal.xmile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * The main model, or one use of a model as a module. All their variables go into one model, where a
 * module's have its name in front of theirs.
 */
final class Namespace {
  /** A variable, and the module that it is in. */
  record Member(Namespace home, XmlElement element) {
    String name() {
      return home.prefix + XmileEquations.name(element);
    }

    String key() {
      return Syntax.key(name());
    }
  }

  final XmlElement model;
  private final @Nullable Namespace parent;
  private final String prefix;
  private final Map<String, Member> variables = new HashMap<>();
  private final Map<String, Namespace> modules = new LinkedHashMap<>();

  /** The inputs, by key, and the variables that they are connected to. */
  private final Map<String, Member> inputs = new HashMap<>();

  Namespace(XmlElement model, @Nullable Namespace parent, String name) {
    this.model = model;
    this.parent = parent;
    this.prefix = parent == null ? "" : parent.prefix + name + ".";
    if (parent != null && parent.modules.put(Syntax.key(name), this) != null) {
      throw BadInput.at(model.place(), "exchange.name.twice", name);
    }
  }

  Member add(XmlElement variable) {
    Member member = new Member(this, variable);
    variables.put(XmileEquations.key(variable), member);
    return member;
  }

  boolean isWithin(XmlElement other) {
    return model == other || (parent != null && parent.isWithin(other));
  }

  /**
   * Applies a {@code connect} of this module. A bare name is the module's own on the receiving
   * side, and its parent's on the giving side.
   */
  void connect(XmlElement link) {
    Namespace outer = Objects.requireNonNull(parent);
    String to = link.attribute("to").replace("\"", "");
    String from = link.attribute("from").replace("\"", "");
    if (from.isEmpty()) {
      return;
    }
    Member own = variables.get(Syntax.key(XmileEquations.name(to)));
    Member input = own != null ? own : outer.find(XmileEquations.name(to));
    Member source = outer.find(XmileEquations.name(from));
    if (input == null || source == null) {
      throw link.refusal("exchange.name", input == null ? to : from, "<connect>");
    }
    input.home.inputs.put(XmileEquations.key(input.element), source);
  }

  /** The variable that gives a connected input its value; any other variable is its own source. */
  static Member source(Member variable) {
    Set<String> seen = new HashSet<>();
    Member source = variable;
    for (Member next = variable;
        next != null;
        next = source.home.inputs.get(XmileEquations.key(source.element))) {
      source = next;
      if (!seen.add(source.name())) {
        throw variable.element.refusal("exchange.name.circle", variable.name());
      }
    }
    return source;
  }

  /**
   * The variable that a name means here. A leading dot starts from the main model. Stella names a
   * module without those around it, so one that is not on the way up is sought everywhere.
   */
  @Nullable Member find(String name) {
    Member own = variables.get(Syntax.key(name));
    if (own != null || !name.contains(".")) {
      return own;
    }
    Namespace level = this;
    for (; level.parent != null; level = level.parent) {
      Member found = name.startsWith(".") ? null : level.below(name);
      if (found != null) {
        return found;
      }
    }
    Member found = level.below(name.startsWith(".") ? name.substring(1) : name);
    List<Member> elsewhere = found != null ? List.of(found) : level.anywhere(name).toList();
    return elsewhere.size() == 1 ? elsewhere.get(0) : null;
  }

  private @Nullable Member below(String path) {
    int dot = path.indexOf('.');
    Namespace module = dot < 0 ? null : modules.get(Syntax.key(path.substring(0, dot)));
    return module == null ? variables.get(Syntax.key(path)) : module.below(path.substring(dot + 1));
  }

  private Stream<Member> anywhere(String path) {
    return Stream.concat(
        Stream.ofNullable(below(path)), modules.values().stream().flatMap(m -> m.anywhere(path)));
  }

  /** A flow of a stock, under the name of the flow itself if it is another module's. */
  String flow(String name) {
    Member member = find(name);
    return member == null ? prefix + name : source(member).name();
  }

  /**
   * An expression with its variables under their full names.
   *
   * @param labels the keys of dimensions and their elements, which come first in a subscript
   */
  Expr resolved(Expr expr, Set<String> labels) {
    if (parent == null && modules.isEmpty()) {
      return expr;
    }
    Predicate<Expr> isLabel =
        e ->
            expr instanceof Expr.Name
                && e instanceof Expr.Name s
                && labels.contains(Syntax.key(s.name()));
    Expr node = Expressions.map(expr, e -> isLabel.test(e) ? e : resolved(e, labels));
    if (node instanceof Expr.Name name) {
      Member member = find(name.name());
      return member == null
          ? node
          : new Expr.Name(fullName(member), name.subscripts(), name.place());
    }
    Member table = node instanceof Expr.Call call ? find(call.function()) : null;
    return table != null && isTable(source(table).element) && node instanceof Expr.Call call
        ? new Expr.Call(Syntax.key(source(table).name()), call.operands(), call.place())
        : node;
  }

  /** An input has a value of its own, which can be set, but it has no points of its own. */
  private static String fullName(Member member) {
    Member source = source(member);
    return (isTable(source.element) ? source : member).name();
  }

  private static boolean isTable(XmlElement variable) {
    return variable.name().equals("gf") || variable.first("gf").isPresent();
  }
}
