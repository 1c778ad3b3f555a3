package org.epibrote.internal.web;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.epibrote.Notice;
import org.epibrote.Result;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.option.Option;
import org.epibrote.internal.text.Language;

/** The API's results and notices, as values for a JSON answer. */
final class JsonValues {
  // Round limits, far above what a page can show.
  private static final int MAX_NOTICES = 100;
  private static final int MAX_BYTES = 16 * ServerLimits.MEGABYTE;

  /** The field of each setting, by the name that a notice has as its file when it is about one. */
  private static final Map<String, String> FIELDS =
      JobKinds.ALL.values().stream()
          .flatMap(kind -> kind.syntax().options().stream())
          .collect(Collectors.toMap(Option::flag, Option::name, (one, same) -> one));

  private JsonValues() {}

  /** What the command line prints with {@code --json}. */
  static Map<String, Object> json(Result result, Language language) {
    AtomicFile.Characters text =
        out -> result.writeJson(out, Locale.forLanguageTag(language.tag()));
    try {
      return JSON.std.mapFrom(BoundedBytes.of(MAX_BYTES, text.encoded()::writeTo));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Map<String, Object>> notices(List<Notice> notices, Language language) {
    Locale locale = language.locale();
    return notices.stream()
        .map(notice -> notice(notice, locale))
        .distinct()
        .limit(MAX_NOTICES)
        .toList();
  }

  private static Map<String, Object> notice(Notice notice, Locale locale) {
    return Map.of(
        "severity", notice.severity().name().toLowerCase(Locale.ROOT),
        "code", notice.code(),
        "message", notice.message(locale),
        "file", notice.file(),
        "line", notice.line(),
        "column", notice.column(),
        "length", notice.length(),
        "field", FIELDS.getOrDefault(notice.file(), ""));
  }
}
