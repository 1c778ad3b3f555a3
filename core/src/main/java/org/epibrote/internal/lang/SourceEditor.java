package org.epibrote.internal.lang;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.lang.syntax.ExpressionParser;
import org.epibrote.internal.lang.syntax.Token;
import org.epibrote.internal.lang.syntax.Token.Category;
import org.epibrote.internal.lang.syntax.TokenCursor;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Index;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;

/** Edits the text of a sound model, and leaves its comments, order and layout as they are. */
public final class SourceEditor {
  private record Edit(Place first, Place last, String replacement) {}

  private final String text;
  private final List<Edit> edits = new ArrayList<>();
  private final StringBuilder added = new StringBuilder();

  public SourceEditor(String text) {
    this.text = text;
  }

  /** Writes in each parameter and starting value that {@code changed} defines otherwise. */
  public SourceEditor values(Model original, Model changed) {
    forEachStatement(
        in -> {
          Family family =
              in.peek(1).category() == Category.NAME
                  ? original.families().get(in.peek(1).text())
                  : null;
          if ((in.at("param") || in.at("compartment"))
              && family != null
              && differs(family, original, changed)) {
            ExpressionParser parser = new ExpressionParser(in);
            in.next();
            parser.name();
            in.expect("=");
            Place first = in.peek().place();
            parser.expression();
            List<String> cells =
                family.members().stream()
                    .map(ref -> Printer.print(changed.quantity(ref).definition()))
                    .toList();
            edits.add(new Edit(first, in.peek(-1).place(), nested(cells, family.indices())));
          }
        });
    return this;
  }

  /** Writes in the time at which a run ends. */
  public SourceEditor until(double end) {
    String value = Numbers.exact(end);
    int before = edits.size();
    forEachStatement(
        in -> {
          if (in.at("time") && isClock(in)) {
            while (!in.at("until") && !in.atStatementEnd()) {
              in.next();
            }
            if (in.accept("until")) {
              Place first = in.peek().place();
              new ExpressionParser(in).expression();
              edits.add(new Edit(first, in.peek(-1).place(), value));
            } else {
              Token last = in.peek(-1);
              boolean quoted = last.category() == Category.STRING;
              String word = quoted ? Printer.quote(last.text()) : last.text();
              edits.add(new Edit(last.place(), last.place(), word + " until " + value));
            }
          }
        });
    if (edits.size() == before) {
      added.append("time days until ").append(value).append('\n');
    }
    return this;
  }

  /** A flow, an equation or an assignment may start with a name that is spelt "time". */
  private static boolean isClock(TokenCursor in) {
    return in.peek(1).category() == Category.NAME || in.peek(1).category() == Category.STRING;
  }

  /** Puts these in place of the text's own {@code observe} statements, unless there are none. */
  public SourceEditor observations(List<String> statements) {
    if (!statements.isEmpty()) {
      forEachStatement(
          in -> {
            if (in.at("observe") && in.statementHolds("~")) {
              Place first = in.peek().place();
              while (!in.atStatementEnd()) {
                in.next();
              }
              edits.add(new Edit(first, in.peek(-1).place(), ""));
            }
          });
      added.append('\n');
      statements.forEach(
          statement -> added.append("observe ").append(statement.strip()).append('\n'));
    }
    return this;
  }

  /** Adds events: some to act before the text's own at any one time, and some after them. */
  public SourceEditor events(List<String> before, List<String> after) {
    List<Token> openings = new ArrayList<>();
    forEachStatement(
        in -> {
          if (Stream.of("at", "every", "when", "from", "scenario").anyMatch(in::at)) {
            openings.add(in.peek());
          }
        });
    String first = "\n" + String.join("\n", before) + "\n";
    if (openings.isEmpty()) {
      added.append(first);
    } else {
      Token word = openings.get(0);
      edits.add(new Edit(word.place(), word.place(), first.stripLeading() + "\n" + word.text()));
    }
    after.forEach(statement -> added.append(statement).append('\n'));
    return this;
  }

  /** Renames the file in each {@code table("…")}, for a text that moves to another folder. */
  public SourceEditor tables(UnaryOperator<String> rename) {
    for (TokenCursor in = cursor(); !in.at(Category.FILE_END); in.next()) {
      Token file = in.peek(2);
      if (in.at("table") && in.peek(1).is("(") && file.category() == Category.STRING) {
        edits.add(new Edit(file.place(), file.place(), Printer.quote(rename.apply(file.text()))));
      }
    }
    return this;
  }

  /** The text with its edits. One that lies inside another is lost with the rest of that text. */
  public String revised() {
    String lines = String.join("\n", text.lines().toList()) + "\n";
    int[] starts =
        IntStream.range(0, lines.length())
            .filter(i -> i == 0 || lines.charAt(i - 1) == '\n')
            .toArray();
    ToIntFunction<Place> offset = place -> starts[place.line() - 1] + place.column() - 1;
    edits.sort(Comparator.comparingInt(edit -> offset.applyAsInt(edit.first)));
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Edit edit : edits) {
      if (offset.applyAsInt(edit.first) >= done) {
        out.append(lines, done, offset.applyAsInt(edit.first)).append(edit.replacement);
        done = offset.applyAsInt(edit.last) + edit.last.length();
      }
    }
    return out.append(lines, done, lines.length()).append(added).toString();
  }

  private TokenCursor cursor() {
    return new TokenCursor("", text, new Diagnostics());
  }

  private void forEachStatement(Consumer<TokenCursor> visit) {
    for (TokenCursor in = cursor(); !in.at(Category.FILE_END); in.next()) {
      visit.accept(in);
      while (!in.at(Category.LINE_END) && !in.at(Category.FILE_END)) {
        in.next();
      }
    }
  }

  private static boolean differs(Family family, Model original, Model changed) {
    return family.members().stream()
        .anyMatch(
            ref -> !original.quantity(ref).definition().equals(changed.quantity(ref).definition()));
  }

  private static String nested(List<String> cells, List<Index> indices) {
    if (indices.isEmpty()) {
      return cells.get(0);
    }
    int count = indices.get(0).size();
    int each = cells.size() / count;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                nested(cells.subList(i * each, (i + 1) * each), indices.subList(1, indices.size())))
        .collect(Collectors.joining(indices.size() > 1 ? ",\n    " : ", ", "[", "]"));
  }
}
