package org.epibrote.internal.document.html;

import java.util.List;
import java.util.stream.Collectors;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.layout.EquationLines;
import org.epibrote.internal.document.layout.FormulaBreaker;
import org.epibrote.internal.document.layout.Typesetter;
import org.epibrote.internal.text.Language;

/** Formulas as MathML Core, which browsers set without scripts. */
public record MathMl(Language language) {
  /** In ems: the width of a printed page, and of a formula in a table. */
  private static final double PAGE = 42;

  private static final double WIDEST_INLINE = 14;

  private static final String DISPLAY = "<math displaystyle=\"true\" style=\"margin:.3em 0\">";

  /** A formula within a line of text. A long one is several elements, so that the line can wrap. */
  public String inline(Notation formula) {
    return pieces(formula, "<math>", WIDEST_INLINE);
  }

  /**
   * Equations aligned on their equals signs, as a fragment of HTML that carries its own styles and
   * wraps to the width that it is given.
   */
  public String equations(List<Block.Equality> lines) {
    StringBuilder out =
        new StringBuilder(
            "<div class=\"equations\" style=\"display:grid;grid-template-columns:auto auto;"
                + "justify-content:safe center;align-items:baseline;row-gap:.3em;"
                + "overflow:auto hidden;padding:.2em 0\">\n");
    double indent = EquationLines.indent(lines, measure(), PAGE);
    for (Block.Equality line : lines) {
      Cancellation.check();
      Notation left = Notation.row(line.left(), Notation.relation("="));
      String right = pieces(line.right(), DISPLAY, PAGE - indent - 3);
      if (indent > 0) {
        out.append("<div style=\"text-align:right\">" + DISPLAY + element(left) + "</math></div>");
        out.append("<div>" + right + "</div>\n");
      } else {
        out.append("<div style=\"grid-column:1/3;padding-left:2em;text-indent:-2em\">");
        out.append(DISPLAY + element(left) + "</math><wbr>" + right + "</div>\n");
      }
    }
    return out.append("</div>\n").toString();
  }

  private String pieces(Notation formula, String opening, double room) {
    return FormulaBreaker.of(formula, measure(), room).stream()
        .map(piece -> opening + element(piece) + "</math>")
        .collect(Collectors.joining("<wbr>"));
  }

  private Typesetter measure() {
    return new Typesetter(language, 1, true);
  }

  private String element(Notation notation) {
    if (notation instanceof Notation.Variable variable) {
      return tag("mi", Markup.escape(variable.name()));
    }
    if (notation instanceof Notation.Words words) {
      return tag("mtext", Markup.escape(words.text().in(language)));
    }
    if (notation instanceof Notation.Digits digits) {
      return tag("mn", digits.in(language));
    }
    if (notation instanceof Notation.Sign sign) {
      return sign(sign);
    }
    if (notation instanceof Notation.Gap gap) {
      return "<mspace width=\"" + gap.ems() + "em\"></mspace>";
    }
    if (notation instanceof Notation.Row row) {
      return row.items().size() == 1 ? element(row.items().get(0)) : tag("mrow", each(row.items()));
    }
    return structure(notation);
  }

  private String structure(Notation notation) {
    if (notation instanceof Notation.Fraction fraction) {
      return tag("mfrac", element(fraction.numerator()) + element(fraction.denominator()));
    }
    if (notation instanceof Notation.Scripts scripts) {
      String below = scripts.below() == null ? "" : element(scripts.below());
      String above = scripts.above() == null ? "" : element(scripts.above());
      String name = above.isEmpty() ? "msub" : below.isEmpty() ? "msup" : "msubsup";
      return tag(name, element(scripts.base()) + below + above);
    }
    if (notation instanceof Notation.Root root) {
      return tag("msqrt", element(root.radicand()));
    }
    if (notation instanceof Notation.Fenced fenced) {
      return tag(
          "mrow",
          bracket(fenced.fence().left(), fenced)
              + element(fenced.body())
              + bracket(fenced.fence().right(), fenced));
    }
    if (notation instanceof Notation.Summation sum) {
      return tag("munder", tag("mo", "∑") + element(sum.range()));
    }
    Notation.Matrix matrix = (Notation.Matrix) notation;
    String cell = matrix.centred() ? "<mtd>" : "<mtd style=\"text-align:left\">";
    StringBuilder rows = new StringBuilder();
    for (List<Notation> cells : matrix.rows()) {
      rows.append("<mtr>");
      cells.forEach(item -> rows.append(cell).append(element(item)).append("</mtd>"));
      rows.append("</mtr>");
    }
    return tag("mtable", rows.toString());
  }

  /** The spacing is spelled out, since a sign that opens a piece would pass for a prefix. */
  private static String sign(Notation.Sign sign) {
    return "<mo stretchy=\"false\" lspace=\"%1$sem\" rspace=\"%1$sem\">%2$s</mo>"
        .formatted(sign.spacing().ems(), Markup.escape(sign.symbol()));
  }

  private static String bracket(String symbol, Notation.Fenced fenced) {
    return symbol.isEmpty()
        ? ""
        : "<mo stretchy=\"%s\" lspace=\"0\" rspace=\"0\">%s</mo>"
            .formatted(fenced.body().isTall(), symbol);
  }

  private String each(List<Notation> items) {
    return items.stream().map(this::element).collect(Collectors.joining());
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
