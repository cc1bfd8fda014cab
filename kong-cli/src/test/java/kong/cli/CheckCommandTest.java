package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String FORK = "pl s (1)\ntr t s -> p q\ntr u p q -> e\n";

  @TempDir Path folder;

  private InProcess.Result check(String net, String reduced, Object... options) throws IOException {
    List<Object> args = new ArrayList<>(List.of("check"));
    args.add(Files.writeString(folder.resolve("model.net"), net));
    args.add("-");
    args.addAll(List.of(options));
    return InProcess.pipe(reduced, args.toArray());
  }

  @Test
  void verifiesEquationsWrittenByHand() throws IOException {
    InProcess.Result result = check(FORK, "# R |- q = p\n# A |- a = s + p + e\n# R |- a = 1\n");
    assertThat(result.status()).isZero();
    assertThat(result.out().lines().filter(line -> !line.startsWith(" ")))
        .map(line -> line.substring(0, 17).replaceAll(" +", " "))
        .map(line -> line.replace(" verified", ""))
        .containsExactly("T1", "T2", "T3", "T4", "acyclic", "roots", "A1", "A2", "A3");
    assertThat(result.out()).contains("all 3 markings of the net, the one marking of the residual");
  }

  @Test
  void namesTheLineOfAnIllFormedEquation() throws IOException {
    InProcess.Result result = check(FORK, "# R |- q = p\n# R |- q = e\npl s (1)\npl p\npl e\n");
    assertThat(result.status()).isEqualTo(7);
    assertThat(result.out())
        .contains("T3       refuted", "A1       undecided")
        .contains("line 2: in `R |- q = e`, q is already removed by `R |- q = p` (line 1)");
  }

  @Test
  void refutesAFalseEquationWithAMarking() throws IOException {
    InProcess.Result result = check(FORK, "# R |- q = e\npl s (1)\ntr t s -> p\ntr u p -> e\n");
    assertThat(result.status()).isEqualTo(7);
    assertThat(result.out())
        .contains("line 1: the net reaches [p q] by firing t, which breaks `R |- q = e`");
  }

  @Test
  void refutesAWrongInitialMarking() throws IOException {
    assertThat(check(FORK, "# R |- q = p\ntr t s -> p\ntr u p -> e\npl p (1)\n").out())
        .contains("A2       refuted", "[s] becomes [s], but the residual net starts from [p]");
  }

  @Test
  void refutesAReducedNetThatDoesTooLittleOrTooMuch() throws IOException {
    assertThat(check(FORK, "# R |- q = p\npl s (1)\ntr t s -> p\npl e\n").out())
        .contains("the net reaches [e] by firing t u, but the residual net cannot reach");
    assertThat(
            check(FORK, "# R |- q = p\npl s (1)\ntr t s -> p\ntr u p -> e\ntr v e -> e*2\n").out())
        .contains("the residual net reaches [e*2] by firing t u v, but the net cannot reach");
  }

  @Test
  void refutesAnAgglomerationWithASplitOutOfReach() throws IOException {
    InProcess.Result result =
        check("pl p\npl q (1)\ntr t p -> q\n", "# A |- a = p + q\npl a (1)\n", "--format", "json");
    assertThat(result.status()).isEqualTo(7);
    assertThat(result.out())
        .startsWith("{\"holds\":false,\"conditions\":[{\"name\":\"T1\",\"holds\":true")
        .contains("the residual net starts from [a], but the net cannot reach the compatible [p]");
  }

  @Test
  void helpsWithSlipsOfNotation() throws IOException {
    String residual = "pl s (1)\ntr t s -> p\ntr u p -> e\n";
    assertThat(check(FORK, "# R |- q = p\n" + residual).err()).isEmpty();
    assertThat(check(FORK, "# R |- p = q\n" + residual).err())
        .contains("line 1: the sides of `R |- p = q` may be swapped", "nothing removes q");
    assertThat(check(FORK, residual).err()).contains("no equation was read");
  }

  @Test
  void anEquationWithoutATagChangesNeitherStatusNorOutput() throws IOException {
    String residual = "pl s (1)\ntr t s -> p\ntr u p -> e\n";
    String help = "note: line 1: 'q = p' has no tag";
    InProcess.Result checked = check(FORK, "# q = p\n" + residual);
    assertThat(checked.status()).isEqualTo(7);
    assertThat(checked.out()).isEqualTo(check(FORK, residual).out());
    assertThat(checked.err()).contains(help);
    Path file = Files.writeString(folder.resolve("reduced.net"), "# q = p\n" + residual);
    InProcess.Result explained = InProcess.pipe(FORK, "explain", "-", "-rn", file);
    assertThat(explained.status()).isZero();
    assertThat(explained.err()).contains(help);
    InProcess.Result refused = InProcess.pipe(FORK, "conc", "-", "-rn", file);
    assertThat(refused.status()).isEqualTo(4);
    assertThat(refused.err()).contains(help, "q is not in the residual net");
  }

  @Test
  void leavesAnUnboundedNetUndecided() throws IOException {
    String net = "tr t -> p q\n";
    String reduced = "# R |- q = p\ntr t -> p\n";
    InProcess.Result result = check(net, reduced, "--timeout", 0);
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("A1       undecided", "A2       verified");
    assertThat(check(net, reduced, "--timeout", 0.05, "--require-complete").status()).isEqualTo(5);
  }

  @Test
  void refusesAnEquationThatNoGraphCanHold() throws IOException {
    InProcess.Result result = check(FORK, "# R |- q = 2.p\npl s (1)\n");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("standard input:1:", "coefficient");
  }

  @ParameterizedTest
  @CsvSource({
    "A |- a = p + 1, T2, constant",
    "A |- a = 0, T2, constant",
    "R |- p = q + q, T4, twice",
    "A |- a = q + q, T4, twice"
  })
  void aConstantPartOrARepeatedTermFailsItsCondition(
      String equation, String condition, String reason) throws IOException {
    String reduced = "# generated equations\n# " + equation + "\npl s (1)\n";
    InProcess.Result result = check(FORK, reduced);
    assertThat(result.status()).isEqualTo(7);
    assertThat(result.out())
        .contains(condition + "       refuted", "line 2: in `" + equation, reason);
    Path file = Files.writeString(folder.resolve("reduced.net"), reduced);
    InProcess.Result refused = InProcess.pipe(FORK, "conc", "-", "--reduced-net", file);
    assertThat(refused.status()).isEqualTo(4);
    assertThat(refused.err()).contains("reduced.net:2: " + condition, reason);
    assertThat(InProcess.pipe(FORK, "explain", "-", "--reduced-net", file).status()).isZero();
  }
}
