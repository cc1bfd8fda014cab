package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionCommandsTest {
  private static final String FORK =
      """
      pl start (1)
      tr fork start -> left right
      tr step left -> done
      tr join done right -> start
      tr jam left done -> error
      """;

  private static final String MERGE = "pl i (1)\ntr f i -> p q\ntr x p -> o\ntr y q -> o\n";

  @TempDir Path folder;
  private Path fork;

  @BeforeEach
  void writeNet() throws IOException {
    fork = Files.writeString(folder.resolve("fork.net"), FORK);
  }

  @Test
  void whyShowsAShortestSequence() {
    assertThat(InProcess.run("why", fork, "done", "right").out())
        .isEqualTo("CONCURRENT\nsequence: fork step\nmarking: right done\n");
    assertThat(InProcess.run("why", fork, "start").out())
        .isEqualTo("NOT DEAD\nsequence:\nmarking: start\n");
    assertThat(InProcess.run("why", fork, "done", "--format", "list").out())
        .isEqualTo("NOT DEAD\nfork\nstep\n");
    assertThat(InProcess.run("why", fork, "done", "right", "--format", "json").out())
        .contains("\"concurrent\":true,\"sequence\":[\"fork\",\"step\"]")
        .contains("\"marking\":{\"right\":1,\"done\":1}");
  }

  @Test
  void whyGivesAReasonInTheUsersNames() {
    assertThat(InProcess.run("why", fork, "left", "done").out())
        .startsWith("NOT CONCURRENT\nreason: ")
        .contains("done + left", "never holds more than one token");
    assertThat(InProcess.run("why", fork, "start", "right", "--no-reduce").out())
        .contains("start + right <= 1");
    assertThat(InProcess.pipe("pl a (1)\ntr t a d -> b\n", "why", "-", "b").out())
        .startsWith("DEAD\nreason: d, b are empty at first");
  }

  @Test
  void anUnknownPlaceIsAnError() {
    InProcess.Result why = InProcess.run("why", fork, "nowhere");
    assertThat(why.status()).isEqualTo(2);
    assertThat(why.err()).contains("nowhere");
    InProcess.Result reach = InProcess.pipe("left\nnowhere", "reach", fork, "-m", "-");
    assertThat(reach.status()).isEqualTo(4);
    assertThat(reach.out()).isEmpty();
    assertThat(reach.err()).contains("nowhere");
  }

  @Test
  void safeSaysHowOrShowsTheSecondToken() {
    assertThat(InProcess.run("safe", fork).out()).startsWith("SAFE\nreason: no place can hold two");
    assertThat(InProcess.pipe(MERGE, "safe", "-").out())
        .isEqualTo("NOT SAFE\nplace: o\nsequence: f x y\nmarking: o*2\n");
  }

  @Test
  void safeDoesNotBelieveAFalseDeclaration() {
    String nupn =
        """
        !unit_safe
        places #3 0...2
        initial places #2 0 1
        units #4 0...3
        root unit 0
        U0 #0 1...0 #3 1 2 3
        U1 #1 0...0 #0
        U2 #1 1...1 #0
        U3 #1 2...2 #0
        transitions #2 0...1
        T0 #1 0 #1 2
        T1 #1 1 #1 2
        """;
    InProcess.Result result = InProcess.pipe(nupn, "safe", "-");
    assertThat(result.out()).startsWith("NOT SAFE\n");
    assertThat(result.status()).isEqualTo(6);
  }

  @Test
  void reachReadsAMarking() throws IOException {
    Path marking = Files.writeString(folder.resolve("marking"), "done right\n");
    assertThat(InProcess.run("reach", fork, "-m", marking).out()).isEqualTo("REACHABLE\n");
    assertThat(InProcess.run("reach", fork, "-m", marking, "-sf").err())
        .contains("Projected marking");
    assertThat(InProcess.pipe("done*2 right", "reach", fork, "-m", "-").out())
        .isEqualTo("UNREACHABLE\n");
    assertThat(InProcess.run("reach", "-", "-m", "-").status()).isEqualTo(2);
  }

  @Test
  void countIsExactBeyondALong() {
    assertThat(InProcess.run("count", fork).out()).isEqualTo("3\n");
    assertThat(InProcess.run("count", fork, "--max-tokens").out()).isEqualTo("2\n");
    assertThat(InProcess.pipe(MERGE, "count", "-").out()).isEqualTo("5\n");
    assertThat(InProcess.pipe("tr source -> a\n", "count", "-").out()).isEqualTo("UNBOUNDED\n");
    StringBuilder switches = new StringBuilder();
    for (int i = 0; i < 70; i++) {
      switches.append("pl a%d (1)\ntr t%d a%d -> b%d\n".formatted(i, i, i, i));
    }
    assertThat(InProcess.pipe(switches.toString(), "count", "-", "--format", "json").out())
        .contains("\"markings\":\"1180591620717411303424\"");
  }

  @Test
  void withNoTimeTheAnswerIsUnknown() {
    InProcess.Result result = InProcess.run("count", fork, "--timeout", 0, "--require-complete");
    assertThat(result.out()).isEqualTo("UNKNOWN\n");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  void aPlaceThatIsTheSumOfItsPartsCountsItsOwnTokens() throws IOException {
    String net = "pl p (2)\npl sum (2)\ntr t p -> q\n";
    Path reduced =
        Files.writeString(folder.resolve("reduced.net"), "# A |- sum = p + q\npl sum (2)\n");
    assertThat(InProcess.pipe(net, "check", "-", reduced).status()).isZero();
    assertThat(InProcess.pipe(net, "count", "-", "-rn", reduced).out()).isEqualTo("3\n");
    assertThat(InProcess.pipe(net, "count", "-", "-rn", reduced, "--max-tokens").out())
        .isEqualTo("4\n");
  }
}
