package org.epibrote.internal.command;

import org.epibrote.Model;
import org.epibrote.internal.option.Options;

/** {@code check}: finds a model's errors, and sums it up. */
final class CheckCommand extends ResultCommand<Model> {
  CheckCommand() {
    super(
        ModelOptions::load,
        (model, call) -> {
          call.tell(model.advice());
          return model.describe();
        },
        new Options<Model>().input("model", "MODEL"),
        ModelOptions.CHANGES);
  }
}
