package org.epibrote.internal.web;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.epibrote.ImmunizationResult;
import org.epibrote.Result;
import org.epibrote.SweepResult;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.ShellLine;
import org.jspecify.annotations.Nullable;

/**
 * What a job leaves, ready to be put into either language.
 *
 * @param result null for a command that only writes files
 * @param written the files of such a command, by name
 */
record JobOutput(RouteCall call, @Nullable Result result, Map<String, Result.Content> written) {
  /** A sweep with more columns than this is for a program to read, and gets no report. */
  private static final int MAX_REPORTED_COLUMNS = 20;

  /** Writes the fields that the page shows. */
  void write(HttpCall asking, Json out) {
    out.field("command", command()).field("files", files(asking.locale()).keySet());
    if (result != null) {
      view(result, asking.language(), out);
    }
    call.writeWarnings(result == null ? List.of() : result.warnings(), asking.language(), out);
  }

  static void view(Result result, Language language, Json out) {
    if (result instanceof SweepResult sweep) {
      out.field("columns", sweep.columns()).array("rows", () -> sweep.forEachRow(out::value));
    } else {
      out.field("result", JsonValues.json(result, language));
    }
    if (!(result instanceof SweepResult sweep) || sweep.columns().size() <= MAX_REPORTED_COLUMNS) {
      out.field("html", result.html(language.locale()));
    }
  }

  /** What can be downloaded, by name. */
  Map<String, Result.Content> files(Locale locale) {
    if (result == null) {
      return written;
    }
    Map<String, Result.Content> files = new LinkedHashMap<>(result.files(locale, command()));
    if (result instanceof ImmunizationResult immunisation) {
      AtomicFile.Characters priorities = immunisation::writePriorities;
      files.put("priorities.csv", priorities.encoded()::writeTo);
    }
    Map<String, Result.Content> all = new LinkedHashMap<>(files);
    all.put("results.zip", out -> archive(files, out));
    return all;
  }

  /** The command line that does the same. */
  private String command() {
    return ShellLine.of(call.arguments().words()) + (result == null ? "" : " --out results");
  }

  private static void archive(Map<String, Result.Content> files, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, Result.Content> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        file.getValue().writeTo(zip);
      }
    }
  }
}
