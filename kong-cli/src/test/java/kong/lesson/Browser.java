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
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Headless Chromium, through the few WebDriver commands that the tests need. */
public final class Browser {
  public static final String TAB = "\uE004";
  public static final String ENTER = "\uE007";
  public static final String LEFT = "\uE012";
  public static final String RIGHT = "\uE014";
  public static final String DOWN = "\uE015";

  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
  private static final int PATIENCE_MILLIS = 180_000;

  /** Makes a page play its firings ten times as fast. */
  private static final String HASTE =
      "window.setInterval = (every => (act, pause) => every(act, pause / 10))(setInterval)";

  /** More presses of Tab would let a control be further from where the focus is. */
  private static final int MOST_TABS = 60;

  private static @Nullable Browser shared;

  private final Process driver;
  private String address = "";
  private String screen = "";

  /** The address last opened, without its fragment. */
  private String document = "";

  private Browser(Process driver) {
    this.driver = driver;
  }

  /**
   * The one browser of all the tests, which ends with the JVM. Skips the calling test unless both
   * programs are on the PATH.
   */
  public static synchronized Browser shared() throws IOException {
    if (shared == null) {
      shared = start();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
    }
    return shared;
  }

  private static Browser start() throws IOException {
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
          "goog:chromeOptions": {"binary": %s, "args": ["--headless", "--disable-gpu",
            "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--force-prefers-reduced-motion", "--disable-extensions",
            "--disable-site-isolation-trials", "--renderer-process-limit=1",
            "--disable-features=BackForwardCache,SpareRendererForSitePerProcess",
            "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"%s]}}}}
        """
            .formatted(quote(chromium.toString()), sandbox);
    address += "/" + strings(post("", capabilities), "sessionId").get(0);
    devTools("Page.addScriptToEvaluateOnNewDocument", "{\"source\": " + quote(HASTE) + "}");
  }

  /** Forgets what was logged before. */
  public void open(Path page, int width, int height) {
    open(page.toUri(), width, height);
  }

  public void open(URI page, int width, int height) {
    String next = page.toString().split("#")[0];
    if (next.equals(document) && page.getFragment() != null) {
      // A change of the fragment alone would not load the page again.
      post("/url", "{\"url\": \"about:blank\"}");
    }
    document = next;
    String size =
        "{\"mobile\": false, \"deviceScaleFactor\": 1, \"width\": %d, \"height\": %d}"
            .formatted(width, height);
    if (!size.equals(screen)) {
      devTools("Emulation.setDeviceMetricsOverride", size);
      screen = size;
    }
    console();
    requests();
    post("/url", "{\"url\": " + quote(page.toString()) + "}");
  }

  public void reload() {
    post("/refresh", "{}");
  }

  /** Sets the theme that the system asks for. It holds for later pages too. */
  public void dark(boolean dark) {
    devTools(
        "Emulation.setEmulatedMedia",
        "{\"features\": [{\"name\": \"prefers-color-scheme\", \"value\": \"%s\"}]}"
            .formatted(dark ? "dark" : "light"));
  }

  public void saveDownloadsIn(Path folder) {
    devTools(
        "Browser.setDownloadBehavior",
        "{\"behavior\": \"allow\", \"downloadPath\": " + quote(folder.toString()) + "}");
  }

  private String devTools(String command, String parameters) {
    return post(
        "/goog/cdp/execute", "{\"cmd\": " + quote(command) + ", \"params\": " + parameters + "}");
  }

  public void screenshot(Path png) throws IOException {
    String reply = new String(call("GET", "/screenshot").getInputStream().readAllBytes(), UTF_8);
    Files.write(png, Base64.getDecoder().decode(strings(reply, "value").get(0)));
  }

  /** Waits until a JavaScript expression is true, even if another page loads meanwhile. */
  public void await(String condition) {
    long end = System.nanoTime() + PATIENCE_MILLIS * 1_000_000L / 4;
    String last = "";
    while (!last.equals("true")) {
      if (System.nanoTime() > end) {
        throw new AssertionError(condition + " stays " + last + "; the console has " + console());
      }
      try {
        last = evaluate("new Promise(go => setTimeout(go, 20)).then(() => !!(" + condition + "))");
      } catch (IllegalStateException unloaded) {
        last = String.valueOf(unloaded.getMessage());
      }
    }
  }

  /** Types at the end of a field. For a file input, the text is the path of the file. */
  public void type(String selector, String text) {
    post(element(selector) + "/value", "{\"text\": " + quote(text) + "}");
  }

  private String element(String selector) {
    String query = "{\"using\": \"css selector\", \"value\": " + quote(selector) + "}";
    return "/element/" + strings(post("/element", query), ELEMENT).get(0);
  }

  /** The value of a JavaScript expression, or of its promise, as a string. */
  public String evaluate(String expression) {
    // WebDriver's own command sends a library along each time, which takes longer than most
    // scripts.
    String script = quote("Promise.resolve(" + expression + ").then(String)");
    String reply =
        devTools("Runtime.evaluate", "{\"awaitPromise\": true, \"expression\": " + script + "}");
    if (reply.contains("\"exceptionDetails\":")) {
      throw new IllegalStateException(reply);
    }
    return strings(reply, "value").get(0);
  }

  /** The text of each element that the selector finds, joined by "|". */
  public String text(String selector) {
    return evaluate(
        "[...document.querySelectorAll("
            + quote(selector)
            + ")].map(e => e.textContent).join('|')");
  }

  public void click(String selector) {
    // A matrix is drawn again in the frame after it is resized, which replaces its cells.
    evaluate("new Promise(go => requestAnimationFrame(() => requestAnimationFrame(go)))");
    post(element(selector) + "/click", "{}");
  }

  /** Each character is one key. */
  public void press(String keys) {
    List<String> actions = new ArrayList<>();
    for (String key : keys.split("")) {
      actions.add("{\"type\": \"keyDown\", \"value\": " + quote(key) + "}");
      actions.add("{\"type\": \"keyUp\", \"value\": " + quote(key) + "}");
    }
    post(
        "/actions",
        "{\"actions\": [{\"type\": \"key\", \"id\": \"k\", \"actions\": " + actions + "}]}");
  }

  /** Presses Tab until a JavaScript condition holds for {@code e}, the element with the focus. */
  public void tabUntil(String condition) {
    String isThere = "(e => " + condition + ")(document.activeElement)";
    for (int tabs = 0; !evaluate(isThere).equals("true"); tabs++) {
      if (tabs == MOST_TABS) {
        throw new AssertionError("Tab reaches no element with " + condition);
      }
      devTools(
          "Input.dispatchKeyEvent",
          "{\"type\": \"rawKeyDown\", \"key\": \"Tab\", \"windowsVirtualKeyCode\": 9}");
    }
  }

  /** The messages and uncaught errors since the last call. */
  public List<String> console() {
    return strings(post("/se/log", "{\"type\": \"browser\"}"), "message");
  }

  /** The addresses asked for since the last call. */
  public List<String> requests() {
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

  private void quit() {
    try {
      call("DELETE", "").getInputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}
