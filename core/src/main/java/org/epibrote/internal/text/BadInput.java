package org.epibrote.internal.text;

import java.util.List;

/** The model, a file or an option is at fault. */
public final class BadInput extends Failure {
  private static final long serialVersionUID = 1;

  public BadInput(Problem problem) {
    super(List.of(problem));
  }

  public BadInput(List<Problem> problems) {
    super(problems);
  }

  /** One error, by the key and the arguments of its message. */
  public static BadInput at(Place place, String key, Object... arguments) {
    return new BadInput(Problem.error(key, arguments).at(place));
  }
}
