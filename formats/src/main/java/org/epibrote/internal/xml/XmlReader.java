package org.epibrote.internal.xml;

import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.jspecify.annotations.Nullable;

/** Reads XML with entities and document types off, and without minding undeclared prefixes. */
public final class XmlReader {

  private XmlReader() {}

  /** The root element. An empty element inside text leaves a space there. */
  public static XmlElement read(String text, String file) {
    try {
      return tree(stream(new StringReader(withoutProlog(text)), false), file);
    } catch (XMLStreamException e) {
      throw refusal(e, file, "exchange.syntax.xml");
    }
  }

  /**
   * For files too large to keep as a tree. It takes characters, since the parser prints its own
   * complaint about bytes that are not text.
   *
   * @param namespaces whether prefixes must be declared, and are then left out of names
   */
  public static XMLStreamReader stream(Reader text, boolean namespaces) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, namespaces);
    return factory.createXMLStreamReader(text);
  }

  /** An attribute of the element that a stream is at; empty if there is none. */
  public static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The parser's complaint at its line, in a message that takes the reason. */
  public static BadInput refusal(XMLStreamException e, String file, String key) {
    int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber());
    String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
    return BadInput.at(Place.of(file, line), key, reason);
  }

  /** The text is already decoded, and editors leave blanks in front of the declaration. */
  private static String withoutProlog(String text) {
    return text.replaceFirst("\\A(\\s*+)<\\?xml\\s[^>]*>", "$1");
  }

  private static XmlElement tree(XMLStreamReader in, String file) throws XMLStreamException {
    while (!in.isStartElement()) {
      in.next();
    }
    XmlElement root = element(in, prefix(qualified(in.getPrefix(), in.getLocalName())), file);
    while (in.hasNext()) {
      in.next();
    }
    return root;
  }

  /** Reads from an element's start to its end. */
  private static XmlElement element(XMLStreamReader in, String rootPrefix, String file)
      throws XMLStreamException {
    Cancellation.check();
    String tag = qualified(in.getPrefix(), in.getLocalName());
    Place place = Place.of(file, in.getLocation().getLineNumber());
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String key = qualified(in.getAttributePrefix(i), in.getAttributeLocalName(i));
      attributes.put(key, in.getAttributeValue(i));
    }
    List<XmlElement> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(element(in, rootPrefix, file));
        text.append(' ');
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(in.getText());
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new XMLStreamException("&" + in.getLocalName() + ";", in.getLocation());
      }
    }
    String name = tag.substring(prefix(tag).length());
    boolean vendor = !prefix(tag).equals(rootPrefix);
    return new XmlElement(
        name,
        vendor,
        Map.copyOf(attributes),
        List.copyOf(children),
        text.toString().strip(),
        place);
  }

  private static String qualified(@Nullable String prefix, String name) {
    return prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
  }

  private static String prefix(String tag) {
    return tag.substring(0, tag.indexOf(':') + 1);
  }
}
