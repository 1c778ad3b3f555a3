package org.epibrote.internal.stockflow.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/** The words, numbers and signs of one equation, and a position among them. */
public final class EquationTokens {
  /** What kind of thing a token is. Keywords are signs, in lower case. */
  public enum Category {
    NAME,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  /** One token, with its place in the file. */
  public record Token(Category category, String text, Place place) {}

  private final List<Token> tokens;
  private int position;

  /** The last token is the end. */
  EquationTokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  public Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  public Token next() {
    Token token = peek(0);
    position++;
    return token;
  }

  public boolean at(Category category) {
    return peek(0).category == category;
  }

  public boolean at(String sign) {
    return isAhead(0, sign);
  }

  public boolean isAhead(int ahead, String sign) {
    return peek(ahead).category == Category.SIGN && peek(ahead).text.equals(sign);
  }

  public boolean accept(String sign) {
    boolean found = at(sign);
    position += found ? 1 : 0;
    return found;
  }

  public void expect(String sign) {
    if (!accept(sign)) {
      throw unexpected();
    }
  }

  public Token expect(Category category) {
    if (!at(category)) {
      throw unexpected();
    }
    return next();
  }

  /** The text of a name, which must come next. */
  public String name() {
    return expect(Category.NAME).text;
  }

  /** Items between commas, up to a closing bracket. */
  public <T> List<T> list(Supplier<T> item, String closer) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    expect(closer);
    return items;
  }

  /** A number, perhaps with a sign. */
  public double number() {
    double sign = accept("-") ? -1 : 1;
    accept("+");
    return sign * Double.parseDouble(expect(Category.NUMBER).text);
  }

  public BadInput unexpected() {
    Token token = peek(0);
    return token.category == Category.END
        ? BadInput.at(token.place, "exchange.syntax.ended")
        : BadInput.at(token.place, "exchange.syntax", token.text);
  }
}
