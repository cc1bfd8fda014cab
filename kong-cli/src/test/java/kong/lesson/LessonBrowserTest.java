package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kong.cli.InProcess;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.reduce.Reducer;
import org.junit.jupiter.api.Test;

/** The page in a real browser, from the net to its matrix. */
class LessonBrowserTest extends LessonPages {
  private static final int NETS = Integer.getInteger("kong.lesson.nets", 6);

  /**
   * Small type lets each matrix show all its cells. The scripts below read only the elements, so
   * the browser need not lay out the pictures and the cells again after each of their many clicks.
   */
  private static final String UNPAINTED =
      """
      document.adoptedStyleSheets.push(new CSSStyleSheet()) &&
        document.adoptedStyleSheets[0].replace('html { font-size: 7px !important } .camera, .board table { display: none }')
      """;

  /** Turns every page, and gives how many there were. */
  private static final String TURN_ALL =
      """
      (() => {
        let pages = 1;
        for (const next = document.getElementById('next'); !next.disabled; pages++) next.click();
        return pages;
      })()
      """;

  /** The half matrix of the places, read off the last view of the propagation. */
  private static final String PROPAGATED =
      """
      (() => {
        const slider = Object.assign(document.getElementById('slider'), { value: 1e6 });
        slider.dispatchEvent(new Event('input'));
        const table = document.getElementById('propagate-matrix');
        const rows = [...table.querySelectorAll('tbody th')].map(th => th.title);
        const ranks = JSON.parse(document.getElementById('lesson').textContent)
          .places.map(place => rows.indexOf(place.name));
        const cell = (i, j) => table.querySelector(`[data-cell="${i},${j}"]`).firstChild.data;
        return ranks.map((i, p) => ranks.slice(0, p + 1)
          .map(j => cell(Math.max(i, j), Math.min(i, j))).join('') + '\\n').join('');
      })()
      """;

  /** Chooses each cell and goes to the end of its witness: 1 if both places then show a token. */
  private static final String WITNESSED =
      """
      (() => {
        const { places } = JSON.parse(document.getElementById('lesson').textContent);
        const text = id => document.getElementById(id).textContent;
        return places.map((_, p) => places.slice(0, p + 1).map((_, q) => {
          document.querySelector(`#answer-matrix [data-cell="${p},${q}"]`).click();
          document.querySelector('#witness button:last-child')?.click();
          const chosen = [...document.querySelectorAll('#answer-net .chosen')];
          if (!text('reason') || /undefined|axiom 0/.test(text('reason'))) return '?';
          return chosen.every(place => place.dataset.tokens !== '0') ? '1' : '0';
        }).join('') + '\\n').join('');
      })()
      """;

  /** Presses buttons on both nets and on the graph, answers as Kong does, and lists what is red. */
  private static final String FAULTS =
      """
      (() => {
        const all = selector => [...document.querySelectorAll(selector)];
        const { exercises } = JSON.parse(document.getElementById('lesson').textContent);
        const faults = [];
        const note = () => faults.push(...all('.fails, .undecided:not(:empty)').map(e => e.textContent));
        for (const [chapter, buttons] of [[2, '.side .chips button, #unfoldings button'], [4, '#tokens-controls button']]) {
          all('nav a')[chapter].click();
          for (let i = 0; i < 15; i++) {
            all(buttons)[(i * i + 3) % all(buttons).length]?.click();
            if (i % 4 === 3) document.getElementById('next').click();
            note();
          }
        }
        all('nav a')[7].click();
        all('#exercise-kinds button')[1].click();
        for (const { text } of exercises.equations) {
          all('#controls input')[0].value = text;
          all('#controls .primary')[0].click();
          note();
          document.getElementById('next').click();
        }
        return faults;
      })()
      """;

  @Test
  void playsTheTokenGame() {
    openPaper("");
    browser.click("#net-picture .enabled .outline");
    assertThat(browser.text("#enabled button")).isEqualTo("t1|t2|t4");
    browser.click("#enabled button");
    assertThat(browser.text("#net-picture .place[data-tokens='1'] > text")).isEqualTo("p2|p3|p6");
    browser.click("#reset");
    assertThat(browser.text("#enabled button")).isEqualTo("t0");
  }

  @Test
  void stepsThroughThePapersExample() {
    openPaper("");
    browser.press(Browser.RIGHT.repeat(2));
    String where = "document.querySelector('#reduce-net [data-key=\"p:p0\"] .outline')";
    where = "JSON.stringify(" + where + ".getBoundingClientRect())";
    String before = browser.evaluate(where);
    assertThat(browser.text("#reduce-net .shape.lit")).isNotEmpty();
    browser.press(Browser.RIGHT.repeat(7));
    assertThat(browser.evaluate(where)).isEqualTo(before);
    assertThat(browser.text("#equations li").split("\\|"))
        .containsExactlyInAnyOrder("Rp5 = p4", "Aa1 = p2 + p1", "Aa2 = p4 + p3", "Ra1 = a2");
    assertThat(browser.text("#reduce-net .ghost > text")).isEqualTo("a1");
    assertThat(browser.text("#reduce-graph .redundancy .dot")).isEqualTo("|");
    assertThat(browser.text("#reduce-graph .agglomeration .dot")).isEqualTo("|||");
    browser.press(Browser.RIGHT);
    assertThat(browser.text("#rule")).isEqualTo("From 7 places to 3");
    browser.click("#next");
    browser.press(Browser.LEFT);
    assertThat(browser.text("#position")).isEqualTo("Result");
    browser.press("4");
    assertThat(browser.text("#verdict.holds")).startsWith("The graph is well formed");
    assertThat(browser.text("#checks b")).startsWith("T1. |T2. |T3. |T4. ").endsWith("A3. ");
  }

  @Test
  void propagatesAPartialRelation() {
    openPaper("");
    browser.press("6");
    assertThat(browser.evaluate(PROPAGATED))
        .isEqualTo("1\n01\n001\n0111\n01101\n011011\n1111111\n");
    browser.click("#propagate-matrix [data-cell='1,0']");
    assertThat(browser.evaluate(PROPAGATED))
        .isEqualTo("1\n•1\n•01\n•111\n•1101\n•11011\n1111111\n");
    browser.click("#propagate-matrix [data-cell='1,0']");
    browser.press(Browser.DOWN + Browser.ENTER);
    assertThat(browser.evaluate(PROPAGATED)).endsWith("\n•111111\n");
    browser.click("#hide-all");
    assertThat(browser.evaluate(PROPAGATED))
        .isEqualTo("•\n••\n•0•\n••••\n•••0•\n•••0••\n•••••••\n");
  }

  @Test
  void playsAWitness() {
    openPaper("");
    browser.press("7");
    browser.click("#answer-matrix [data-cell='3,2']");
    assertThat(browser.text("#claim")).isEqualTo("p2 and p3 are concurrent");
    assertThat(browser.text("#reason")).contains("a2 → a1 → p2", "a2 → p3");
    assertThat(browser.text("#witness button")).isEqualTo("t0|t1");
    browser.click("#play");
    browser.evaluate(
        "new Promise(done => setInterval(() => document.getElementById('play').textContent"
            + " === 'Play' && done(), 50))");
    assertThat(browser.text("#answer-net .place[data-tokens='1'] > text")).isEqualTo("p2|p3|p6");
    browser.click("#answer-matrix [data-cell='5,3']");
    assertThat(browser.text("#reason")).contains("a2 = p4 + p3, and a2 never holds two tokens");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</script><b>\"&";
    String pnml =
        Files.readString(Path.of(InProcess.example("paper.pnml")))
            .replace("<text>p5<", "<text>&lt;/script>&lt;b>\"&amp;<")
            .replace("<text>t2<", "<text>&lt;!--&lt;script>$1\\<")
            .replace("<text>p1<", "<text>&lt;img src=x><");
    explain(Files.writeString(folder.resolve("<i>.pnml"), pnml));
    assertThat(browser.text("#net-picture [data-key='p:p5'] > text")).isEqualTo(name);
    assertThat(Integer.parseInt(browser.evaluate(TURN_ALL))).isGreaterThan(20);
    assertThat(browser.text("#claim")).contains(name);
    assertThat(browser.text("#equations")).contains(name + " = p4");
    assertThat(browser.text("#title")).startsWith("<i>");
    assertThat(browser.evaluate("document.querySelectorAll('script, img').length")).isEqualTo("2");
  }

  @Test
  void showsWhereAFileOfEquationsFails() {
    String paper = InProcess.example("paper.pnml");
    assertThat(explain(paper, "--reduced-net", InProcess.example("paper-mistaken.net")).err())
        .contains("T3 (", "fails its checks");
    assertThat(browser.text("#checks [aria-current] b")).isEqualTo("T3. ");
    browser.evaluate(TURN_ALL);
    assertThat(browser.text("#checks .fails")).contains("line 6", "p5 is already removed");
    assertThat(browser.text("#move")).isEqualTo("No propagation to show");
    assertThat(browser.text("#answer-matrix tbody tr:nth-child(6)")).isEqualTo("p5011011");
  }

  @Test
  void showsNeighbourhoodsOfALargeNetOnAPhone() throws IOException {
    StringBuilder ring = new StringBuilder("pl p0 (1)\n");
    for (int i = 0; i < 45; i++) {
      ring.append("tr f%d p%d -> q%d r%d\n".formatted(i, i, i, i));
      ring.append("tr j%d q%d r%d -> p%d\n".formatted(i, i, i, (i + 1) % 45));
    }
    explain(Files.writeString(folder.resolve("ring.net"), ring));
    browser.open(page(), 360, 740);
    for (String chapter : "123456789".split("")) {
      browser.press(chapter + Browser.RIGHT);
      assertThat(browser.evaluate("document.documentElement.scrollWidth <= 360")).isEqualTo("true");
    }
    assertThat(browser.text("#reduce-notice")).contains("over 120 nodes", "neighbourhood");
    assertThat(browser.text("#reduce-net .shape > title").split("\\|")).hasSizeBetween(3, 24);
  }

  @Test
  void opensForANetWithNoPlace() throws IOException {
    explain(Files.writeString(folder.resolve("none.net"), "tr t ->\n"));
    browser.evaluate(TURN_ALL);
    assertThat(browser.text("#reason")).isEqualTo("The net has no place.");
  }

  @Test
  void propagationAndWitnessesAgreeWithBruteForce() throws IOException {
    Reducer reducer = Reducer.standard().recordingSteps(true);
    for (Reduction reduction :
        Stream.of(RandomNets.bounded(1, 40 * NETS), RandomNets.safe(2, 40 * NETS))
            .flatMap(
                nets ->
                    nets.map(reducer::reduce).filter(r -> r.equations().size() > 2).limit(NETS / 2))
            .toList()) {
      Net net = reduction.original();
      try (OutputStream out = Files.newOutputStream(page())) {
        LessonPage.write(
            Lesson.of(reduction, false, Budget.unlimited()), "", Budget.unlimited(), out);
      }
      ConcurrencyRelation truth = BruteForce.relation(net);
      browser.open(page(), 1280, 720);
      browser.evaluate(UNPAINTED);
      assertThat(browser.evaluate(FAULTS)).as("%s", net).isEmpty();
      browser.press("7");
      assertThat(browser.evaluate(WITNESSED)).as("%s", net).isEqualTo(truth.toString());
      browser.press("6");
      assertThat(browser.evaluate(PROPAGATED)).as("%s", net).isEqualTo(truth.toString());
      browser.evaluate("document.querySelectorAll('#propagate-matrix [data-cell]')[1]?.click()");
      assertThat(truth.toString()).matches(browser.evaluate(PROPAGATED).replace('•', '.'));
      assertThat(browser.console()).as("%s", net).isEmpty();
    }
  }

  @Test
  void aGraphTooLargeToStepThroughSaysWhyAndKeepsItsMatrix() throws IOException {
    StringBuilder net = new StringBuilder("pl p (1)\ntr t p -> q\n");
    StringBuilder reduced = new StringBuilder("# A |- a = p + q\n");
    for (int i = 0; i < AlgorithmRecording.MOST_NODES / 2; i++) {
      net.append("pl c%d (1)\n".formatted(i));
      reduced.append("# R |- c%d = 1\n".formatted(i));
    }
    explain(file("n.net", net), "-rn", file("r.net", reduced + "pl a (1)\n"));
    browser.press("6");
    assertThat(browser.text("#move-text")).contains("has 403 nodes", "up to 400", "next chapter");
    openAt("#answer&p=0&q=1");
    assertThat(browser.text("#claim")).isEqualTo("p and q are never marked together");
    assertThat(browser.text("#reason")).contains("a = p + q, and a never holds two tokens");
  }
}
