package org.epibrote.internal.translation;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Gathers all that a file cannot carry over, so that the user learns of it at once. */
public final class Refusals {
  private static final int MOST = 50;

  private final Set<Problem> errors = new LinkedHashSet<>();

  /**
   * A feature that has no counterpart.
   *
   * @param owner the variable, reaction or event that has it
   * @param feature the end of a key under {@code exchange.unsupported}
   */
  public static BadInput unsupported(Place place, Object owner, String feature, Object... details) {
    Text what = Text.of("exchange.unsupported." + feature, details);
    return BadInput.at(place, "exchange.unsupported", owner, what);
  }

  /** Does one part of the work, and keeps its refusal for later. */
  public void attempt(Runnable part) {
    Cancellation.check();
    try {
      part.run();
    } catch (BadInput bad) {
      errors.addAll(bad.problems());
      if (errors.size() >= MOST || bad.problems().get(0).code().equals("exchange.limit")) {
        conclude();
      }
    }
  }

  /** Attempts the same work on each item. */
  public <T> void each(Collection<T> items, Consumer<T> work) {
    items.forEach(item -> attempt(() -> work.accept(item)));
  }

  /** Throws what has been refused, if anything. */
  public void conclude() {
    if (!errors.isEmpty()) {
      throw new BadInput(
          errors.stream().sorted(Comparator.comparingInt(p -> p.place().line())).toList());
    }
  }
}
