package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.testing.RandomNets;
import kong.model.testing.Shared;
import kong.oracle.search.Sequences;
import kong.pipeline.PipelineOptions;
import kong.questions.Safety;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of Reduce, Shrink and SMPT, and what users of other tools expect. */
class OtherToolsTest {
  private static final String RING = "pl a (1)\npl z\ntr t a -> b\ntr u b -> a\n";
  private static final String RING_EQUATIONS = "# A |- a5 = a + b\n# R |- a5 = 1\n\nnet {n}\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void shrinksEmptyRightSideIsZeroInItsOwnFilesOnly() throws IOException {
    String shrunk = "# generated equations\n# R |- z = \n" + RING_EQUATIONS;
    assertThat(InProcess.pipe(RING, "dead", "-", "-rn", file("s.net", shrunk)).out())
        .isEqualTo("010\n");
    Path slip = file("slip.net", "# R |- z = \n" + RING_EQUATIONS);
    assertThat(InProcess.pipe(RING, "dead", "-", "-rn", slip).status()).isEqualTo(4);
  }

  @Test
  void aRepeatedEquationCountsOnce() throws IOException {
    String head = "# generated equations\n# R |- z = 0\n";
    Path twice = file("twice.net", head + "# R |- z = 0\n# A |- a5 = b + a\n" + RING_EQUATIONS);
    assertThat(InProcess.pipe(RING, "conc", "-", "-rn", twice).out()).isEqualTo("1\n00\n001\n");
    Path other = file("other.net", head + "# R |- z = 1\n" + RING_EQUATIONS);
    assertThat(InProcess.pipe(RING, "conc", "-", "-rn", other).err()).contains("T3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "R |- a + b = 1",
        "I |- a + 2.b = 2",
        "R |- a = -1.b + 1",
        "R |- a >= b",
        "O |- (a)"
      })
  void equationsThatNoGraphHoldsAreTabulated(String equation) throws IOException {
    String text =
        "# R1  |- removed 1 place(s)\n# generated equations\n# A |- a1 = z + b\n# "
            + equation
            + "\n\ntr t a1 -> a1\n";
    InProcess.Result result =
        InProcess.run(
            "compare", file("n.net", RING), "--with", file("r.net", text), "--format=csv");
    assertThat(result.out()).endsWith(",file,3,1,1,2,0.667,1,1,,not a TFG,\n");
    assertThat(result.err()).contains("r.net:4: ");
    assertThat(result.status()).isZero();
    Path broken = file("broken.net", text + "tr u -> -> a1\n");
    assertThat(InProcess.run("compare", folder.resolve("n.net"), "--with", broken).status())
        .isEqualTo(4);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void otherFlagsArePassedToReduce() throws IOException {
    Path program =
        file("reduce", "#!/bin/sh\necho \"$@\" > \"$0.args\"\nprintf '" + RING + "' > \"$5\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Object[] line = {"compare", file("n.net", RING), "--reduce-options", "-rg,compact+,mg  -x"};
    assertThat(InProcess.run(new byte[0], Map.of("PATH", folder.toString()), line).status())
        .isZero();
    assertThat(folder.resolve("reduce.args")).content().startsWith("-rg,compact+,mg -x -PNML ");
  }

  @Test
  void aReductionByNamesAvoidsThemForNewPlacesAndIsReadBack() throws IOException {
    Path net = file("n.net", "pl p1 : idle (1)\npl p2 : a1\ntr t p1 -> p2\n");
    Path reduced = folder.resolve("r.net");
    InProcess.run("reduce", net, "--names", "-o", reduced);
    assertThat(reduced)
        .content()
        .containsPattern("A \\|- (?!a1 )\\w+ = a1 \\+ idle")
        .doesNotContain("p1", "p2");
    assertThat(InProcess.run("conc", net, "-rn", reduced).out()).isEqualTo("1\n01\n");
    InProcess.Result clash = InProcess.pipe("pl p : x (1)\npl q : x\n", "reduce", "-", "--names");
    assertThat(clash.status()).isEqualTo(4);
    assertThat(clash.err()).contains("several places are named 'x'");
  }

  @Test
  void aSequenceStopsAtTheFirstSecondToken() {
    assertThat(InProcess.pipe("pl a (1)\npl b (1)\ntr t a -> b\ntr u b -> c", "safe", "-").out())
        .isEqualTo("NOT SAFE\nplace: b\nsequence: t\nmarking: b*2\n");
    for (Net net : RandomNets.bounded(13, 60).toList()) {
      Safety.Result result = Safety.check(net, PipelineOptions.standard(), Budget.unlimited());
      int[] sequence = result.doubled().sequence();
      for (int i = 0; sequence != null && i <= sequence.length; i++) {
        Marking marking = Sequences.replay(net, Arrays.copyOf(sequence, i));
        assertThat(Bits.isEmpty(marking.atLeast(2))).as("%s", net).isEqualTo(i < sequence.length);
      }
    }
  }

  @Test
  void inhibitorArcsAreCountedAndObeyed() {
    String net = "pl a (1)\ntr t a b?-1 -> a b\n";
    assertThat(InProcess.pipe(net, "info", "-").out())
        .endsWith("capacities: 0\ninhibitor arcs: 1\n");
    assertThat(InProcess.pipe(net, "safe", "-").out()).startsWith("SAFE");
    assertThat(InProcess.pipe(net, "count", "-", "--format=json").out())
        .contains("\"markings\":\"2\"");
  }

  @ParameterizedTest
  @CsvSource({"dead, shrink-zero, 010", "conc, shrink-dup, 1 01 011 0111"})
  void thePublicCasesOfShrinkAreRight(String command, String name, String answer) {
    Path faults = Shared.path("faults");
    assertThat(
            InProcess.run(
                    command,
                    faults.resolve(name + ".net"),
                    "-rn",
                    faults.resolve(name + ".reduced.net"))
                .out())
        .isEqualTo(answer.replace(' ', '\n') + "\n");
  }

  @Test
  void theOtherPublicCasesAreRight() {
    Path faults = Shared.path("faults");
    assertThat(InProcess.run("safe", faults.resolve("late-witness.net")).out())
        .contains("place: b\nsequence: t\n");
    assertThat(InProcess.run("reduce", faults.resolve("smpt-names.pnml"), "--names").out())
        .contains("= busy + idle");
  }
}
