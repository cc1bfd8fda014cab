package kong.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import kong.api.KongException;
import kong.bridge.Bridge;
import kong.model.Budget;
import kong.model.io.text.InputException;
import kong.workbench.Workbench.Reply;

/**
 * Serves a {@link Workbench} to the browser of one user. It listens on the loopback address alone.
 * The random key in its address keeps out the machine's other users, and the tests of Host and
 * Origin keep out other sites that the browser has open.
 */
public final class WorkbenchServer implements AutoCloseable {
  /** How long the answer to one request may take to compute. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  // More threads serve more tabs at once, and let them use more memory.
  private static final int CONNECTIONS = 16;
  private static final int COMPUTATIONS = 4;

  private static final int KEY_BYTES = 16;
  private static final int DEFAULT_HTTP_PORT = 80;

  private final HttpServer server;
  private final Workbench workbench;
  private final Duration timeLimit;
  private final String key;
  private final ExecutorService connections = Executors.newFixedThreadPool(CONNECTIONS);
  private final ExecutorService computations = Executors.newFixedThreadPool(COMPUTATIONS);
  private final ScheduledExecutorService alarms = Executors.newSingleThreadScheduledExecutor();

  /** Starts to serve, on any free port if the port is 0. */
  public WorkbenchServer(Draft draft, int port) throws IOException {
    this(draft, port, TIME_LIMIT);
  }

  WorkbenchServer(Draft draft, int port, Duration timeLimit) throws IOException {
    this.timeLimit = timeLimit;
    workbench = new Workbench(draft);
    byte[] random = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(random);
    key = HexFormat.of().formatHex(random);
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    server.createContext("/", this::handle);
    server.setExecutor(this::runWithAlarm);
    server.start();
  }

  /** The address of the page, with the key. */
  public URI address() {
    InetSocketAddress bound = server.getAddress();
    String host = bound.getAddress().getHostAddress();
    return URI.create("http://" + host + ":" + bound.getPort() + "/" + key + "/");
  }

  /** Interrupts an exchange that stalls while it is read or written, which drops its connection. */
  private void runWithAlarm(Runnable exchange) {
    FutureTask<?> task = new FutureTask<>(exchange, true);
    connections.execute(
        () -> {
          Future<?> alarm =
              alarms.schedule(
                  () -> task.cancel(true), 2 * timeLimit.toNanos(), TimeUnit.NANOSECONDS);
          task.run();
          alarm.cancel(false);
        });
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        send(exchange, 200, route(exchange, admit(exchange)));
      } catch (Refusal refusal) {
        String message = String.valueOf(refusal.getMessage());
        boolean forScript = exchange.getRequestMethod().equals("POST");
        send(
            exchange,
            refusal.status,
            forScript
                ? Reply.json(Map.of("message", message, "line", refusal.line))
                : new Reply("text/plain", message.getBytes(UTF_8)));
      }
    }
  }

  /** Returns the rest of the path after the key, or refuses a request that is not the user's. */
  private String admit(HttpExchange exchange) {
    int port = server.getAddress().getPort();
    String suffix = port == DEFAULT_HTTP_PORT ? "" : ":" + port;
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    if (hosts.size() != 1
        || !List.of("127.0.0.1" + suffix, "localhost" + suffix).contains(hosts.get(0))) {
      throw new Refusal(Refusal.FORBIDDEN, "The Host header must name this server.");
    }
    List<String> origins = exchange.getRequestHeaders().get("Origin");
    if (origins != null && !origins.equals(List.of("http://" + hosts.get(0)))) {
      throw new Refusal(Refusal.FORBIDDEN, "The Origin header names another site.");
    }
    String[] path = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
    if (path.length < 3 || !MessageDigest.isEqual(key.getBytes(UTF_8), path[1].getBytes(UTF_8))) {
      throw new Refusal(
          Refusal.FORBIDDEN,
          "The key is wrong. Open the whole address that kong workbench printed.");
    }
    return path[2];
  }

  private Reply route(HttpExchange exchange, String action) throws IOException {
    String page = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    Budget budget = Budget.of(timeLimit);
    String method = exchange.getRequestMethod();
    if (method.equals("POST")) {
      byte[] body = body(exchange);
      return compute(() -> workbench.act(action, body, budget), budget);
    }
    if (!method.equals("GET")) {
      exchange.getResponseHeaders().set("Allow", "GET, POST");
      throw new Refusal(Refusal.WRONG_METHOD, "The workbench answers GET and POST.");
    }
    return switch (action) {
      case "" -> compute(() -> workbench.page(page, budget), budget);
      case "draft" -> workbench.draft(page);
      default -> throw new Refusal(Refusal.NOT_FOUND, "There is nothing at this address.");
    };
  }

  private static byte[] body(HttpExchange exchange) throws IOException {
    InputStream in = exchange.getRequestBody();
    byte[] body = in.readNBytes(Draft.MOST_BYTES + 1);
    if (body.length > Draft.MOST_BYTES) {
      throw new Refusal(
          Refusal.TOO_LARGE, "A request may hold " + (Draft.MOST_BYTES >> 20) + " MB at most.");
    }
    return body;
  }

  /** Runs a task on another thread, so that the request ends on time whatever the task does. */
  private Reply compute(Callable<Reply> task, Budget budget) {
    Future<Reply> reply = computations.submit(task);
    try {
      return reply.get(budget.remainingNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | InterruptedException late) {
      throw new Refusal(
          Refusal.TOO_SLOW,
          "Kong gave up after " + timeLimit.toSeconds() + " s. Try a smaller net.");
    } catch (ExecutionException failure) {
      throw refusalFor(Objects.requireNonNull(failure.getCause()));
    } finally {
      budget.cancel();
      reply.cancel(true);
    }
  }

  private static Refusal refusalFor(Throwable problem) {
    if (problem instanceof Refusal refusal) {
      return refusal;
    }
    if (problem instanceof KongException || problem instanceof InputException) {
      return Refusal.badInput(String.valueOf(problem.getMessage()));
    }
    return Bridge.isOutOfMemory(problem)
        ? new Refusal(Refusal.TOO_LARGE, "This does not fit in Kong's memory.")
        : new Refusal(Refusal.FAILED, "This is a bug in Kong: " + problem);
  }

  private static void send(HttpExchange exchange, int status, Reply reply) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", reply.type() + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("X-Content-Type-Options", "nosniff");
    boolean bodiless = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, bodiless ? -1 : reply.body().length);
    if (!bodiless) {
      exchange.getResponseBody().write(reply.body());
    }
  }

  @Override
  public void close() {
    server.stop(0);
    List.of(connections, computations, alarms).forEach(ExecutorService::shutdownNow);
  }
}
