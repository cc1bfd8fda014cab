package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.cli.InProcess;
import org.junit.jupiter.api.Test;

/** The chapters on E-equivalence, configurations, the algorithm and the paper. */
class TheoryBrowserTest extends LessonPages {
  private static final String MARKED = "#tokens-graph .shape:has(.badge) > title";

  private Path paperReduction(String old, String fresh) throws IOException {
    String right = Files.readString(Path.of(InProcess.example("paper-reduced.net")));
    return file("reduced.net", right.replace(old, fresh));
  }

  @Test
  void markingsUnfoldAndProject() {
    openPaper("");
    browser.press("3");
    browser.click("#second-net .enabled .outline");
    assertThat(browser.text("#unfolding")).isEqualTo("[a2 p6] unfolds into 4 markings");
    assertThat(browser.text("#unfoldings button").split("\\|"))
        .containsExactlyInAnyOrder("p1 p3 p6", "p2 p3 p6", "p1 p4 p5 p6", "p2 p4 p5 p6");
    tabTo("p2 p4 p5 p6");
    browser.press(Browser.ENTER);
    assertThat(browser.text("#first-marking")).isEqualTo("[p2 p4 p5 p6] is reachable by t0 t1 t2");
    choose("#first-enabled", "t3");
    browser.reload();
    assertThat(browser.text("#projection")).isEqualTo("The marking projects onto [p6]");
    assertThat(browser.text("#second-net .place[data-tokens='1'] > text")).isEqualTo("p6");
    for (String condition : new String[] {"A1", "A2", "A3"}) {
      browser.press(Browser.RIGHT);
      assertThat(browser.text("#condition")).startsWith(condition);
      assertThat(browser.text("#condition-verdict .holds")).startsWith("✓ Holds");
    }
  }

  @Test
  void opensOnA3AndPlaysItsCounterexample() throws IOException {
    assertThat(explain(PAPER, "-rn", paperReduction("tr t4 a2 p6 -> a2", "")).err())
        .contains("warning: A3 (", "is refuted: the net reaches [p1 p3] by firing t0 t4");
    assertThat(browser.text("#condition")).startsWith("A3");
    browser.await("document.querySelector('#second-marking .fails')");
    assertThat(browser.text("#first-marking, #second-marking"))
        .isEqualTo("[p1 p3] is reachable by t0 t4|[a2] ✗ is not reachable");
    browser.press("4");
    assertThat(browser.text("#verdict.fails")).isEqualTo("The reduction fails 1 check: A3");
    browser.press("6");
    assertThat(browser.text("#move")).isEqualTo("No propagation to show");
    browser.press("7");
    assertThat(browser.text("#answer-matrix tbody tr:nth-child(6)")).isEqualTo("p5011011");
  }

  @Test
  void playsACounterexampleOfTheResidualNet() throws IOException {
    explain(
        file("n.net", "pl p\npl q (1)\ntr t p -> q\n"),
        "-rn",
        file("r.net", "# A |- a = q + p\npl a (1)\n"));
    browser.await("document.querySelector('#first-marking .fails')");
    assertThat(browser.text("#unfoldings button")).isEqualTo("q|✗ p");
  }

  @Test
  void showsTheEquationThatARunBreaksAndAWrongStart() throws IOException {
    assertThat(explain(PAPER, "-rn", paperReduction("p5 = p4", "p5 = p3")).err()).contains("A1 (");
    browser.await("document.querySelector('#pair-equations .fails')");
    assertThat(browser.text("#pair-equations .fails")).isEqualTo("Rp5 = p30 ≠ 1");
    assertThat(explain(PAPER, "-rn", paperReduction("p6 (1)", "p6")).err()).contains("A2 (");
    assertThat(browser.text("#condition")).startsWith("A2");
    assertThat(browser.text("#projection")).contains("projects onto [p0 p6] instead");
  }

  @Test
  void undecidedIsNeverGreen() throws IOException {
    Path reduced = file("r.net", "# R |- q = p\ntr t -> p\n");
    assertThat(explain(file("n.net", "tr t -> p q\n"), "-rn", reduced, "--timeout", 0).err())
        .contains("A3 (of two compatible markings, both or neither is reachable) is undecided");
    browser.press("4");
    assertThat(browser.text("#verdict.undecided")).endsWith("A1 and A3 are undecided");
    assertThat(browser.text("#checks li:has(.undecided) b")).isEqualTo("A1. |A3. ");
    openAt("#equivalence.3");
    assertThat(browser.text("#condition-verdict .undecided")).startsWith("? Undecided");
  }

  @Test
  void tokensMoveOnTheGraph() {
    openPaper("");
    browser.press("5");
    browser.click("#tokens-graph [data-key='p:p3']");
    assertThat(browser.text(MARKED).split("\\|")).contains("a2", "a1", "p3").doesNotContain("p5");
    browser.press(Browser.RIGHT);
    browser.click("#tokens-graph [data-key='p:p5']");
    assertThat(browser.text("#lemma-finding"))
        .isEqualTo("Along a2 → p4 → p5, c(a2) = 1 gives c(p5) = 1.");
    browser.press(Browser.RIGHT);
    assertThat(browser.text("#tokens-graph .shape.lit > title")).isEqualTo("p4|p5|a2");
    browser.click("#tokens-graph [data-key='p:p3']");
    assertThat(browser.text("#lemma-finding")).isEqualTo("p3 has no token to trace.");
    browser.press(Browser.RIGHT);
    assertThat(browser.text("#lemma-finding")).isEqualTo("No node holds two tokens.");
    tabTo("One token more in a2");
    browser.press(Browser.ENTER);
    browser.reload();
    assertThat(browser.text("#lemma-finding")).contains("a2", "the roots are not reachable");
    assertThat(browser.text("#tokens-equations .fails")).isEmpty();
  }

  @Test
  void stepsThroughThePseudocode() {
    openPaper("");
    browser.press("6");
    String lines =
        """
        Array.from({ length: 60 }, () => {
          const line = document.querySelector('#code [aria-current]')?.dataset.line;
          const slider = document.getElementById('slider');
          slider.value++;
          slider.dispatchEvent(new Event('input'));
          return line;
        }).join(' ')
        """;
    assertThat(browser.evaluate(lines))
        .startsWith(
            "oracle root enter return root enter return root enter split enter copy enter return pair return")
        .contains("roots product roots product rest")
        .doesNotContain("twice");
    browser.press("9");
    assertThat(browser.text("#paper cite")).startsWith("Accelerating the Computation");
    assertThat(browser.text("#paper-start")).contains("down to 2 places; the lesson shows 3");
  }

  @Test
  void saysWhereANetThatIsNotSafeLeavesThePaper() {
    explain(InProcess.example("not-safe.net"));
    openAt("#tokens.3");
    assertThat(browser.text("#lemma-finding")).contains("this net is not safe");
    browser.press("9");
    assertThat(browser.text("#paper-safety")).isEqualTo("This net is not safe.");
  }

  @Test
  void theLinksOfTheTutorialOpenTheViewsThatAnswerItsFirstExercise() {
    openPaper("#propagate.99&hidden=1");
    assertThat(browser.text("#propagate-matrix tr:has([data-cell$=',0'].open) th"))
        .isEqualTo("p4|p3|p5|p2|p1");
    assertThat(browser.text("#move")).isEqualTo("5 cells of the net left unknown");
    openAt("#propagate.99&hidden=all");
    assertThat(browser.text("#propagate-matrix sup")).isEqualTo("4|5|4");
    openAt("#4");
    assertThat(browser.text("nav [aria-current]")).isEqualTo("6 Propagate");
  }
}
