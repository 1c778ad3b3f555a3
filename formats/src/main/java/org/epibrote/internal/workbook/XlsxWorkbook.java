package org.epibrote.internal.workbook;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.file.ZipArchive;

/** An Office Open XML workbook, streamed by Fastexcel. */
final class XlsxWorkbook implements Workbook {
  private static final String SHEETS = "worksheets/";

  private final ZipArchive zip;
  private final CellText text;
  private ReadableWorkbook workbook;
  private boolean retyped;

  XlsxWorkbook(ZipArchive zip) throws IOException {

    this.zip = zip;
    // Sheets are streamed, but the texts that they share are all kept in memory.
    long room = Runtime.getRuntime().maxMemory() / 4;
    for (String part : zip.names()) {
      zip.verify(part, part.contains(SHEETS) ? UserFile.LARGEST : room);
    }
    workbook = open(zip.packed());
    text = new CellText(workbook.isDate1904());
  }

  private ReadableWorkbook open(byte[] packed) throws IOException {
    // The part of styles is optional, but the library fails if asked for formats without it.
    boolean styled =
        zip.names().stream().anyMatch(part -> part.toLowerCase(Locale.ROOT).contains("style"));
    return new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(styled, true));
  }

  @Override
  public List<Tab> sheets() {
    return workbook
        .getSheets()
        .map(sheet -> new Tab(sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE))
        .toList();
  }

  @Override
  public Cursor rows(int sheet, FormulaCells formulas) throws IOException {
    return new Cursor() {
      private Iterator<Row> rows = stream(sheet, 0);
      private long read;

      @Override
      public Optional<SheetRow> next() throws IOException {
        try {
          Row row = rows.hasNext() ? rows.next() : null;
          read++;
          return Optional.ofNullable(row).map(found -> cells(found, formulas));
        } catch (IllegalStateException e) {
          if (retyped) {
            throw e;
          }
          retyped = true;
          workbook = open(withDatesAsText());
          rows = stream(sheet, read);
          return next();
        }
      }
    };
  }

  private Iterator<Row> stream(int sheet, long skipped) throws IOException {
    return workbook.getSheet(sheet).orElseThrow().openStream().skip(skipped).iterator();
  }

  /** The library stops at a cell of type "d", an ISO date, so such cells are marked as text. */
  private byte[] withDatesAsText() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (String part : zip.names()) {
        out.putNextEntry(new ZipEntry(part));
        try (InputStream in = new BufferedInputStream(zip.open(part))) {
          if (part.contains(SHEETS)) {
            retype(in, new BufferedOutputStream(out));
          } else {
            in.transferTo(out);
          }
        }
      }
    }
    return packed.toByteArray();
  }

  private static void retype(InputStream in, OutputStream out) throws IOException {
    int lastFour = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      boolean afterType = lastFour >>> 8 == (' ' << 16 | 't' << 8 | '=');
      if (afterType && next == 'd') {
        out.write("str".getBytes(StandardCharsets.US_ASCII));
      } else {
        out.write(next);
      }
      lastFour = lastFour << 8 | next;
    }
    out.flush();
  }

  private SheetRow cells(Row row, FormulaCells formulas) {
    String[] cells = new String[row.getCellCount()];
    for (int column = 0; column < cells.length; column++) {
      Cell cell = row.getCell(column);
      String value = cell == null ? "" : value(cell);
      String formula = cell == null ? null : cell.getFormula();
      // A formula such as IF(A1>0,A1,"") may have been calculated, and be empty.
      boolean stored = formula == null || !value.isEmpty() || formula.contains("\"\"");
      cells[column] =
          formula == null
              ? value
              : formulas.cell(row.getRowNum(), column, formula, stored ? value : null);
    }
    return new SheetRow(row.getRowNum(), cells);
  }

  private String value(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return text.of(
          number.doubleValue(),
          Objects.requireNonNullElse(cell.getDataFormatId(), 0),
          cell.getDataFormatString());
    }
    return cell.getValue() == null
        ? Objects.requireNonNullElse(cell.getRawValue(), "")
        : cell.getValue().toString();
  }
}
