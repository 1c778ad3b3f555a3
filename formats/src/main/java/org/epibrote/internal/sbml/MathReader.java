package org.epibrote.internal.sbml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.xml.XmlElement;

/** Reads MathML into expressions over SBML's ids, spelling out calls of function definitions. */
final class MathReader {
  /** The function that gives a symbol's rate of change. */
  static final String RATE_OF = "rateOf";

  /** As SBML level 3 fixes it. */
  private static final double AVOGADRO = 6.02214179e23;

  private final Map<String, XmlElement> functions = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final SizeBudget budget = new SizeBudget();

  MathReader(XmlElement model) {
    for (XmlElement function : model.all("listOfFunctionDefinitions", "functionDefinition")) {
      functions.put(function.attribute("id"), function);
    }
  }

  /** The formula of an element, if it has one. */
  Optional<Expr> read(XmlElement holder) {
    return read(holder, Map.of());
  }

  Optional<Expr> read(XmlElement holder, Map<String, Expr> locals) {
    Optional<Expr> formula = content(holder).map(node -> expression(node, locals));
    formula.ifPresent(expr -> budget.spend(expr, holder.place()));
    return formula;
  }

  private static Optional<XmlElement> content(XmlElement holder) {
    return holder.children().stream()
        .filter(child -> child.name().equals("math"))
        .flatMap(math -> math.children().stream())
        .findFirst()
        .map(node -> node.name().equals("semantics") ? child(node, 0) : node);
  }

  private static XmlElement child(XmlElement node, int position) {
    if (position < 0 || position >= node.children().size()) {
      throw node.refusal("exchange.syntax", "<" + node.name() + ">");
    }
    return node.children().get(position);
  }

  private Expr expression(XmlElement node, Map<String, Expr> locals) {
    return switch (node.name()) {
      case "ci" -> locals.getOrDefault(node.text(), new Expr.Name(node.text(), node.place()));
      case "cn" -> Expressions.number(number(node));
      case "apply" -> application(node, locals);
      case "piecewise" -> piecewise(node, locals);
      case "semantics" -> expression(child(node, 0), locals);
      default -> constant(node);
    };
  }

  private static String operator(XmlElement node) {
    return node.name().equals("csymbol")
        ? node.attribute("definitionURL").replace(MathFunctions.SYMBOLS, "")
        : node.name();
  }

  private static Expr constant(XmlElement node) {
    return switch (operator(node)) {
      case "time" -> Algebra.TIME;
      case "avogadro" -> Expressions.number(AVOGADRO);
      case "true" -> Algebra.ONE;
      case "false" -> Algebra.ZERO;
      case "pi" -> Expressions.number(Math.PI);
      case "exponentiale" -> new Expr.Apply(Op.EXP, Algebra.ONE);
      case "infinity" -> Expressions.number(Double.POSITIVE_INFINITY);
      case "notanumber" -> Expressions.number(Double.NaN);
      default -> throw Refusals.unsupported(node.place(), "MathML", "element", operator(node));
    };
  }

  private static double number(XmlElement cn) {
    String[] parts = cn.text().split("\\s+", -1);
    if (!List.of("", "10").contains(cn.attribute("base"))) {
      throw Refusals.unsupported(cn.place(), "MathML", "element", "cn base");
    }
    if (parts.length == 2 && cn.attribute("type").equals("rational")) {
      return cn.number(parts[0]) / cn.number(parts[1]);
    }
    boolean scaled = parts.length == 2 && cn.attribute("type").equals("e-notation");
    return cn.number(scaled ? parts[0] + "e" + parts[1] : cn.text());
  }

  /** MathML lets {@code otherwise} stand anywhere among the pieces. */
  private Expr piecewise(XmlElement node, Map<String, Expr> locals) {
    List<XmlElement> pieces = new ArrayList<>(node.children());
    pieces.sort(Comparator.comparing(part -> part.name().equals("otherwise")));
    Expr result = Expressions.number(Double.NaN);
    for (int i = pieces.size() - 1; i >= 0; i--) {
      XmlElement part = pieces.get(i);
      Expr value = expression(child(part, 0), locals);
      result =
          part.name().equals("otherwise")
              ? value
              : new Expr.Apply(Op.IF, expression(child(part, 1), locals), value, result);
    }
    return result;
  }

  private Expr application(XmlElement node, Map<String, Expr> locals) {
    budget.spend(1, node.place());
    XmlElement head = child(node, 0);
    String operator = operator(head);
    List<Expr> operands = new ArrayList<>();
    Expr qualifier = null;
    for (XmlElement child : node.children().subList(1, node.children().size())) {
      if (child.name().equals("degree") || child.name().equals("logbase")) {
        qualifier = expression(child(child, 0), locals);
      } else {
        operands.add(expression(child, locals));
      }
    }
    if (operator.equals("ci")) {
      return call(head, operands);
    }
    if (qualifier != null && operands.size() == 1 && operator.equals("log")) {
      return Expressions.logarithm(operands.get(0), qualifier);
    }
    if (qualifier != null && operands.size() == 1 && operator.equals("root")) {
      return new Expr.Apply(
          Op.POWER, operands.get(0), new Expr.Apply(Op.DIVIDE, Algebra.ONE, qualifier));
    }
    if (operands.size() == Map.of("delay", 2, RATE_OF, 1).getOrDefault(operator, -1)) {
      return new Expr.Call(operator, operands, node.place());
    }
    Expr result = MathFunctions.of(operator, operands);
    if (result == null) {
      throw Refusals.unsupported(head.place(), "MathML", "operator", operator, operands.size());
    }
    return result;
  }

  private Expr call(XmlElement name, List<Expr> arguments) {
    XmlElement definition = functions.get(name.text());
    XmlElement lambda = definition == null ? null : content(definition).orElse(null);
    if (lambda == null) {
      throw name.refusal("exchange.name", name.text(), "MathML");
    }
    int inputs = lambda.children().size() - 1;
    if (inputs != arguments.size()) {
      throw name.refusal("exchange.syntax.arguments", name.text(), inputs, arguments.size());
    }
    Map<String, Expr> bound = new HashMap<>();
    for (int i = 0; i < inputs; i++) {
      bound.put(child(child(lambda, i), 0).text(), arguments.get(i));
    }
    if (!open.add(name.text())) {
      throw name.refusal("exchange.name.circle", name.text());
    }
    try {
      return expression(child(lambda, inputs), bound);
    } finally {
      open.remove(name.text());
    }
  }
}
