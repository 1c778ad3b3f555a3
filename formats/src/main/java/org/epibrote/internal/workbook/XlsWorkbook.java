package org.epibrote.internal.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.formula.ptg.ExpPtg;
import org.apache.poi.ss.formula.ptg.StringPtg;
import org.apache.poi.ss.usermodel.FormulaError;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.file.UserFile;
import org.jspecify.annotations.Nullable;

/**
 * A workbook of Excel 97 to 2003, from Apache POI's stream of records. POI's object model is not
 * used: it takes far more memory, and three more libraries.
 */
final class XlsWorkbook implements Workbook {
  /** The file, its stream of records and its cells are in memory together. */
  private static final int SHARE_OF_HEAP = 10;

  private static final int MAX_COLUMNS = 256;

  private final byte[] stream;
  private final List<BoundSheetRecord> sheets = new ArrayList<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private final Map<Integer, String> formats = new HashMap<>();
  private SSTRecord texts = new SSTRecord();
  private CellText text = new CellText(false);

  XlsWorkbook(UserFile file) throws IOException {

    try (InputStream in = file.atMost(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP).open();
        POIFSFileSystem parts = new POIFSFileSystem(in)) {
      if (!parts.getRoot().hasEntryCaseInsensitive("Workbook")) {
        throw file.refusal("table.workbook.old");
      }
      try (InputStream records = parts.createDocumentInputStream("Workbook")) {
        stream = records.readAllBytes();
      }
    }
    if (isEncrypted()) {
      throw file.refusal("table.workbook.old");
    }
    RecordFactoryInputStream records = recordsFrom(0);
    for (Record record = records.nextRecord();
        record != null && !(record instanceof EOFRecord);
        record = records.nextRecord()) {
      remember(record);
    }
  }

  /** The record FILEPASS, 0x2F, follows the first, or the second if that is WRITEPROTECT. */
  private boolean isEncrypted() {
    int second = 4 + (stream[2] & 0xff);
    return stream[second] == 0x2f || (stream[second] == (byte) 0x86 && stream[second + 4] == 0x2f);
  }

  private RecordFactoryInputStream recordsFrom(int position) {
    return new RecordFactoryInputStream(
        new ByteArrayInputStream(stream, position, stream.length - position), false);
  }

  private void remember(Record record) {
    if (record instanceof BoundSheetRecord sheet) {
      sheets.add(sheet);
    } else if (record instanceof SSTRecord shared) {
      texts = shared;
    } else if (record instanceof FormatRecord format) {
      formats.put(format.getIndexCode(), format.getFormatString());
    } else if (record instanceof ExtendedFormatRecord style) {
      formatOfStyle.add((int) style.getFormatIndex());
    } else if (record instanceof DateWindow1904Record window) {
      text = new CellText(window.getWindowing() == 1);
    }
  }

  @Override
  public List<Tab> sheets() {
    return sheets.stream()
        .map(sheet -> new Tab(sheet.getSheetname(), !sheet.isHidden() && !sheet.isVeryHidden()))
        .toList();
  }

  @Override
  public Cursor rows(int sheet, FormulaCells formulas) {
    NavigableMap<Integer, List<String>> rows = cells(sheet, formulas);
    return () ->
        Optional.ofNullable(rows.pollFirstEntry())
            .map(row -> new SheetRow(row.getKey() + 1, row.getValue().toArray(new String[0])));
  }

  private NavigableMap<Integer, List<String>> cells(int sheet, FormulaCells formulas) {
    NavigableMap<Integer, List<String>> rows = new TreeMap<>();
    RecordFactoryInputStream records = recordsFrom(sheets.get(sheet).getPositionOfBof());
    FormulaRecord awaitingText = null;
    int depth = 0;
    for (Record record = records.nextRecord();
        record != null;
        record = depth > 0 ? records.nextRecord() : null) {
      Cancellation.check();
      // A chart on the sheet has its own beginning and end, and its own copies of numbers.
      depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
      if (record instanceof StringRecord result && awaitingText != null) {
        put(rows, awaitingText, result.getString());
      } else if (depth == 1 && record instanceof FormulaRecord formula) {
        awaitingText = formula;
        String shown =
            formulas.cell(formula.getRow() + 1, formula.getColumn(), "?", result(formula));
        put(rows, formula, shown);
      } else if (depth == 1 && record instanceof CellValueRecordInterface cell) {
        put(rows, cell, value(cell));
      }
    }
    return rows;
  }

  private static void put(
      Map<Integer, List<String>> rows, CellValueRecordInterface cell, String value) {
    if (!value.isEmpty() && cell.getColumn() < MAX_COLUMNS) {
      List<String> row = rows.computeIfAbsent(cell.getRow(), key -> new ArrayList<>());
      while (row.size() <= cell.getColumn()) {
        row.add("");
      }
      row.set(cell.getColumn(), value);
    }
  }

  /** Null if the formula has not been calculated. */
  private @Nullable String result(FormulaRecord formula) {
    return switch (formula.getCachedResultTypeEnum()) {
      case NUMERIC -> number(formula.getValue(), formula);
      case BOOLEAN -> String.valueOf(formula.getCachedBooleanValue());
      case ERROR -> FormulaError.forInt(formula.getCachedErrorValue()).getString();
      default -> formula.hasCachedResultString() || isConditional(formula) ? "" : null;
    };
  }

  /** Only a formula that holds a text, as IF(A1>0,A1,"") does, is empty once calculated. */
  private static boolean isConditional(FormulaRecord formula) {
    return Arrays.stream(formula.getParsedExpression())
        .anyMatch(part -> part instanceof StringPtg || part instanceof ExpPtg);
  }

  private String value(CellValueRecordInterface cell) {
    if (cell instanceof NumberRecord number) {
      return number(number.getValue(), cell);
    } else if (cell instanceof LabelSSTRecord label) {
      return texts.getString(label.getSSTIndex()).getString();
    } else if (cell instanceof LabelRecord label) {
      return label.getValue();
    } else if (cell instanceof BoolErrRecord other) {
      return other.isError()
          ? FormulaError.forInt(other.getErrorValue()).getString()
          : String.valueOf(other.getBooleanValue());
    }
    return "";
  }

  private String number(double value, CellValueRecordInterface cell) {
    int format =
        cell.getXFIndex() < formatOfStyle.size() ? formatOfStyle.get(cell.getXFIndex()) : 0;
    return text.of(value, format, formats.get(format));
  }
}
