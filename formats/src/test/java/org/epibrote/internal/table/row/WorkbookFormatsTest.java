package org.epibrote.internal.table.row;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.logging.log4j.LogManager;
import org.apache.poi.hssf.record.SSTRecord;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.text.BadInput;
import org.junit.jupiter.api.Test;

/** Synthetic workbooks in the older and the open format, and tables in zip archives. */
class WorkbookFormatsTest {
  private static final String CSV = "t,n\n1,4\n2,9\n";

  /** Names and contents in turn. */
  private static byte[] zip(String... parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < parts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(parts[i]));
        zip.write(parts[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> lines(byte[] content, String sheet) {
    List<String> lines = new ArrayList<>();
    try (Rows rows = Rows.open(UserFile.of("f", content), sheet)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        lines.add(row.line() + ":" + String.join(",", row.cells()));
      }
      rows.notes().forEach(note -> lines.add(note.message().key()));
    }
    return lines;
  }

  @Test
  void readsAnOpenDocumentWithRepeatsCommentsAndFormulas() throws IOException {
    String content =
        """
        <document-content xmlns:t='urn:t' xmlns:o='urn:o'><t:table t:name='A'>
        <t:table-row t:number-rows-repeated='2'><t:table-cell t:number-columns-repeated='9999'/></t:table-row>
        <t:table-row><t:covered-table-cell/><t:table-cell o:value-type='string'>
          <o:annotation><p>99</p></o:annotation><p>San<s/>José</p></t:table-cell></t:table-row>
        <t:table-row t:number-rows-repeated='2'>
          <t:table-cell o:value-type='date' o:date-value='2024-03-01'><p>1/3/24</p></t:table-cell>
          <t:table-cell o:value-type='float' o:value='1.234' t:number-columns-repeated='2'><p>1,2</p></t:table-cell>
        </t:table-row>
        <t:table-row><t:table-cell t:formula='of:=1+2'/></t:table-row>
        <t:table-row t:number-rows-repeated='1048000'><t:table-cell/></t:table-row>
        </t:table></document-content>""";
    assertThat(lines(zip("content.xml", content), ""))
        .containsExactly(
            "3:,San José",
            "4:2024-03-01,1.2340,1.2340",
            "5:2024-03-01,1.2340,1.2340",
            "6:=1+2",
            "table.formula");
  }

  /** The file was written by xlwt, which does not calculate its one formula. */
  private byte[] xls() throws IOException {
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("synthetic.xls"))) {
      return in.readAllBytes();
    }
  }

  @Test
  void readsAnXlsWorkbook() throws IOException {
    assertThat(lines(xls(), ""))
        .containsExactly(
            "1:fecha,casos",
            "2:2024-03-01,0.5",
            "3:2024-03-02,1.5",
            "4:2024-03-03,=?",
            "5:2024-03-04,3.5",
            "table.formula");
  }

  @Test
  void aDamagedXlsWorkbookIsReadOrRefusedAndPoiPrintsNothing() throws IOException {
    assertThat(LogManager.getLogger(SSTRecord.class).isErrorEnabled()).isFalse();
    byte[] intact = xls();
    assertThatThrownBy(() -> lines(Arrays.copyOf(intact, 900), "")).hasMessageContaining("damaged");
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      byte[] content = intact.clone();
      random.ints(3, 0, content.length).forEach(at -> content[at] = (byte) (at * 31));
      Throwable failure = catchThrowable(() -> lines(content, ""));
      if (failure != null) {
        assertThat(failure).as("round %d", round).isInstanceOf(BadInput.class);
      }
    }
  }

  @Test
  void readsTheOneTableOfAnArchive() throws IOException {
    byte[] one =
        zip(
            "LÉEME.txt",
            "hola",
            "__MACOSX/._a.csv",
            "x",
            "datos/a.csv",
            CSV,
            "diccionario.csv",
            "a,b");
    assertThat(lines(one, "")).containsExactly("1:t,n", "2:1,4", "3:2,9", "table.note.zip");
    byte[] two = zip("a.csv", "x", "b.csv", CSV);
    assertThatThrownBy(() -> lines(two, "")).hasMessageContaining("'a.csv' and 'b.csv'");
    assertThat(lines(two, "b")).contains("2:1,4");
    assertThatThrownBy(() -> lines(zip("a.pdf", "x", "b.png", "y"), ""))
        .hasMessageContaining("no table");
  }

  @Test
  void aTableInAnArchiveKeepsToTheLimitOfItsFile() throws IOException {
    UserFile file = UserFile.of("f.zip", zip("a.csv", CSV.repeat(1000))).atMost(2000);
    assertThatThrownBy(() -> Rows.open(file, "")).hasMessageContaining("limit");
  }

  @Test
  void aDamagedArchiveIsNeverReadAsOtherNumbers() throws IOException {
    StringBuilder csv = new StringBuilder("t,n\n");
    new Random(1).ints(60, 0, 9999).forEach(n -> csv.append(n).append(",7\n"));
    byte[] intact = zip("a.csv", csv.toString());

    for (int at = 40; at < 150; at++) {
      byte[] content = intact.clone();
      content[at] ^= 4;
      assertThatThrownBy(() -> lines(content, ""), "byte %d", at).hasMessageContaining("damaged");
    }
  }
}
