package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import kong.cli.InProcess;
import org.junit.jupiter.api.Test;

/** The chapter on the decomposition. */
class UnitsBrowserTest extends LessonPages {
  @Test
  void showsTheUnitsOnTheNetAndInTheMatrixAndCodesEachMarking() {
    explain(PAPER);
    browser.press("0");
    assertThat(browser.text("nav a:last-child[aria-current]")).isEqualTo("10 Units");
    assertThat(browser.text("#units-claim")).endsWith("4 units: 6 bits for 7 places");
    assertThat(browser.text("#units-verdict"))
        .contains("no decomposition has fewer than 4", "minimal");
    assertThat(browser.text("#units-net .tinted .badge").split("\\|"))
        .hasSize(7)
        .containsOnly("u1", "u2", "u3", "u4");
    assertThat(browser.text("#units-matrix .tinted.one").split("\\|")).hasSize(7);
    assertThat(browser.text("#units-matrix .tinted.zero")).isEqualTo("0|0|0|0");
    String start = browser.text("#units-codes span");
    assertThat(start).startsWith("u1: p0 → 01|u2: empty → 0").endsWith("u4: p6 → 1");
    browser.click("#units-net .enabled .outline");
    String next = browser.text("#units-codes span");
    assertThat(next).contains(": p1 ", ": p3 ", ": p6 ");
    browser.reload();
    assertThat(browser.text("#units-codes span")).isEqualTo(next);
    browser.click("#units-reset");
    assertThat(browser.text("#units-codes span")).isEqualTo(start);
  }

  @Test
  void saysWhyANetThatIsNotSafeHasNone() {
    explain(InProcess.example("not-safe.net"));
    browser.press("0");
    assertThat(browser.text("#units-verdict")).startsWith("Only a safe net has units, and ");
    assertThat(browser.text("#units .tinted")).isEmpty();
  }
}
