package kong.workbench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test talks to a server of its own, by a plain socket so that it can set any header. */
class WorkbenchServerTest {
  private WorkbenchServer server;
  private URI address;
  private String host;

  @BeforeEach
  void start() throws IOException {
    start(Duration.ofMinutes(1));
  }

  private void start(Duration timeLimit) throws IOException {
    server = new WorkbenchServer(Draft.SAMPLE, 0, timeLimit);
    address = server.address();
    host = "Host: " + address.getAuthority() + "\r\n";
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private String exchange(String head, byte[] body) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoTimeout(120_000);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      socket.getOutputStream().write(body);
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private String request(String method, String path, String headers, byte[] body)
      throws IOException {
    String head = "%s %s HTTP/1.1\r\n%sConnection: close\r\nContent-Length: %d\r\n\r\n";
    return exchange(head.formatted(method, path, headers, body.length), body);
  }

  private String get(String path, String headers) throws IOException {
    return request("GET", path, headers, new byte[0]);
  }

  private String post(String action, byte[] body) throws IOException {
    return request("POST", address.getPath() + action, host, body);
  }

  private String post(String action, String net, String moreFields) throws IOException {
    return post(action, ("text=" + URLEncoder.encode(net, UTF_8) + moreFields).getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  @Test
  void listensOnLoopbackUnderAKeyOfItsOwn() throws IOException {
    assertThat(address.toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    assertThat(get(address.getPath() + "draft", host))
        .startsWith("HTTP/1.1 200")
        .contains("pl idle (1)", "frame-ancestors 'none'", "no-store", "nosniff");
    try (WorkbenchServer other = new WorkbenchServer(Draft.SAMPLE, 0)) {
      assertThat(other.address().getPath()).isNotEqualTo(address.getPath());
    }
  }

  @Test
  void refusesAMissingOrWrongKey() throws IOException {
    String key = address.getPath();
    for (String path :
        new String[] {"/", "/draft", "/" + "0".repeat(32) + "/", key.substring(0, 32) + "/draft"}) {
      assertThat(get(path, host)).startsWith("HTTP/1.1 403").contains("key").doesNotContain(key);
    }
    assertThat(request("POST", "/view", host, new byte[0])).startsWith("HTTP/1.1 403");
  }

  @Test
  void refusesAForeignHost() throws IOException {
    String draft = address.getPath() + "draft";
    String foreign = "Host: kong.example:" + address.getPort() + "\r\n";
    for (String headers : new String[] {"", foreign, "Host: 127.0.0.1\r\n", host + foreign}) {
      assertThat(get(draft, headers)).startsWith("HTTP/1.1 403").contains("Host header");
    }
    assertThat(get(draft, "Host: localhost:" + address.getPort() + "\r\n"))
        .startsWith("HTTP/1.1 200");
  }

  @Test
  void refusesAForeignOrigin() throws IOException {
    String draft = address.getPath() + "draft";
    for (String origin : new String[] {"http://kong.example", "null", "http://127.0.0.1"}) {
      String headers = host + "Origin: " + origin + "\r\n";
      assertThat(get(draft, headers)).startsWith("HTTP/1.1 403").contains("Origin header");
      assertThat(request("POST", address.getPath() + "open", headers, new byte[0]))
          .startsWith("HTTP/1.1 403");
    }
    assertThat(get(draft, host + "Origin: http://" + address.getAuthority() + "\r\n"))
        .startsWith("HTTP/1.1 200");
  }

  @Test
  void touchesNoPathThatARequestNames(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("mine.net"), "pl private (1)\n");
    for (String path : new String[] {file.toUri().getRawPath(), "../mine.net", "main.js"}) {
      assertThat(get(address.getPath() + path, host)).startsWith("HTTP/1.1 404");
      assertThat(post(path, "pl p", "")).startsWith("HTTP/1.1 404");
    }
    String name = "&name=" + URLEncoder.encode(file.toString(), UTF_8);
    assertThat(post("reduced", "pl p", name)).startsWith("HTTP/1.1 200").doesNotContain("private");
    assertThat(post("view", file.toString(), name)).startsWith("HTTP/1.1 422");
    assertThat(file).hasContent("pl private (1)");
    assertThat(folder.toFile().list()).containsExactly("mine.net");
  }

  @Test
  void refusesOtherMethodsAndMalformedForms() throws IOException {
    for (String method : new String[] {"PUT", "DELETE", "OPTIONS", "HEAD"}) {
      assertThat(request(method, address.getPath(), host, new byte[0])).startsWith("HTTP/1.1 405");
    }
    assertThat(post("view", "text=%z".getBytes(UTF_8))).startsWith("HTTP/1.1 400");
    assertThat(post("view", "pl p", "&path=x")).startsWith("HTTP/1.1 400");
  }

  @Test
  void refusesWhatIsTooLarge() throws IOException {
    byte[] large = new byte[Draft.MOST_BYTES + 1];
    assertThat(post("open", large)).startsWith("HTTP/1.1 413").contains("8 MB");
    assertThat(post("open", gzip(large))).startsWith("HTTP/1.1 422").contains("8 MB");
    assertThat(post("view", "pl p", "&move=finish".repeat(1001))).startsWith("HTTP/1.1 413");
    String places =
        IntStream.rangeClosed(0, Draft.MOST_NODES)
            .mapToObj(p -> "pl p" + p + "\n")
            .collect(Collectors.joining());
    assertThat(post("view", places, "")).startsWith("HTTP/1.1 413").contains("10000 places");
  }

  @Test
  void givesUpOnALongComputationAndGoesOnServing() throws IOException {
    server.close();
    start(Duration.ofSeconds(1));
    // The net is unbounded, so the check would use all of its five seconds.
    assertThat(post("check", "tr t -> p q\ntr u p -> r", "&move=equation+q+%3D+p+%2B+r"))
        .startsWith("HTTP/1.1 503")
        .contains("gave up");
    assertThat(get(address.getPath() + "draft", host)).startsWith("HTTP/1.1 200");
  }

  @Test
  void dropsARequestThatStalls() throws IOException {
    server.close();
    start(Duration.ofMillis(100));
    String head = "POST " + address.getPath() + "view HTTP/1.1\r\n" + host;
    assertThat(exchange(head, new byte[0])).isEmpty();
    assertThat(exchange(head + "Content-Length: 9\r\n\r\n", new byte[1])).isEmpty();
  }

  @Test
  void aBadNetGetsItsLine() throws IOException {
    assertThat(post("view", "pl p (1)\ntr t p -> q\npl r (x)", ""))
        .startsWith("HTTP/1.1 422")
        .contains("\"line\":3");
    assertThat(post("view", "pl p (1)\ntr t p q?-1 -> q", "")).contains("inhibitor", "\"line\":2");
  }

  @Test
  void opensCompressedFilesAndOtherEncodings() throws IOException {
    assertThat(post("open", gzip("pl p (1)\r\n".getBytes(UTF_8))))
        .contains("{\"text\":\"pl p (1)\\n\"");
    String pnml =
        "<?xml version='1.0' encoding='ISO-8859-1'?><pnml><net id='n'><place id='café'/></net></pnml>";
    assertThat(post("open", pnml.getBytes(ISO_8859_1))).contains("pl {café}");
    assertThat(post("open", new byte[] {0x1f, (byte) 0x8b, 1})).contains("damaged");
  }

  @Test
  void aNetThatIsRewrittenKeepsItsWarnings() throws IOException {
    String pnml = "<pnml><net id='n'><place id='café' tokens='3'/></net></pnml>";
    String warning = "# Warning: ";
    assertThat(post("open", pnml.getBytes(ISO_8859_1))).contains(warning, "the attribute 'tokens'");
    assertThat(post("tina", pnml, "")).contains(warning, "the attribute 'tokens'");
  }
}
