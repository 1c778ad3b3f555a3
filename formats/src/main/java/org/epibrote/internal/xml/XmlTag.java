package org.epibrote.internal.xml;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.text.Numbers;

/** An XML element to be written. Attributes, texts and lists that are empty are left out. */
public final class XmlTag {
  private final String name;
  private final List<XmlTag> children = new ArrayList<>();
  private String attributes = "";
  private String text = "";

  private XmlTag(String name) {
    this.name = name;
  }

  public static XmlTag tag(String name, XmlTag... children) {
    return new XmlTag(name).add(List.of(children));
  }

  /** Sets an attribute. */
  public XmlTag with(String key, Object value) {
    String written = value instanceof Double number ? Numbers.exact(number) : value.toString();
    attributes += written.isEmpty() ? "" : " " + key + "=\"" + escaped(written) + "\"";
    return this;
  }

  public XmlTag text(String content) {
    text = escaped(content);
    return this;
  }

  public XmlTag add(XmlTag child) {
    return add(List.of(child));
  }

  private XmlTag add(List<XmlTag> more) {
    children.addAll(more);
    return this;
  }

  /** Adds a child that holds text. */
  public XmlTag addText(String child, String content) {
    return content.isEmpty() ? this : add(tag(child).text(content));
  }

  /** Adds a child that holds these elements. */
  public XmlTag addList(String child, List<XmlTag> items) {
    return items.isEmpty() ? this : add(tag(child).add(items));
  }

  /** An indented file with this element as its root. */
  public String document() {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(out, "");
    return out.toString();
  }

  private void write(StringBuilder out, String indent) {
    out.append(indent).append('<').append(name).append(attributes);
    if (children.isEmpty()) {
      out.append(text.isEmpty() ? "/>\n" : ">" + text + "</" + name + ">\n");
      return;
    }
    out.append(">\n");
    for (XmlTag child : children) {
      child.write(out, indent + "  ");
    }
    out.append(indent).append("</").append(name).append(">\n");
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
