package org.epibrote.internal.web;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.EpibroteException;
import org.epibrote.Result;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Failure;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/** The JSON routes, which docs/web.md lists. */
final class Routes {
  private static final Pattern UPLOAD = Pattern.compile("PUT /api/uploads/([\\w-]{1,64})");
  private static final Pattern LIVE = Pattern.compile("POST /api/([a-z]+)");
  private static final Pattern START = Pattern.compile("POST /api/jobs/([a-z]+)");
  private static final Pattern JOB = Pattern.compile("GET /api/jobs/([\\w-]+)");
  private static final Pattern CANCEL = Pattern.compile("DELETE /api/jobs/([\\w-]+)");
  private static final Pattern FILE = Pattern.compile("GET /api/jobs/([\\w-]+)/(.+)");

  /** How long a question about a job waits for it to end. */
  private static final Duration POLL_WAIT = Duration.ofMillis(250);

  private final ServerLimits limits;
  private final Workers workers;
  private final Uploads uploads;
  private final JobRegistry jobs;
  private final Consumer<Throwable> bugs;

  Routes(ServerLimits limits, Workers workers, Consumer<Throwable> bugs) {
    this.limits = limits;
    this.workers = workers;
    this.bugs = bugs;
    uploads = new Uploads(limits.uploads());
    jobs = new JobRegistry(workers, limits.job());
  }

  HttpReply answer(HttpCall call) throws IOException {
    try {
      return route(call);
    } catch (CompletionException e) {
      return explain(Objects.requireNonNullElse(e.getCause(), e), call);
    } catch (RuntimeException | OutOfMemoryError e) {
      return explain(e, call);
    }
  }

  private HttpReply route(HttpCall call) throws IOException {
    String line = call.method() + " " + call.path();
    Matcher match = UPLOAD.matcher(line);
    if (match.matches()) {
      uploads.put(match.group(1), call.body(limits.upload()));
      return HttpReply.json(call.language(), out -> {});
    } else if (match.usePattern(LIVE).matches() && LiveRoutes.ROUTES.containsKey(match.group(1))) {
      return live(call, Objects.requireNonNull(LiveRoutes.ROUTES.get(match.group(1))));
    } else if (match.usePattern(START).matches() && JobKinds.ALL.containsKey(match.group(1))) {
      return start(call, Objects.requireNonNull(JobKinds.ALL.get(match.group(1))));
    } else if (match.usePattern(JOB).matches()) {
      return follow(call, match.group(1));
    } else if (match.usePattern(CANCEL).matches()) {
      jobs.remove(match.group(1));
      return HttpReply.json(call.language(), out -> {});
    } else if (match.usePattern(FILE).matches()) {
      return download(call, match.group(1), match.group(2));
    } else if (line.equals("GET /api/start")) {
      return HttpReply.json(call.language(), out -> StartRoute.write(call, limits, out));
    }
    return HttpReply.notFound(call);
  }

  private HttpReply live(HttpCall call, LiveRoutes.Route route) throws IOException {
    RouteCall asked =
        new RouteCall(route.syntax(), body(call), uploads, call.locale(), LiveRoutes.EXECUTION);
    Language language = call.language();
    Consumer<Json> fields =
        out -> asked.writeWarnings(route.answer().write(asked, language, out), language, out);
    return workers.latest(
        call.query("channel"),
        limits.live(),
        () -> HttpReply.json(limits.answer(), language, fields));
  }

  private HttpReply start(HttpCall call, JobKinds.Kind kind) throws IOException {
    JsonFields body = body(call);
    String id =
        jobs.start(
            execution ->
                kind.work()
                    .apply(new RouteCall(kind.syntax(), body, uploads, call.locale(), execution)));
    return HttpReply.json(call.language(), out -> out.field("id", id));
  }

  private HttpReply follow(HttpCall call, String id) {
    JobRegistry.Job job = jobs.find(id);
    JobOutput output = job.task().get(POLL_WAIT).orElse(null);
    if (output == null) {
      return HttpReply.json(
          call.language(), out -> out.field("done", false).field("progress", job.progress().get()));
    }
    Consumer<Json> fields = out -> output.write(call, out.field("done", true).field("id", id));
    return present(output, () -> HttpReply.json(limits.answer(), call.language(), fields));
  }

  private HttpReply download(HttpCall call, String id, String name) {
    JobOutput output = jobs.find(id).task().get();
    return present(
        output,
        () -> {
          Result.Content content = output.files(call.locale()).get(name);
          return content == null
              ? HttpReply.notFound(call)
              : HttpReply.download(limits.answer(), content);
        });
  }

  /** Showing a result may solve the model again, so it has limits too, and takes turns. */
  private HttpReply present(JobOutput output, Supplier<HttpReply> reply) {
    Supplier<HttpReply> inTurn =
        () -> {
          synchronized (output) {
            return reply.get();
          }
        };
    return workers.start(limits.job(), inTurn).get();
  }

  private JsonFields body(HttpCall call) throws IOException {
    return JsonFields.read(call.body(limits.request()));
  }

  /** A wrong model is an everyday answer with status 200; a browser logs any other as an error. */
  private HttpReply explain(Throwable cause, HttpCall call) {
    Language language = call.language();
    if (cause instanceof Uploads.Missing missing) {
      return HttpReply.json(language, out -> out.field("missing", missing.id));
    } else if (cause instanceof EpibroteException failure) {
      return HttpReply.json(
          language, out -> out.field("errors", JsonValues.notices(failure.notices(), language)));
    } else if (cause instanceof Failure failure) {
      Problem problem = failure.problems().get(0);
      return HttpReply.refusal(
          problem.code().equals("web.request") ? 400 : HttpReply.OK, language, problem);
    } else if (cause instanceof OutOfMemoryError) {
      return HttpReply.refusal(HttpReply.OK, language, limits.outOfMemory());
    }
    bugs.accept(cause);
    return HttpReply.refusal(500, language, Problem.error("web.bug", cause.toString()));
  }
}
