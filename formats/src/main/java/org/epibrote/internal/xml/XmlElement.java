package org.epibrote.internal.xml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/**
 * An XML element. Its name has lost its prefix, while the names of attributes keep theirs.
 *
 * @param vendor whether its prefix differs from the root's, as in {@code isee:prefs}
 */
public record XmlElement(
    String name,
    boolean vendor,
    Map<String, String> attributes,
    List<XmlElement> children,
    String text,
    Place place) {

  /** An attribute's value without the blanks around it; empty if there is none. */
  public String attribute(String key) {
    return attributes.getOrDefault(key, "").strip();
  }

  public boolean has(String key) {
    return !attribute(key).isEmpty();
  }

  public boolean flag(String key, boolean otherwise) {
    String value = attribute(key);
    return value.isEmpty() ? otherwise : value.equalsIgnoreCase("true") || value.equals("1");
  }

  /** The children of this name that are no vendor's extension. */
  public List<XmlElement> all(String wanted) {
    return children.stream().filter(c -> !c.vendor && c.name.equals(wanted)).toList();
  }

  /** The elements called {@code wanted} inside the children called {@code list}. */
  public List<XmlElement> all(String list, String wanted) {
    return all(list).stream().flatMap(child -> child.all(wanted).stream()).toList();
  }

  public Optional<XmlElement> first(String wanted) {
    return all(wanted).stream().findFirst();
  }

  /** The first child of this name, or else a refusal. */
  public XmlElement required(String wanted) {
    return first(wanted).orElseThrow(() -> refusal("exchange.file.missing", "<" + wanted + ">"));
  }

  public BadInput refusal(String key, Object... arguments) {
    return BadInput.at(place, key, arguments);
  }

  /** The text of the first child of this name; empty if there is none. */
  public String textOf(String wanted) {
    return first(wanted).map(XmlElement::text).orElse("");
  }

  /** An attribute's number, which may be left out. */
  public double number(String key, double otherwise) {
    return has(key) ? number(attribute(key)) : otherwise;
  }

  /** The number that is its text. */
  public double number() {
    return number(text);
  }

  /** Reads a number that stands in this element. */
  public double number(String written) {
    String value = written.strip();
    if (value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|NaN")) {
      return Double.parseDouble(value);
    }
    if (value.matches("[-+]?INF")) {
      return Double.parseDouble(value.replace("INF", "Infinity"));
    }
    throw refusal("exchange.syntax.number", value, name);
  }
}
