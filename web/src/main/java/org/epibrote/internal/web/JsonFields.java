package org.epibrote.internal.web;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** A JSON object. A field that is null or an empty string is absent; a wrong one is bad input. */
final class JsonFields {
  private final Map<?, ?> values;

  private JsonFields(Map<?, ?> values) {
    this.values = values;
  }

  static JsonFields read(byte[] json) {
    try {
      if (JSON.std.anyFrom(json) instanceof Map<?, ?> object) {
        return new JsonFields(object);
      }
    } catch (IOException e) {
      // Refused below, like any other body that is no JSON object.
    }
    throw new BadInput(Problem.error("web.request.json"));
  }

  List<String> names() {
    return values.keySet().stream().map(Object::toString).toList();
  }

  /** The names of the fields that are not absent. */
  List<String> given() {
    return names().stream().filter(this::has).toList();
  }

  boolean isObject(String name) {
    return values.get(name) instanceof Map;
  }

  boolean has(String name) {
    return values.get(name) != null && !"".equals(values.get(name));
  }

  String text(String name) {
    return as(String.class, name, values.get(name));
  }

  /** A text, a number or a truth value, as it would be typed. */
  String scalar(String name) {
    return typed(name, values.get(name));
  }

  List<String> scalars(String name) {
    return items(name).stream().map(item -> typed(name, item)).toList();
  }

  /** An absent object is an empty one. */
  JsonFields object(String name) {
    return new JsonFields(has(name) ? as(Map.class, name, values.get(name)) : Map.of());
  }

  List<JsonFields> objects(String name) {
    return items(name).stream().map(item -> new JsonFields(as(Map.class, name, item))).toList();
  }

  static BadInput wrong(String name) {
    return new BadInput(Problem.error("web.request.field", name));
  }

  /** A single value stands for a list of one. */
  private List<?> items(String name) {
    if (values.get(name) instanceof List<?> list) {
      return list;
    }
    return has(name) ? Collections.singletonList(values.get(name)) : List.of();
  }

  private static String typed(String name, @Nullable Object value) {
    if (value instanceof Double real) {
      return Numbers.exact(real);
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : as(String.class, name, value);
  }

  private static <T> T as(Class<T> type, String name, @Nullable Object value) {
    if (!type.isInstance(value)) {
      throw wrong(name);
    }
    return type.cast(value);
  }
}
