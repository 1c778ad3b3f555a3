package org.epibrote.internal.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;

/** The server, which listens on the loopback interface alone. */
public final class Workbench implements AutoCloseable {
  private static final int CONNECTIONS = 32;

  private final HttpServer server;
  private final ExecutorService handlers = Executors.newFixedThreadPool(CONNECTIONS);
  private final Workers workers;
  private final Assets assets;
  private final Routes routes;

  Workbench(int port, Optional<Language> language, ServerLimits limits, Consumer<Throwable> bugs)
      throws IOException {
    // Otherwise the body of each answer waits 40 ms for its headers to be acknowledged.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    assets = new Assets(language);
    server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    workers = new Workers(limits);
    routes = new Routes(limits, workers, bugs);
    server.setExecutor(handlers);
    server.createContext("/", this::answer);
    server.start();
  }

  /**
   * @param port or 0 for any free one
   * @param language the page's until its user chooses one; if empty, it is the browser's
   * @param bugs hears of each failure that is no fault of the input
   */
  public static Workbench start(int port, Optional<Language> language, Consumer<Throwable> bugs)
      throws IOException {
    return new Workbench(port, language, ServerLimits.usual(), bugs);
  }

  /** The page's URL. */
  public String address() {
    InetSocketAddress bound = server.getAddress();
    return "http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + "/";
  }

  @Override
  public void close() {
    workers.close();
    server.stop(0);
    handlers.shutdownNow();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      HttpCall call = new HttpCall(exchange);
      HttpReply reply;
      if (!call.isAdmitted()) {
        reply = HttpReply.refusal(403, call.language(), Problem.error("web.foreign"));
      } else {
        reply = call.isApi() ? routes.answer(call) : assets.answer(call);
      }
      reply.send(exchange, assets.policy());
    }
  }
}
