package org.epibrote;

import java.util.List;
import java.util.function.Supplier;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Failure;

/** Work that stopped for a reason which a user can be told. Its message is in English. */
public abstract sealed class EpibroteException extends RuntimeException
    permits InputException, ComputationException {
  private static final long serialVersionUID = 1;

  private final List<Notice> notices;

  EpibroteException(Failure cause) {
    super(cause.getMessage(), cause);
    this.notices = Notice.of(cause.problems());
  }

  /** Does {@code work}, and turns an internal failure into a public one. Every API call uses it. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (Failure failure) {
      throw of(failure);
    }
  }

  /** Work that gives nothing, and may throw a checked exception, as writing does. */
  interface Action<E extends Exception> {
    void run() throws E;
  }

  /** The same as {@link #guard}, for such work. */
  static <E extends Exception> void guardAction(Action<E> work) throws E {
    try {
      work.run();
    } catch (Failure failure) {
      throw of(failure);
    }
  }

  private static EpibroteException of(Failure failure) {
    return failure instanceof BadInput
        ? new InputException(failure)
        : new ComputationException(failure);
  }

  /** At least one error, and perhaps warnings that were found on the way. */
  public List<Notice> notices() {
    return notices;
  }
}
