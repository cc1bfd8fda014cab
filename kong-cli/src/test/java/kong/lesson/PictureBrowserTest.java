package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kong.cli.InProcess;
import kong.model.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the pictures of a lesson show on a screen of 1280 by 720. */
class PictureBrowserTest {
  /** Goes through the steps, and lists those with a node out of sight, or too small to read. */
  private static final String BAD_STEPS =
      """
      (() => {
        const slider = document.getElementById('slider');
        const bad = [];
        for (let step = 1; step < slider.max; step++) {
          slider.value = step;
          slider.dispatchEvent(new Event('input'));
          const frame = document.querySelector('#reduce-net svg').getBoundingClientRect();
          const shows = shape => {
            const box = shape.getBoundingClientRect();
            return box.left >= frame.left && box.right <= frame.right
              && box.top >= frame.top && box.bottom <= frame.bottom && shape.getCTM().a > 0.55;
          };
          if (![...document.querySelectorAll('#reduce-net .shape')].every(shows)) bad.push(step);
        }
        return slider.max > 2 ? bad : 'no step';
      })()
      """;

  private Browser browser;

  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    browser = Browser.shared();
  }

  @AfterEach
  void isQuiet() {
    if (browser != null) {
      browser.dark(false);
      assertThat(browser.console()).isEmpty();
    }
  }

  private void explain(Object net, String address, Object... options) {
    Path page = folder.resolve("lesson.html");
    Stream<Object> line = Stream.concat(Stream.of("explain", net, "-o", page), Stream.of(options));
    assertThat(InProcess.run(line.toArray()).status()).isZero();
    browser.open(URI.create(page.toUri() + address), 1280, 720);
  }

  @Test
  void everyStepOfThePhilosophersIsWhole() {
    explain(InProcess.example("philosophers.pnml"), "#2.1");
    assertThat(browser.evaluate(BAD_STEPS)).isEmpty();
  }

  @Test
  void everyStepOfAMinedNetIsWholeWithItsTransitions() {
    explain(Shared.path("wild/pm4py-roadtraffic.pnml"), "#2.49");
    assertThat(browser.text("#reduce-net .transition > title")).isNotEmpty();
    assertThat(browser.evaluate(BAD_STEPS)).isEmpty();
  }

  @Test
  void aTangledNetOpensOnAPartAndIsSearchedByName() throws IOException {
    StringBuilder net = new StringBuilder("pl p0 (1)\npl lock (1)\n");
    for (int i = 0; i < 60; i++) {
      net.append("tr t%d p%d lock -> p%d lock\n".formatted(i, i, (i + 1) % 60));
    }
    // This rule applies nowhere, so no step has to be laid out.
    explain(Files.writeString(folder.resolve("ring.net"), net), "#1", "--rules", "dead-place");
    assertThat(browser.text("#net-picture .shape > title")).isEqualTo("t0|p0|lock|p1");
    browser.type("#net-picture input", "P41");
    assertThat(browser.text("#net-picture .shape > title")).isEqualTo("p41|t40|t41");
    browser.click("#net-picture [data-key='t:t41'] .outline");
    browser.reload();
    assertThat(browser.text("#net-picture .found > title")).isEqualTo("t41");
    browser.click("#net-picture [title='Show all']");
    assertThat(browser.text("#net-picture .shape > title").split("\\|")).hasSize(121);
  }

  @Test
  void filledDotsStayFilledInTheDark() {
    browser.dark(true);
    explain(InProcess.example("paper.pnml"), "#2.99");
    String isFilled =
        "(s => s.fill === s.stroke)(getComputedStyle(document.querySelector('#reduce-graph .%s .dot')))";
    assertThat(browser.evaluate(isFilled.formatted("redundancy"))).isEqualTo("true");
    assertThat(browser.evaluate(isFilled.formatted("agglomeration"))).isEqualTo("false");
  }
}
