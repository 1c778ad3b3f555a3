package org.epibrote.internal.workbook;

import static org.epibrote.internal.xml.XmlReader.attribute;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;
import org.epibrote.internal.xml.XmlReader;

/**
 * An OpenDocument spreadsheet, streamed with StAX. The library SODS keeps every cell in memory and
 * searches its rows for each one, so it cannot keep to the limits of a table.
 */
final class OdsWorkbook implements Workbook {
  private static final String CONTENT = "content.xml";

  /** Those of LibreOffice. A file may claim to repeat a row or a cell any number of times. */
  private static final int MAX_ROWS = 1 << 20;

  private static final int MAX_COLUMNS = 1 << 14;
  private static final int LONGEST_CELL = 1 << 15;

  private final ZipArchive zip;
  private final List<Tab> sheets = new ArrayList<>();

  OdsWorkbook(ZipArchive zip) throws IOException, XMLStreamException {

    this.zip = zip;
    zip.verify(CONTENT, UserFile.LARGEST);
    Set<String> hiddenStyles = new HashSet<>();
    String style = "";
    for (XMLStreamReader xml = open(); xml.hasNext(); ) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      switch (xml.getLocalName()) {
        case "style" -> style = attribute(xml, "name");
        case "table-properties" -> {
          if (attribute(xml, "display").equals("false")) {
            hiddenStyles.add(style);
          }
        }
        case "table" ->
            sheets.add(
                new Tab(
                    attribute(xml, "name"), !hiddenStyles.contains(attribute(xml, "style-name"))));
        default -> {}
      }
    }
  }

  private XMLStreamReader open() throws IOException, XMLStreamException {

    return XmlReader.stream(new InputStreamReader(zip.open(CONTENT), StandardCharsets.UTF_8), true);
  }

  private static int repeats(XMLStreamReader xml, String name, int most) {
    String count = attribute(xml, name);
    return count.isEmpty() ? 1 : (int) Math.max(1, Math.min(most, Long.parseLong(count)));
  }

  @Override
  public List<Tab> sheets() {
    return sheets;
  }

  @Override
  public Cursor rows(int sheet, FormulaCells formulas) throws IOException, XMLStreamException {
    XMLStreamReader xml = open();
    for (int seen = 0; seen <= sheet; ) {
      xml.next();
      seen += xml.isStartElement() && xml.getLocalName().equals("table") ? 1 : 0;
    }
    return new SheetCursor(xml, formulas);
  }

  /** Reads the table whose start the stream is at. */
  private static final class SheetCursor implements Cursor {
    private final XMLStreamReader xml;
    private final FormulaCells formulas;
    private String[] cells = new String[0];
    private int copiesLeft;
    private int line;
    private boolean ended;

    SheetCursor(XMLStreamReader xml, FormulaCells formulas) {
      this.xml = xml;
      this.formulas = formulas;
    }

    @Override
    public Optional<SheetRow> next() throws XMLStreamException {
      while (copiesLeft <= 0 && !ended) {
        xml.next();
        ended = xml.isEndElement() && xml.getLocalName().equals("table");
        if (xml.isStartElement() && xml.getLocalName().equals("table-row")) {
          int copies = repeats(xml, "number-rows-repeated", MAX_ROWS);
          cells = row();
          copiesLeft = cells.length == 0 ? 0 : copies;
          line += copies - copiesLeft;
        }
      }
      copiesLeft--;
      return ended ? Optional.empty() : Optional.of(new SheetRow(++line, cells.clone()));
    }

    private String[] row() throws XMLStreamException {
      List<String> row = new ArrayList<>();
      int column = 0;
      while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
        int end =
            Math.min(MAX_COLUMNS, column + repeats(xml, "number-columns-repeated", MAX_COLUMNS));
        String value = cell(column);
        while (!value.isEmpty() && row.size() < end) {
          row.add(row.size() < column ? "" : value);
        }
        column = end;
      }
      return row.toArray(new String[0]);
    }

    private String cell(int column) throws XMLStreamException {
      String number = attribute(xml, "value");
      String date = attribute(xml, "date-value");
      String formula = attribute(xml, "formula");
      boolean typed = !attribute(xml, "value-type").isEmpty();
      boolean failed =
          IntStream.range(0, xml.getAttributeCount())
              .anyMatch(i -> xml.getAttributeValue(i).equals("error"));
      String shown = shown();
      String value =
          !date.isEmpty()
              ? date.replace("T00:00:00", "")
              : number.isEmpty() || failed ? shown : CellText.number(Double.parseDouble(number));
      boolean calculated = typed || !value.isEmpty() || formula.contains("\"\"");
      return formula.isEmpty()
          ? value
          : formulas.cell(
              line + 1, column, formula.replaceFirst("^(\\w+:)?=", ""), calculated ? value : null);
    }

    /** The paragraphs of a cell, without its comments and drawings. */
    private String shown() throws XMLStreamException {
      StringBuilder text = new StringBuilder();
      boolean inParagraph = false;
      for (int depth = 1; depth > 0; ) {
        xml.next();
        if (xml.isStartElement()) {
          inParagraph = depth == 1 ? xml.getLocalName().equals("p") : inParagraph;
          boolean blank = Set.of("p", "s", "tab", "line-break").contains(xml.getLocalName());
          text.append(inParagraph && blank && !text.isEmpty() ? " " : "");
          depth++;
        } else if (xml.isEndElement()) {
          depth--;
        } else if (xml.isCharacters() && inParagraph && depth > 1 && text.length() < LONGEST_CELL) {
          text.append(xml.getText());
        }
      }
      return text.toString();
    }
  }
}
