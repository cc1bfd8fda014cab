package kong.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.cli.InProcess;
import kong.lesson.Browser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbench in a real browser, against a server that each test starts. */
class WorkbenchBrowserTest {
  private static final String BACKSPACE = "\uE003";

  private Browser browser;
  private WorkbenchServer server;

  @TempDir Path downloads;

  @BeforeEach
  void start() throws IOException {
    browser = Browser.shared();
    server = new WorkbenchServer(Draft.SAMPLE, 0);
    browser.saveDownloadsIn(downloads);
    browser.open(server.address(), 1280, 720);
    settle();
  }

  @AfterEach
  void staysWithItsServer() {
    if (server != null) {
      server.close();
      assertThat(browser.console()).allMatch(message -> message.contains("status of 422"));
      assertThat(browser.requests())
          .filteredOn(address -> !address.matches("((data|blob):.*)?"))
          .allMatch(address -> address.startsWith(server.address().toString()));
    }
  }

  private void settle() {
    browser.await(
        "document.querySelector('#workbench[aria-busy=false] #bench-status').textContent === ''");
  }

  private void press(String keys) {
    browser.press(keys);
    settle();
  }

  private void click(String selector) {
    browser.click(selector);
    settle();
  }

  private void tabTo(String selector) {
    browser.tabUntil("e.matches('" + selector + "')");
  }

  private Path downloaded(String name) {
    for (int i = 0; i < 1000 && !Files.exists(downloads.resolve(name)); i++) {
      browser.await("true");
    }
    return downloads.resolve(name);
  }

  @Test
  void goesFromAnUploadToSavedFiles() throws IOException {
    String paper = InProcess.example("paper.pnml");
    browser.type("#bench-file", paper);
    settle();
    assertThat(browser.text("#bench-picture figcaption span")).contains("7 places");
    click("#bench-tina");
    assertThat(browser.evaluate("document.getElementById('bench-text').value")).contains("tr t0");

    browser.click("#bench-picture [data-key='p:p1'] .outline");
    click("#bench-spots button");
    assertThat(browser.text("#bench-steps b")).isEqualTo("a1 = p2 + p1");
    browser.type("#bench-equation", "p3 = p4" + Browser.ENTER);
    settle();
    assertThat(browser.text("#bench-verdict")).startsWith("Wrong: A1");
    click("#bench-undo");
    browser.type("#bench-equation", "p5 = p4" + Browser.ENTER);
    settle();
    assertThat(browser.text("#bench-verdict")).startsWith("Right");
    click("#bench-finish");

    click("#bench-save-reduced");
    Path reduced = downloaded("paper-reduced.net");
    assertThat(Files.readString(reduced)).contains("# A |- a1 = p2 + p1\n# R |- p5 = p4\n");
    assertThat(InProcess.run("check", paper, reduced, "--require-complete").status()).isZero();
    click("#bench-save-lesson");
    Path lesson = downloaded("paper.html");
    assertThat(Files.readString(lesson)).doesNotContain(server.address().getPath(), "fetch(");
    assertThat(browser.console()).isEmpty();
    browser.open(lesson, 1280, 720);
    assertThat(browser.text("#net-picture .place > text")).contains("p5");
    browser.requests();
  }

  @Test
  void worksByKeyboardAlone() {
    tabTo("#bench-spots button");
    assertThat(browser.text("#bench-picture .shape.lit > text")).isEqualTo("brew|cup|pour");
    press(Browser.ENTER);
    press(Browser.ENTER);
    tabTo("#bench-equation");
    press("a1 = a3" + Browser.ENTER);
    assertThat(browser.text("#bench-slip")).contains("no place a3");
    press(BACKSPACE + "2" + Browser.ENTER);
    assertThat(browser.text("#bench-steps b")).isEqualTo("a1 = cup + brew|a2 = paid + pay|a1 = a2");
    tabTo("#bench-undo");
    press(Browser.ENTER);
    assertThat(browser.text("#bench-steps b")).doesNotContain("a1 = a2");
    press(Browser.TAB + Browser.ENTER);

    tabTo("#next");
    browser.press(Browser.ENTER);
    browser.await("document.querySelector('#net:not([hidden]) .shape')");
    assertThat(browser.text("#enabled button")).isEqualTo("order");
    browser.press(Browser.LEFT);
    settle();
    assertThat(browser.text("#bench-steps b")).endsWith("a1 = a2");
    assertThat(browser.text("#bench-verdict")).startsWith("Right");
  }

  @Test
  void aBadNetIsBlamedAtItsLineAndLosesNoTyping() {
    click("#bench-spots button");
    browser.type("#bench-text", "pl extra (x");
    settle();
    assertThat(browser.text("#bench-fault")).startsWith("Line 9: ");
    String top = "document.getElementById('%s').getBoundingClientRect().top";
    String gap = top.formatted("bench-fault") + " - " + top.formatted("bench-line");
    assertThat(Math.abs(Double.parseDouble(browser.evaluate(gap)))).isLessThan(10);
    browser.reload();
    settle();
    assertThat(browser.evaluate("document.getElementById('bench-text').value"))
        .endsWith("extra (x");
    browser.type("#bench-text", BACKSPACE + "1)\ntr spill pay -> cup");
    settle();
    assertThat(browser.evaluate("document.getElementById('bench-fault').hidden")).isEqualTo("true");
    assertThat(browser.text("#bench-steps li")).startsWith("1 move set aside");
    browser.type("#bench-text", BACKSPACE.repeat("tr spill pay -> cup".length()));
    settle();
    assertThat(browser.text("#bench-steps b")).isEqualTo("a1 = cup + brew");
  }

  @Test
  void takesADroppedFileOnAPhoneAndKeepsNamesAsText() {
    browser.open(server.address(), 360, 740);
    settle();
    browser.evaluate(
        """
        (() => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(['pl {<img src=x>} (1)'], '<b>.net'));
          return document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
        })()
        """);
    settle();
    assertThat(browser.text("#bench-spots button")).isEqualTo("<img src=x> = 1");
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= 360")).isEqualTo("true");
    browser.evaluate("document.getElementById('bench-undo').click()");
    settle();
    assertThat(browser.text("#bench-picture .place > text")).contains("idle");
  }
}
