package org.epibrote.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON as it is produced.
 *
 * <p>A value is null, a number (null unless finite), a boolean, a string, a date, a {@link Text}, a
 * {@link Problem}, a {@code double[]}, a list or map of values, or an {@link OptionalDouble}.
 */
public final class Json {
  /** Raised when a field of a result changes its name or meaning; new fields do not raise it. */
  public static final int FORMAT = 1;

  private final JsonGenerator out;
  private final Language language;

  private Json(JsonGenerator out, Language language) {
    this.out = out;
    this.language = language;
  }

  /** Writes a result: the format's version, the result's own fields, and its warnings. */
  public static void write(Presentation result, Language language, Writer out) throws IOException {
    write(
        out,
        language,
        json -> {
          json.field("format", FORMAT);
          result.json(json);
          json.field("warnings", result.warnings());
        });
  }

  /** Writes one object, and leaves {@code out} open. */
  public static void write(Writer out, Language language, Consumer<Json> fields)
      throws IOException {
    JsonGenerator generator =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(out)
            .setPrettyPrinter(layout());
    Json json = new Json(generator, language);
    try {
      json.object(() -> fields.accept(json));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    generator.writeRaw('\n');
    generator.close();
  }

  public Json field(String name, @Nullable Object value) {
    return name(name).value(value);
  }

  /** A field that holds an object, whose fields {@code fields} writes. */
  public Json object(String name, Runnable fields) {
    return name(name).object(fields);
  }

  /** An object inside an array. */
  public Json object(Runnable fields) {
    emit(out::writeStartObject);
    fields.run();
    return emit(out::writeEndObject);
  }

  /** A field that holds an array, whose items {@code items} writes. */
  public Json array(String name, Runnable items) {
    return name(name).array(items);
  }

  /** A field that holds an object for each item. */
  public <T> Json objects(String name, Iterable<T> items, Consumer<? super T> fields) {
    return array(name, () -> items.forEach(item -> object(() -> fields.accept(item))));
  }

  /** Items of an array that are JSON already, with commas between them. */
  public Json items(String text) {
    return emit(() -> out.writeRawValue(text));
  }

  /** An item of an array. */
  public Json value(@Nullable Object value) {
    if (value == null) {
      return emit(out::writeNull);
    } else if (value instanceof Long whole) {
      return emit(() -> out.writeNumber(whole));
    } else if (value instanceof Number number) {
      return number(number.doubleValue());
    } else if (value instanceof OptionalDouble number) {
      return number(number.orElse(Double.NaN));
    } else if (value instanceof Boolean truth) {
      return emit(() -> out.writeBoolean(truth));
    } else if (value instanceof String || value instanceof LocalDate) {
      return emit(() -> out.writeString(value.toString()));
    } else if (value instanceof Text text) {
      return value(text.in(language));
    } else if (value instanceof Problem problem) {
      return object(() -> problem(problem));
    } else if (value instanceof double[] numbers) {
      return array(() -> Arrays.stream(numbers).forEach(this::number));
    } else if (value instanceof Collection<?> items) {
      return array(() -> items.forEach(this::value));
    } else if (value instanceof Map<?, ?> fields) {
      return object(() -> fields.forEach((name, item) -> field(name.toString(), item)));
    }
    throw new IllegalArgumentException("not a JSON value: " + value.getClass());
  }

  private void problem(Problem problem) {
    field("severity", problem.severity().name().toLowerCase(Locale.ROOT));
    field("code", problem.code()).field("message", problem.message());
    Place place = problem.place();
    if (!place.file().isEmpty()) {
      field("file", place.file());
    }
    if (place.line() > 0) {
      field("line", place.line());
    }
    if (place.column() > 0) {
      field("column", place.column());
    }
  }

  private Json array(Runnable items) {
    emit(out::writeStartArray);
    items.run();
    return emit(out::writeEndArray);
  }

  private Json number(double value) {
    return Double.isFinite(value)
        ? emit(() -> out.writeNumber(Numbers.exact(value, x -> NumberOutput.toString(x, true))))
        : emit(out::writeNull);
  }

  private Json name(String name) {
    return emit(() -> out.writeFieldName(name));
  }

  private Json emit(Step step) {
    try {
      step.take();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DefaultPrettyPrinter layout() {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
  }

  private interface Step {
    void take() throws IOException;
  }
}
