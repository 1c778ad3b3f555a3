package org.epibrote.internal.document.latex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.DocumentWalker;
import org.epibrote.internal.document.DocumentWriter;
import org.epibrote.internal.document.Notation;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.layout.CodeListing;
import org.epibrote.internal.document.layout.EquationLines;
import org.epibrote.internal.document.layout.FormulaBreaker;
import org.epibrote.internal.document.layout.LineBreaker;
import org.epibrote.internal.document.layout.TablePart;
import org.epibrote.internal.document.layout.Typesetter;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.Font;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/**
 * A document as LaTeX. Widths and breaks are settled here, from the bundled font, which runs wider
 * than TeX's; so one pass of pdflatex is enough.
 */
public final class LatexReport implements DocumentWriter {
  /** The width of the text, in points, as the preamble sets it. */
  private static final double WIDTH = 455;

  private static final double GAP = 12;
  private static final double WIDEST_INLINE = 110;
  private static final int LISTING_COLUMNS = 94;

  /** TeX holds a whole {@code align} in memory. */
  private static final int LINES_AT_ONCE = 60;

  /** A table or a system of equations with no more lines stays on one page. */
  private static final int SHORT = 8;

  private static final String PREAMBLE =
      """
      \\documentclass[11pt,a4paper]{article}
      \\usepackage[utf8]{inputenc}
      \\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{}
      %s\\usepackage[textwidth=455pt,vmargin=2.4cm]{geometry}
      \\usepackage{amsmath,amssymb,graphicx,array,longtable,booktabs,parskip}
      %% For the default fonts, which lack these.
      \\ProvideTextCommand{\\textquotedbl}{OT1}{{\\ttfamily\\symbol{34}}}
      \\ProvideTextCommand{\\guillemotleft}{OT1}{\\ensuremath{\\scriptstyle\\ll}}
      \\ProvideTextCommand{\\guillemotright}{OT1}{\\ensuremath{\\scriptstyle\\gg}}
      \\ProvideTextCommand{\\k}{OT1}[1]{\\c{#1}}
      %% Where a long word may break; one place of a listing; a formula shrunk to a width.
      \\newcommand{\\seam}{\\penalty3000\\relax}
      \\newcommand{\\cell}[1]{\\makebox[\\fontcharwd\\font`x]{#1}}
      \\newcommand{\\fit}[2]{\\resizebox{\\ifdim\\width>#1 #1\\else\\width\\fi}{!}{$\\displaystyle{}#2$}}
      \\newcolumntype{L}[1]{>{\\raggedright\\arraybackslash\\hspace{0pt}}p{#1}}
      \\newcolumntype{R}[1]{>{\\raggedleft\\arraybackslash\\hspace{0pt}}p{#1}}
      \\setlength{\\LTleft}{0pt}
      \\setlength{\\LTpre}{\\medskipamount}
      \\setlength{\\LTpost}{\\medskipamount}
      \\setlength{\\jot}{6pt}
      \\renewcommand{\\arraystretch}{1.15}
      \\setlength{\\emergencystretch}{6em}
      \\setcounter{secnumdepth}{0}
      \\allowdisplaybreaks
      \\frenchspacing
      %% Opens a page, unless this one has room for so many lines.
      \\newcommand{\\keep}[1]{\\par\\penalty-100
        \\ifdim\\dimexpr\\pagegoal-\\pagetotal\\relax<#1\\baselineskip\\newpage\\fi}
      %% A figure shrinks by up to 40 per cent to stay on its page. It does not float, since a
      %% longtable on the page of a float runs past the foot.
      \\newsavebox{\\chart}\\newlength{\\room}
      \\newcommand{\\place}[2]{\\par\\nopagebreak\\medskip\\sbox{\\chart}{#1}%%
        \\setlength{\\room}{\\dimexpr\\pagegoal-\\pagetotal-5\\baselineskip\\relax}%%
        \\ifdim\\room<\\ht\\chart\\ifdim\\room>0.6\\ht\\chart
          \\sbox{\\chart}{\\resizebox{!}{\\room}{\\usebox{\\chart}}}\\fi\\fi
        \\begin{minipage}{\\textwidth}\\centerline{\\usebox{\\chart}}\\medskip
        \\small #2\\end{minipage}\\par\\medskip}
      %% A graphicx from before 2021 has no key for a figure's text.
      \\makeatletter\\@ifundefined{KV@Gin@alt}{\\define@key{Gin}{alt}{}}{}\\makeatother
      \\usepackage[unicode,hidelinks,bookmarksdepth=1]{hyperref}
      \\usepackage{bookmark}
      \\hypersetup{pdftitle={%s},pdflang={%s},pdfdisplaydoctitle}
      \\begin{document}
      """;

  private static final String SPANISH =
      "\\IfFileExists{spanish.ldf}{\\usepackage[spanish,es-minimal,es-noshorthands]{babel}}"
          + "{\\hyphenpenalty=10000\\relax}\n";

  private final Language language;
  private final TexMath math;
  private final StringBuilder out = new StringBuilder();
  private int figures;
  private int sections;

  /** Where the last heading starts in the source, and where it ends. */
  private int headingStart;

  private int headingEnd;

  private LatexReport(Language language) {
    this.language = language;
    this.math = new TexMath(language);
  }

  /** The source, which needs its {@link #figures} beside it. */
  public static String of(Document document, Language language) {
    LatexReport report = new LatexReport(language.forReport());
    DocumentWalker.compose(document, report.language, report);
    return report.out.append("\\end{document}\n").toString();
  }

  /** The figures, by the names of the PDF files in which the source expects them. */
  public static Map<String, Figure> figures(Document document) {
    Map<String, Figure> files = new LinkedHashMap<>();
    for (Section section : document.sections()) {
      for (Block block : section.blocks()) {
        if (block instanceof CaptionedFigure picture) {
          files.put(figureFile(files.size() + 1), picture.figure());
        }
      }
    }
    return files;
  }

  private static String figureFile(int number) {
    return "report-figure-" + number + ".pdf";
  }

  @Override
  public void title(String title, String subtitle) {
    out.append(
        PREAMBLE.formatted(
            language.isSpanish() ? SPANISH : "", TexText.metadata(title), language.tag()));
    block("{\\LARGE\\bfseries\\raggedright " + TexText.prose(title) + "\\par}");
    if (!subtitle.isEmpty()) {
      block("{\\large " + TexText.prose(subtitle) + "\\par}");
    }
  }

  @Override
  public void heading(String title) {
    head(
        "\\section*{"
            + TexText.prose(title)
            + "}\n\\currentpdfbookmark{"
            + TexText.metadata(title)
            + "}{part"
            + ++sections
            + "}\\nopagebreak");
  }

  @Override
  public void subheading(String title) {
    head("\\subsection*{" + TexText.prose(title) + "}");
  }

  @Override
  public void paragraph(Phrase phrase) {
    String tex = phrase(phrase);
    // What is no whole sentence introduces what follows, as a heading does.
    if (tex.endsWith(".")) {
      block(tex);
    } else {
      head(tex);
    }
  }

  @Override
  public void bullets(List<Phrase> items) {
    out.append("\\begin{itemize}\n");
    items.forEach(item -> out.append("\\item ").append(phrase(item)).append('\n'));
    block("\\end{itemize}");
  }

  @Override
  public void facts(List<Block.Fact> facts) {
    double widest =
        facts.stream()
            .mapToDouble(f -> Font.of(10.5).width(f.label().in(language)))
            .max()
            .orElse(0);
    int labels = (int) Math.min(widest + 4, 0.4 * WIDTH);
    keep(facts.size() + 1);
    out.append("\\begin{longtable}{@{}L{" + labels + "pt}L{" + (int) (WIDTH - GAP - labels));
    out.append("pt}@{}}\n");
    for (Block.Fact fact : facts) {
      out.append(phrase(Phrase.of(fact.label()))).append(" & ").append(phrase(fact.value()));
      out.append(" \\\\\n");
    }
    block("\\end{longtable}");
  }

  @Override
  public void table(Block.Table table, String caption) {
    LineBreaker prose = new LineBreaker(language, Font.of(9.6));
    List<Phrase> headings = table.columns().stream().map(Block.Column::heading).toList();
    String words = caption;
    for (TablePart part : TablePart.of(table, prose, prose, WIDTH, GAP + 1)) {
      keep(4 + (table.rows().size() <= SHORT ? table.rows().size() : 3));
      // TeX's capitals and arrows are the wider, so a column takes some of any room that is left.
      double spare =
          Math.max(0, Math.min(GAP / 2, (WIDTH - part.width(GAP + 1)) / part.columns().size()));
      out.append("{\\small\n\\begin{longtable}{");
      for (int i = 0; i < part.columns().size(); i++) {
        out.append(table.columns().get(part.columns().get(i)).numeric() ? "R{" : "L{");
        out.append((int) (part.widths()[i] + spare) + 1).append("pt}");
      }
      out.append("}\n");
      if (!words.isEmpty()) {
        // In a box of no width, so that a long caption does not stretch a narrow table.
        out.append("\\multicolumn{" + part.columns().size() + "}{@{}l}{\\rlap{");
        out.append("\\parbox[b]{\\textwidth}{" + TexText.prose(words) + "\\strut}}} \\\\\n");
      }
      String head = "\\toprule\n" + row(headings, part) + "\n\\midrule\n";
      out.append(head).append("\\endfirsthead\n").append(head).append("\\endhead\n");
      out.append("\\bottomrule\n\\endfoot\n");
      int count = table.rows().size();
      for (int i = 0; i < count; i++) {
        Cancellation.check();
        boolean stays = i < count - 1 && (i == 0 || i == count - 2);
        out.append(row(table.rows().get(i), part)).append(stays ? "*\n" : "\n");
      }
      block("\\end{longtable}}");
      words = (caption + " " + Text.of("document.continued").in(language)).strip();
    }
  }

  @Override
  public void equations(List<Block.Equality> equations) {
    Typesetter type = new Typesetter(language, 10.6, true);
    EquationLines broken = EquationLines.of(equations, type, WIDTH);
    int room = (int) (WIDTH - broken.indent()) - 2;
    List<String> lines = new ArrayList<>();
    for (EquationLines.Line line : broken.lines()) {
      String right = math.of(line.right()).replace("\\;".repeat(5), "\\qquad{}");
      boolean tight = type.set(line.right()).width() > 0.85 * room;
      lines.add(
          math.of(line.left()) + " &" + (tight ? "\\fit{" + room + "pt}{" + right + "}" : right));
    }
    keep(lines.size() <= SHORT / 2 ? 2 * lines.size() + 1 : 5);
    // A display that opens a paragraph would have an empty line above it.
    out.append("\\nopagebreak\\vspace{-\\baselineskip}\n");
    for (int from = 0; from < lines.size(); from += LINES_AT_ONCE) {
      List<String> some = lines.subList(from, Math.min(lines.size(), from + LINES_AT_ONCE));
      // The braces keep a line that opens with a bracket from being read as an option.
      out.append("\\begin{align*}\n").append(String.join(" \\\\\n{}", some));
      out.append("\n\\end{align*}\n");
    }
    out.append('\n');
  }

  @Override
  public void figure(Figure figure, String caption) {
    Drawing drawing = FigureRenderer.printed(figure, language);
    String file = figureFile(++figures);
    double scale = Math.min(1, Math.min(WIDTH / drawing.width(), 560 / drawing.height()));
    out.append("\\place{\\includegraphics[width=" + (int) (scale * drawing.width()) + "pt,");
    out.append("alt={").append(TexText.metadata(caption)).append("}]{").append(file);
    block("}}\n{" + TexText.prose(caption) + "}");
  }

  @Override
  public void references(String title, List<String> entries) {
    subheading(title);
    entries.forEach(entry -> block("{\\small " + TexText.prose(entry) + "\\par}"));
  }

  @Override
  public void notice(String label, String words, boolean warns) {
    block("\\begin{quote}\n\\textbf{" + label + "} " + TexText.prose(words) + "\n\\end{quote}");
  }

  /** Escaped line by line, since the text could close a {@code verbatim} environment. */
  @Override
  public void verbatim(String text) {
    out.append("\\medskip\n{\\footnotesize\\ttfamily\\setlength{\\parskip}{0pt}\\raggedright\n");
    for (String line : CodeListing.lines(text, LISTING_COLUMNS)) {
      out.append("\\mbox{}").append(TexText.code(line)).append("\\par\n");
    }
    block("}");
  }

  private String row(List<Phrase> cells, TablePart part) {
    return part.columns().stream()
        .map(column -> phrase(cells.get(column)))
        .collect(Collectors.joining(" & ", "", " \\\\"));
  }

  private String phrase(Phrase phrase) {
    StringBuilder tex = new StringBuilder();
    for (Phrase.Span span : phrase.spans()) {
      if (span instanceof Phrase.Plain plain) {
        tex.append(TexText.prose(plain.text().in(language)));
      } else if (span instanceof Phrase.Code code) {
        tex.append("\\texttt{").append(TexText.prose(code.text())).append('}');
      } else {
        tex.append(inline(((Phrase.Inline) span).notation()));
      }
    }
    return tex.toString();
  }

  private String inline(Notation formula) {
    Typesetter type = new Typesetter(language, 10, false);
    List<String> pieces = new ArrayList<>();
    for (Notation piece : FormulaBreaker.of(formula, type, WIDEST_INLINE)) {
      boolean wide = type.set(piece).width() > WIDEST_INLINE;
      pieces.add(wide ? "\\fit{\\linewidth}{" + math.of(piece) + "}" : math.of(piece));
    }
    return "${}" + String.join("\\allowbreak\n", pieces) + "$";
  }

  private void block(String tex) {
    out.append(tex).append("\n\n");
  }

  private void head(String tex) {
    headingStart = out.length();
    block(tex);
    headingEnd = out.length();
  }

  /** Asks for room for what follows, and for its heading: a longtable would leave that behind. */
  private void keep(int lines) {
    boolean isHeaded = headingEnd == out.length();
    out.insert(
        isHeaded ? headingStart : out.length(),
        "\\keep{" + (Math.min(lines, SHORT + 4) + (isHeaded ? 3 : 0)) + "}\n");
  }
}
