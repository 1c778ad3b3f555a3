package org.epibrote.internal.graph;

import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/** Reads GraphML and GEXF, which write their nodes and edges alike. */
final class XmlGraphReader {
  /** The attributes that give a GEXF value its time. */
  private static final List<String> TIMES =
      List.of("start", "end", "startopen", "endopen", "timestamp");

  private final XMLStreamReader xml;
  private final NetworkBuilder builder;
  private final Set<String> labelKeys = new HashSet<>();
  private final Set<String> sideKeys = new HashSet<>();
  private String key = "";
  private @Nullable String weightKey;
  private String defaultWeight = "";
  private boolean ofNodes;
  private int depth;
  private int graphs;

  // The node or the edge that is open.
  private int node = -1;
  private int source = -1;
  private int target = -1;
  private String weight = "";

  /** The weights of the open edge in each period, if they change in time. */
  private final List<String> periods = new ArrayList<>();

  private XmlGraphReader(XMLStreamReader xml, NetworkBuilder builder) {
    this.xml = xml;
    this.builder = builder;
  }

  static void read(Reader text, NetworkBuilder builder) throws XMLStreamException {
    new XmlGraphReader(XmlReader.stream(text, false), builder).readAll();
  }

  private void readAll() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        open(xml.getLocalName());
      }
      // Reading an element's text moves on to its end.
      if (xml.isEndElement()) {
        depth--;
        close(xml.getLocalName());
      }
    }
  }

  private void open(String element) throws XMLStreamException {
    if (depth == 1 && !element.equals("graphml") && !element.equals("gexf")) {
      throw builder.refusal(line(), "graph.syntax.root", Cells.shown(element));
    }
    switch (element) {
      case "graph" -> {
        if (depth == 2 && ++graphs > 1) {
          throw builder.refusal(line(), "graph.syntax.several");
        }
      }
      case "hyperedge" -> throw builder.refusal(line(), "graph.syntax.hyperedge");
      case "key" -> declareKey(optional("attr.name"));
      case "attributes" -> ofNodes = optional("class").equals("node");
      case "attribute" -> declareKey(optional("title"));
      case "default" -> {
        if (!ofNodes && key.equals(weightKey)) {
          defaultWeight = xml.getElementText();
        }
      }
      case "node" -> {
        node = builder.declare(required("id"), line());
        builder.label(node, optional("label"));
      }
      case "edge" -> {
        source = builder.end(required("source"), line());
        target = builder.end(required("target"), line());
        weight = optional("weight");
      }
      case "attvalue" -> attributeValue(optional("for"), optional("value"));
      case "data" -> {
        if (source >= 0 && optional("key").equals(weightKey)) {
          weight = xml.getElementText();
        } else if (source < 0 && node >= 0 && labelKeys.contains(optional("key"))) {
          builder.label(node, xml.getElementText());
        } else if (source < 0 && node >= 0 && sideKeys.contains(optional("key"))) {
          builder.modes.put(node, xml.getElementText());
        }
      }
      default -> {}
    }
  }

  /** GEXF lets the weight go undeclared. */
  private void attributeValue(String attribute, String value) {
    if (source < 0 && node >= 0 && sideKeys.contains(attribute)) {
      builder.modes.put(node, value);
    } else if (source >= 0 && attribute.equals(Objects.requireNonNullElse(weightKey, "weight"))) {
      if (TIMES.stream().anyMatch(time -> !optional(time).isEmpty())) {
        periods.add(value);
      } else if (weight.isEmpty()) {
        weight = value;
      }
    }
  }

  private void close(String element) {
    if (element.equals("node")) {
      node = -1;
    } else if (element.equals("edge") && source >= 0) {
      String lasting = weight.isEmpty() ? defaultWeight : weight;
      builder.contact(source, target, periods.isEmpty() ? List.of(lasting) : periods, line());
      periods.clear();
      source = -1;
    }
  }

  /**
   * An edge's weight is its attribute called weight or, failing that, the first with such a name.
   */
  private void declareKey(String name) {
    key = optional("id");
    if (name.equalsIgnoreCase("name") || name.equalsIgnoreCase("label")) {
      labelKeys.add(key);
    } else if (name.equalsIgnoreCase("bipartite")
        || (name.equals("type") && optional("attr.type").equals("boolean"))) {
      sideKeys.add(key);
    } else if (!ofNodes
        && !optional("for").equals("node")
        && (name.equalsIgnoreCase("weight")
            || (weightKey == null && ColumnRole.of(name) == ColumnRole.WEIGHT))) {
      weightKey = key;
    }
  }

  private String optional(String attribute) {
    return XmlReader.attribute(xml, attribute);
  }

  private String required(String attribute) {
    String value = optional(attribute);
    if (value.isEmpty()) {
      throw builder.refusal(line(), "graph.syntax.missing", xml.getLocalName(), attribute);
    }
    return value;
  }

  private int line() {
    return xml.getLocation().getLineNumber();
  }
}
