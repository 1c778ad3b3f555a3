package org.epibrote.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.epibrote.Result;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * A command that builds a request of the public API and gives its result. The command line adds
 * {@code --json}, {@code --csv} and {@code --out} to it, and the workbench gives it a route. Its
 * texts are in the catalogue's area {@code help}; see {@code CommandSyntax}.
 *
 * @param <R> the request
 */
public class ResultCommand<R> {
  private final Function<CommandCall, R> start;
  private final BiFunction<R, CommandCall, Result> run;
  private final Options<R> own;
  private final List<Options<?>> groups = new ArrayList<>();

  /**
   * Takes how to begin the request, how to carry it out, and the options that change it between.
   */
  ResultCommand(
      Function<CommandCall, R> start,
      BiFunction<R, CommandCall, Result> run,
      Options<R> own,
      Options<?>... shared) {

    this.start = start;
    this.run = run;
    this.own = own;
    groups.add(own);
    groups.addAll(List.of(shared));
  }

  /** The command's own options, and then those that it shares. */
  public final List<Options<?>> groups() {
    return List.copyOf(groups);
  }

  /** The request with all that was given. Nothing is computed yet. */
  public final R request(CommandCall call) {
    R request = call.arguments().apply(own, start.apply(call));
    for (Options<?> group : groups) {
      for (Text.Message idle : call.arguments().withoutFile(group.file())) {
        call.tell(new Problem(Problem.Severity.WARNING, Place.NOWHERE, idle));
      }
    }
    return request;
  }

  public final Result result(CommandCall call) {
    return run.apply(request(call), call);
  }
}
