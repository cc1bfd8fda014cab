package kong.lesson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, through the few WebDriver commands that the tests need. */
final class Browser implements AutoCloseable {
  static final String ENTER = "\uE007";
  static final String LEFT = "\uE012";
  static final String RIGHT = "\uE014";
  static final String DOWN = "\uE015";

  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
  private static final int PATIENCE_MILLIS = 180_000;

  private final Process driver;
  private String address = "";

  private Browser(Process driver) {
    this.driver = driver;
  }

  /** Skips the calling test unless both programs are on the PATH. */
  static Browser start() throws IOException {
    Optional<Path> driver = onPath("chromedriver");
    Optional<Path> chromium =
        onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
    assumeTrue(driver.isPresent() && chromium.isPresent(), "no Chromium with its driver");
    Browser browser =
        new Browser(
            new ProcessBuilder(driver.get().toString(), "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
    try {
      browser.connect(chromium.get());
    } catch (IOException | RuntimeException failure) {
      browser.driver.destroy();
      throw failure;
    }
    return browser;
  }

  private static Optional<Path> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private void connect(Path chromium) throws IOException {
    BufferedReader lines = driver.inputReader(UTF_8);
    Matcher port = Pattern.compile("successfully on port (\\d+)").matcher("");
    while (!port.find()) {
      port.reset(Optional.ofNullable(lines.readLine()).orElseThrow());
    }
    address = "http://127.0.0.1:" + port.group(1) + "/session";
    // Chromium does not start as root with its sandbox.
    String sandbox = System.getProperty("user.name").equals("root") ? ", \"--no-sandbox\"" : "";
    String capabilities =
        """
        {"capabilities": {"alwaysMatch": {
          "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
          "timeouts": {"script": 120000},
          "goog:chromeOptions": {"binary": %s, "args": ["--headless", "--disable-gpu",
            "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--force-prefers-reduced-motion",
            "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"%s]}}}}
        """
            .formatted(quote(chromium.toString()), sandbox);
    address += "/" + strings(post("", capabilities), "sessionId").get(0);
  }

  /** Forgets what was logged before. */
  void open(Path page, int width, int height) {
    post("/url", "{\"url\": \"about:blank\"}");
    post(
        "/goog/cdp/execute",
        "{\"cmd\": \"Emulation.setDeviceMetricsOverride\", \"params\": {\"mobile\": false,"
            + (" \"deviceScaleFactor\": 1, \"width\": "
                + width
                + ", \"height\": "
                + height
                + "}}"));
    console();
    requests();
    post("/url", "{\"url\": " + quote(page.toUri().toString()) + "}");
  }

  /** The value of a JavaScript expression, or of its promise, as a string. */
  String evaluate(String expression) {
    String script = quote("return Promise.resolve(" + expression + ").then(String)");
    String reply = post("/execute/sync", "{\"args\": [], \"script\": " + script + "}");
    return strings(reply, "value").get(0);
  }

  /** The text of each element that the selector finds, joined by "|". */
  String text(String selector) {
    return evaluate(
        "[...document.querySelectorAll("
            + quote(selector)
            + ")].map(e => e.textContent).join('|')");
  }

  void click(String selector) {
    // A matrix is drawn again in the frame after it is resized, which replaces its cells.
    String twoFrames = "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))";
    post("/execute/async", "{\"script\": " + quote(twoFrames) + ", \"args\": []}");
    String query = "{\"using\": \"css selector\", \"value\": " + quote(selector) + "}";
    post("/element/" + strings(post("/element", query), ELEMENT).get(0) + "/click", "{}");
  }

  /** Each character is one key. */
  void press(String keys) {
    List<String> actions = new ArrayList<>();
    for (String key : keys.split("")) {
      actions.add("{\"type\": \"keyDown\", \"value\": " + quote(key) + "}");
      actions.add("{\"type\": \"keyUp\", \"value\": " + quote(key) + "}");
    }
    post(
        "/actions",
        "{\"actions\": [{\"type\": \"key\", \"id\": \"k\", \"actions\": " + actions + "}]}");
  }

  /** The messages and uncaught errors since the last call. */
  List<String> console() {
    return strings(post("/se/log", "{\"type\": \"browser\"}"), "message");
  }

  /** The addresses asked for since the last call. */
  List<String> requests() {
    return strings(post("/se/log", "{\"type\": \"performance\"}"), "message").stream()
        .filter(event -> strings(event, "method").contains("Network.requestWillBeSent"))
        .flatMap(event -> strings(event, "url").stream())
        .distinct()
        .toList();
  }

  private String post(String path, String body) {
    try {
      HttpURLConnection call = call("POST", path);
      call.setDoOutput(true);
      call.getOutputStream().write(body.getBytes(UTF_8));
      if (call.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IllegalStateException(new String(call.getErrorStream().readAllBytes(), UTF_8));
      }
      return new String(call.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HttpURLConnection call(String method, String path) throws IOException {
    HttpURLConnection call =
        (HttpURLConnection) URI.create(address + path).toURL().openConnection(Proxy.NO_PROXY);
    call.setRequestMethod(method);
    call.setRequestProperty("Content-Type", "application/json");
    call.setReadTimeout(PATIENCE_MILLIS);
    return call;
  }

  /** The string values of the fields with this name, at any depth. */
  private static List<String> strings(String json, String field) {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING && field.equals(parser.currentName())) {
          values.add(parser.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  @Override
  public void close() throws IOException {
    try {
      call("DELETE", "").getInputStream().close();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}
