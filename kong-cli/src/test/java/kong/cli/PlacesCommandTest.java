package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacesCommandTest {
  static final String PAPER = InProcess.example("paper.pnml");
  static final String PAPER_MATRIX = "1\n01\n001\n0111\n01101\n011011\n1(7)\n";
  static final String CHOICE_THEN_JOIN = "pl i (1)\ntr x i -> p\ntr y i -> q\ntr j p q -> o\n";

  /** Place 0 forks into 1 and 2, in disjoint units; 3 is dead. */
  static final String FORK =
      """
      !unit_safe
      places #4 0...3
      initial place 0
      units #3 0...2
      root unit 0
      U0 #1 0...0 #2 1 2
      U1 #1 1...1 #0
      U2 #2 2...3 #0
      transitions #2 0...1
      T0 #1 0 #2 1 2
      T1 #1 3 #1 2
      """;

  @TempDir Path folder;

  @Test
  void theMatrixIsAllOfStandardOutputAndTheSummaryIsOneLine() {
    InProcess.Result result = InProcess.run("conc", PAPER, "--require-complete");
    assertThat(result.out()).isEqualTo(PAPER_MATRIX);
    assertThat(result.err())
        .matches("kong: 7 -> \\d places \\(reduction [\\d.]+%\\); complete; safe; [\\d.]+ s\n");
    assertThat(result.status()).isZero();
    assertThat(InProcess.run("conc", PAPER, "--no-reduce", "--threads", 1).out())
        .isEqualTo(PAPER_MATRIX);
  }

  @Test
  void listsNamePlacesInAnyScript() {
    String net = "pl s (1)\ntr t s -> {été} {场}\ntr u {мёртв} -> s\n";
    assertThat(InProcess.pipe(net, "conc", "-", "--format", "list").out()).isEqualTo("été || 场\n");
    assertThat(InProcess.pipe(net, "dead", "-", "--format", "list").out()).isEqualTo("мёртв\n");
  }

  @Test
  void jsonHoldsTheResultAndHowItWasFound() {
    assertThat(InProcess.pipe(CHOICE_THEN_JOIN, "conc", "-", "--format", "json").out())
        .contains("\"complete\":true", "\"safe\":true", "\"places\":[\"i\",\"p\",\"q\",\"o\"]")
        .endsWith(
            "\"dead\":[\"o\"],\"undecided\":[],\"matrix\":[\"1\",\"01\",\"001\",\"0000\"]}\n");
    assertThat(InProcess.pipe(CHOICE_THEN_JOIN, "dead", "-", "--format", "json").out())
        .endsWith("\"vector\":\"0001\"}\n");
  }

  @Test
  void aRunCutShortIsSoundAndSaysSo() throws IOException {
    InProcess.Result cut = InProcess.run("conc", PAPER, "--timeout", 0);
    assertThat(cut.status()).isZero();
    assertThat(cut.out()).contains(".");
    assertThat(cut.err()).contains("partial (", "filled, timeout)");
    Path partial = Files.writeString(folder.resolve("partial"), cut.out());
    assertThat(InProcess.pipe(PAPER_MATRIX, "matrix", "diff", "-", partial).status()).isZero();
    assertThat(InProcess.run("conc", PAPER, "--timeout", 0, "--require-complete").status())
        .isEqualTo(5);
    assertThat(InProcess.run("dead", PAPER, "--timeout", 0, "--format", "list").out())
        .contains("p1 (undecided)\n");
    assertThat(InProcess.run("conc", PAPER, "--known", partial).out()).isEqualTo(PAPER_MATRIX);
  }

  @Test
  void whatIsKnownIsNeverLost() throws IOException {
    Path matrix = Files.writeString(folder.resolve("matrix"), PAPER_MATRIX);
    Path vector = Files.writeString(folder.resolve("vector"), "0(7)\n");
    assertThat(InProcess.run("conc", PAPER, "--known", matrix, "--timeout", 0).out())
        .isEqualTo(PAPER_MATRIX);
    assertThat(InProcess.run("dead", PAPER, "--known", matrix, "--timeout", 0).out())
        .isEqualTo("0(7)\n");
    assertThat(InProcess.run("dead", PAPER, "--known", vector, "--timeout", 0).out())
        .isEqualTo("0(7)\n");
    assertThat(InProcess.run("conc", PAPER, "--known", vector).status()).isEqualTo(4);
  }

  @Test
  void anEarlierResultOfAnotherNetIsRefusedByName() throws IOException {
    Path small = Files.writeString(folder.resolve("small"), "1\n01\n");
    Path wrong =
        Files.writeString(folder.resolve("wrong"), "0\n0.\n0..\n0...\n0.(4)\n0.(5)\n0.(6)\n");
    for (Path file : new Path[] {small, wrong}) {
      InProcess.Result result = InProcess.run("conc", PAPER, "--known", file);
      assertThat(result.status()).isEqualTo(4);
      assertThat(result.err()).startsWith("kong: " + file);
    }
  }

  @Test
  void aNetThatIsNotSafeGetsItsAnswerAndANote() {
    InProcess.Result result =
        InProcess.pipe("pl i (1)\ntr f i -> p q\ntr x p -> o\ntr y q -> o", "conc", "-");
    assertThat(result.out()).isEqualTo("1\n01\n011\n0111\n");
    assertThat(result.err()).contains("place o can hold two tokens", "; not safe;");
  }

  @Test
  void aFalseDeclarationGetsStatusSixUnlessUnitsAreIgnored() {
    String net = FORK.replace("T1 #1 3", "T1 #1 1");
    InProcess.Result result = InProcess.pipe(net, "conc", "-");
    assertThat(result.status()).isEqualTo(6);
    assertThat(result.out()).isEmpty();
    assertThat(InProcess.pipe(net, "conc", "-", "-nu").out()).isEqualTo("1\n01\n011\n0(4)\n");
  }

  @Test
  void anotherInitialMarkingVoidsTheDeclaration() {
    assertThat(InProcess.pipe(FORK, "conc", "-", "--initial-marking", "p2 p3").out())
        .isEqualTo("0\n00\n001\n0011\n");
  }

  @Test
  void aNetWithoutTokensGetsAWarningThatOffersAMarking() {
    String net = "tr t i -> o";
    assertThat(InProcess.pipe(net, "dead", "-").err()).contains("warning", "--initial-marking");
    InProcess.Result marked = InProcess.pipe(net, "dead", "-", "--initial-marking", "i");
    assertThat(marked.out()).isEqualTo("00\n");
    assertThat(marked.err()).doesNotContain("warning");
  }

  @Test
  void transitionsAndUnitsHaveTheirOwnResults() {
    assertThat(InProcess.pipe(CHOICE_THEN_JOIN, "dead", "--transitions", "-").out())
        .isEqualTo("001\n");
    assertThat(
            InProcess.pipe(CHOICE_THEN_JOIN, "dead", "--transitions", "-", "--format=list").out())
        .isEqualTo("j\n");
    assertThat(InProcess.pipe(FORK, "conc", "--units", "-").out()).isEqualTo("0\n00\n010\n");
    assertThat(InProcess.pipe(CHOICE_THEN_JOIN, "conc", "--units", "-").status()).isEqualTo(4);
  }

  @Test
  void theMatrixOfOnePlaceIsNotMistakenForAVector(@TempDir Path scratch) throws IOException {
    for (String net : new String[] {"pl a (1)", "pl a"}) {
      Path matrix =
          Files.writeString(scratch.resolve("known"), InProcess.pipe(net, "conc", "-").out());
      assertThat(InProcess.pipe(net, "dead", "-", "--no-reduce", "--known", matrix).out())
          .isEqualTo(net.contains("(1)") ? "0\n" : "1\n");
    }
  }
}
