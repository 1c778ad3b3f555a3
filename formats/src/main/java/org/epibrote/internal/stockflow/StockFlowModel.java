package org.epibrote.internal.stockflow;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Translation;
import org.jspecify.annotations.Nullable;

/**
 * A system dynamics model as its file gives it. Expressions hold the file's own names, and calls
 * are known by the key of their function.
 *
 * @param builtins the format's functions, by key
 * @param pinned the keys of constants whose values the reader has built into the variables
 * @param warnings what the reader has found so far
 */
public record StockFlowModel(
    String file,
    EquationDialect dialect,
    String title,
    Clock clock,
    List<Dimension> dimensions,
    List<Variable> variables,
    List<Macro> macros,
    Map<String, Builtin> builtins,
    Set<String> pinned,
    List<Problem> warnings) {

  /** The time settings, which may name constants of the model. */
  public record Clock(
      String unit, Expr start, Expr stop, Expr step, Expr every, Method method, Place place) {}

  /**
   * A subscript range.
   *
   * @param mappings by the key of another range, its elements or subranges that answer to ours
   */
  public record Dimension(
      String name, List<String> elements, Map<String, List<String>> mappings, Place place) {}

  /**
   * A stock, flow, auxiliary or lookup table; which one shows in its definitions.
   *
   * @param dimensions where the format declares them; otherwise they follow from the definitions
   */
  public record Variable(
      String name,
      List<String> dimensions,
      List<Definition> definitions,
      @Nullable Range range,
      String description) {

    public String key() {
      return Syntax.key(name);
    }

    public Place place() {
      return definitions.get(0).place();
    }

    public Variable withDefinitions(List<Definition> others) {
      return new Variable(name, dimensions, others, range, description);
    }

    /** With a new equation for each definition. */
    public Variable map(Function<Definition, Expr> equation) {
      return withDefinitions(
          definitions.stream().map(d -> d.withValue(equation.apply(d))).toList());
    }
  }

  /**
   * The equation of some elements of a variable.
   *
   * @param subscripts each a range or an element
   * @param except the elements to leave out
   * @param value an expression, or a list with an item for each element
   */
  public record Definition(
      List<String> subscripts, List<List<String>> except, Expr value, Place place) {

    public Definition(List<String> subscripts, Expr value, Place place) {
      this(subscripts, List.of(), value, place);
    }

    public Definition ofElement(List<String> cell, Expr own) {
      return new Definition(cell, except, own, place);
    }

    public Definition withValue(Expr other) {
      return new Definition(subscripts, except, other, place);
    }
  }

  /** A function defined by equations. The one that bears its name gives its value. */
  public record Macro(String name, List<String> inputs, List<Variable> variables) {}

  /**
   * The model in our own language. Throws {@code BadInput} with all that cannot be carried over.
   */
  public Translation translate() {
    return new ModelTranslator(this).translation();
  }
}
