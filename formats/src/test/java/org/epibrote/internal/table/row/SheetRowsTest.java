package org.epibrote.internal.table.row;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.epibrote.internal.data.DataSheet;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.series.CaseData;
import org.epibrote.internal.table.series.DataOptions;
import org.epibrote.internal.text.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetRowsTest {
  private static final String RELATION =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** A cover, then a table that starts at B3 with dates, a formula and an error. */
  private static Map<String, String> parts(boolean from1904) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + TYPE
            + "sheet.main+xml'/>"
            + "<Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='"
            + RELATION
            + "'><workbookPr date1904='"
            + (from1904 ? 1 : 0)
            + "'/><sheets>"
            + "<sheet name='Portada' sheetId='1' r:id='a'/><sheet name='Año 2024' sheetId='2' r:id='b'/>"
            + "</sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='worksheets/1.xml'/>"
            + "<Relationship Id='b' Target='worksheets/2.xml'/></Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0 \"days\"'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    parts.put("xl/worksheets/1.xml", sheet("<row r='1'>" + words("A1", "Boletín") + "</row>"));
    int day = from1904 ? 43_830 : 45_292;
    parts.put(
        "xl/worksheets/2.xml",
        sheet(
            "<row r='3'>"
                + words("B3", "inicio")
                + words("C3", "tasa")
                + "</row>"
                + "<row r='4'><c r='B4' s='1'><v>"
                + day
                + "</v></c><c r='C4' s='2'><v>1.234</v></c></row>"
                + "<row r='5'><c r='B5' s='1'><v>"
                + (day + 1)
                + "</v></c><c r='C5'><f>C4+1</f><v>2.234</v></c></row>"
                + "<row r='6'><c r='B6' s='1'><v>"
                + (day + 2)
                + "</v></c><c r='C6' t='e'><v>#DIV/0!</v></c></row>"));
    return parts;
  }

  private static UserFile workbook(boolean from1904) throws IOException {
    return packed(parts(from1904));
  }

  private static UserFile packed(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return UserFile.of("w.xlsx", bytes.toByteArray());
  }

  private static String sheet(String rows) {
    return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  }

  private static String words(String cell, String text) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsStoredNumbersAndDatesFromTheSheetThatHoldsATable(boolean from1904) throws IOException {
    DataSheet sheet = CaseData.read(workbook(from1904), DataOptions.NONE).sheet();
    assertThat(sheet.fields()).extracting(DataSheet.Field::name).containsExactly("inicio", "tasa");
    assertThat(sheet.fields().get(0).text(0)).isEqualTo("2024-01-01");
    assertThat(sheet.fields().get(1).present()).containsExactly(1.234, 2.234);
    assertThat(sheet.problems().get(1).describe(Language.ENGLISH)).contains("w.xlsx:6", "#DIV/0!");
  }

  @Test
  void readsAWorkbookThatHasNoStyles() throws IOException {
    Map<String, String> parts = parts(false);
    parts.remove("xl/styles.xml");
    parts.replaceAll(
        (name, xml) -> xml.replaceAll("<Override PartName='/xl/styles[^>]*>| s='.'", ""));
    DataSheet sheet = CaseData.read(packed(parts), DataOptions.NONE).sheet();
    assertThat(sheet.fields().get(1).present()).containsExactly(1.234, 2.234);
  }

  @Test
  void readsIsoDatesAndPaddedCountsAndNamesFormulasWithNoValue() throws IOException {
    Map<String, String> parts = parts(false);
    parts.replaceAll(
        (name, xml) ->
            xml.replace("0.0 \"days\"", "#,##0\\ _D_M_-")
                .replace("s='1'><v>45293", "t='d'><v>2024-01-02T00:00:00Z")
                .replace("<v>2.234</v>", "<v></v>"));
    DataSheet sheet = CaseData.read(packed(parts), DataOptions.NONE).sheet();
    assertThat(sheet.rows()).isEqualTo(3);
    assertThat(sheet.fields().get(0).text(1)).isEqualTo("2024-01-02");
    assertThat(sheet.fields().get(1).text(0)).isEqualTo("1.2340");
    assertThat(sheet.problems().get(1).describe(Language.ENGLISH)).contains("formula", "C5");
  }

  @Test
  void findsASheetByNameOrListsThem() throws IOException {
    UserFile file = workbook(false);
    try (Rows rows = Rows.open(file, "portada")) {
      assertThat(rows.origin()).isEqualTo("Portada");
    }
    assertThatThrownBy(() -> Rows.open(file, "x")).hasMessageContaining("'Portada' and 'Año 2024'");
    assertThatThrownBy(() -> Rows.open(UserFile.of("cut.xlsx", file.head(300)), ""))
        .hasMessageContaining("damaged");
  }
}
