package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Each kind of exercise, answered wrongly and rightly, by keyboard where a student would type. */
class ExercisesBrowserTest extends LessonPages {
  private static final String RIGHT = "✓ Right.";
  private static final String WRONG = "✗ Not yet.";

  private static String feedback() {
    return browser.text("#feedback");
  }

  /** Turns to the next question with such a title. */
  private static void turnTo(String title) {
    for (int turns = 0; !browser.text("#question").contains(title); turns++) {
      assertThat(turns).as("turns to reach %s", title).isLessThan(20);
      browser.evaluate("document.getElementById('next').click()");
    }
  }

  private static String answer(String equation) {
    browser.evaluate("document.querySelector('#controls input').value = ''");
    browser.type("#controls input", equation + Browser.ENTER);
    return feedback();
  }

  @Test
  void pickWhereARuleApplies() {
    openPaper("");
    browser.press("8");
    turnTo("Where does “Duplicate place”");
    assertThat(browser.text("#feedback, #solution")).isEqualTo("|");
    tabTo("p3");
    browser.press(Browser.ENTER);
    assertThat(feedback()).startsWith(WRONG).contains("gets tokens from t0");
    choose("#controls", "Nowhere");
    assertThat(feedback()).startsWith(WRONG);
    for (String place : new String[] {"p4", "p5"}) {
      browser.click("#exercise-first [data-key='p:" + place + "'] .outline");
      assertThat(feedback()).startsWith(RIGHT).contains("starts with as many tokens as");
    }
    assertThat(browser.text("#exercise-kinds [aria-current]")).startsWith("Find a rule 1/");
    browser.click("#reveal");
    assertThat(browser.text("#solution")).startsWith("At p4 or p5.");
    browser.press(Browser.RIGHT);
    assertThat(browser.text("#feedback, #solution")).isEqualTo("|");
    choose("#controls", "Nowhere");
    assertThat(feedback()).startsWith(RIGHT);
  }

  @Test
  void writeTheEquation() {
    openPaper("");
    browser.press("8");
    turnTo("equation of “Chain");
    assertThat(answer("a1 = p1")).startsWith(WRONG).contains("p2 went too");
    assertThat(answer("a1 = p1 + p3")).startsWith(WRONG).contains("p3 is not one of");
    assertThat(answer("p1 = p2")).startsWith(WRONG).contains("new place");
    assertThat(answer("R |- a1 = p1 + p2")).startsWith(WRONG).contains("tag");
    assertThat(answer("a1 = = {")).startsWith("? Write two sums");
    assertThat(answer("# A |- a1 = p1 + p2")).startsWith(RIGHT);
    assertThat(answer("p2+p1=mine")).startsWith(RIGHT);
    turnTo("equation of “Duplicate");
    assertThat(answer("p5 = p3")).startsWith(WRONG).contains("After t0", "p5 is 0", "A1");
    assertThat(answer("p5 = p4 + 1")).startsWith(WRONG).contains("At the start");
    assertThat(answer("p5 = p4")).startsWith(RIGHT);
    assertThat(answer("p4 = p5")).startsWith(RIGHT).contains("p5 goes on the left");
  }

  @Test
  void anEquationThatKongDidNotWriteMayBeRightEvenOnAnUnboundedNet() throws IOException {
    explain(file("n.net", "tr t -> {p + 1} q r\ntr u {p + 1} q r -> \n"));
    browser.press("8");
    turnTo("equation of “Duplicate");
    browser.click("#reveal");
    assertThat(browser.text("#solution")).startsWith("q = p + 1.");
    assertThat(answer("q = r")).startsWith(RIGHT).contains("yours is as good");
    assertThat(answer("q = p + 1")).startsWith(RIGHT);
    assertThat(answer("q = r + p + 1")).startsWith(WRONG);
  }

  @Test
  void findTheBrokenCondition() {
    openPaper("");
    browser.press("8");
    turnTo("Which condition");
    assertThat(browser.text("#exercise-kinds [aria-current]")).isEqualTo("Find the mistake 0/6");
    tabTo("T3");
    browser.press(Browser.ENTER);
    assertThat(feedback()).startsWith(WRONG + " T3 holds here");
    tabTo("A3");
    browser.press(Browser.ENTER);
    assertThat(feedback()).startsWith(RIGHT + " A3 fails").contains("t0 t4");
    browser.press(Browser.RIGHT);
    choose("#controls", "A1");
    assertThat(feedback()).startsWith("? A1 is undecided");
    choose("#controls", "T3");
    assertThat(feedback()).startsWith(RIGHT).contains("already removed");
    browser.press(Browser.RIGHT);
    for (String condition : new String[] {"A2", "A3"}) {
      choose("#controls", condition);
      assertThat(feedback()).startsWith(RIGHT).contains("This also breaks");
    }
  }

  @Test
  void fillInARow() {
    openPaper("");
    browser.press("8");
    turnTo("row of p1");
    tabTo("p0: ?");
    browser.press("0111111" + Browser.ENTER);
    assertThat(feedback()).startsWith(WRONG).contains("p1 and p2 are never", "a1 = p2 + p1");
    browser.click("#controls [aria-invalid]");
    choose("#controls", "Check");
    assertThat(feedback()).startsWith(RIGHT);
    browser.press(Browser.RIGHT);
    choose("#controls", "Check");
    assertThat(feedback()).isEqualTo("? No mistake so far, and 7 cells to fill.");
  }

  @Test
  void aNetThatNoRuleReducesStillGetsAllFourKinds() throws IOException {
    explain(file("n.net", "pl p (1)\npl q (2)\ntr t p q -> r\ntr u r q -> p*2\n"));
    browser.press("8");
    assertThat(browser.text("#exercise-kinds button").split("\\|")).hasSize(4);
  }
}
