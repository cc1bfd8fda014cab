package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kong.cli.InProcess;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the tests of the page in a real browser share. Each wants a silent console and no request.
 */
abstract class LessonPages {
  static final String PAPER = InProcess.example("paper.pnml");

  static Browser browser;

  private static byte @Nullable [] paperPage;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.shared();
  }

  @AfterEach
  void isQuiet() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .filteredOn(address -> !address.startsWith("data:"))
        .allMatch(address -> address.startsWith(page().toUri().toString()));
  }

  Path page() {
    return folder.resolve("lesson.html");
  }

  Path file(String name, CharSequence text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Writes the page, and opens it with no address. */
  InProcess.Result explain(Object... arguments) {
    InProcess.Result result =
        InProcess.run(
            Stream.concat(Stream.of("explain", "-o", page()), Stream.of(arguments)).toArray());
    assertThat(result.status()).as(result.err()).isZero();
    browser.open(page(), 1280, 720);
    return result;
  }

  /** Opens the page on the paper's net, which is made once. */
  void openPaper(String hash) {
    try {
      if (paperPage == null) {
        assertThat(InProcess.run("explain", "-o", page(), PAPER).status()).isZero();
        paperPage = Files.readAllBytes(page());
      }
      Files.write(page(), paperPage);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    openAt(hash);
  }

  void openAt(String hash) {
    browser.open(URI.create(page().toUri() + hash), 1280, 720);
  }

  /** Tabs to the control whose text or label starts so, as a reader without a mouse does. */
  static void tabTo(String start) {
    browser.tabUntil(
        "e !== document.body && (e.ariaLabel ?? e.textContent).startsWith('" + start + "')");
  }

  /** Clicks the button of this text within an element. */
  static void choose(String within, String text) {
    browser.evaluate(
        "[...document.querySelectorAll('%s button')].find(b => b.textContent === '%s').click()"
            .formatted(within, text));
  }
}
