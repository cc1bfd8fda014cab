package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.decompose.Partition;
import kong.model.Net;
import kong.model.io.NetFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecomposeCommandTest {
  private static final String PAPER = InProcess.example("paper.pnml");

  @TempDir Path folder;

  @Test
  void writesEachFormatSoThatItReadsBackAsUnitSafe() throws IOException {
    for (String name : new String[] {"u.nupn", "u.pnml", "u.PNML.gz", "u.bpn.gz"}) {
      Path file = folder.resolve(name);
      InProcess.Result result = InProcess.run("decompose", PAPER, "-o", file);
      assertThat(result.err())
          .startsWith("kong: 4 units (lower bound 4, minimal); 7 -> 6 bits; unit safe; ");
      Net back = NetFiles.read(file);
      assertThat(back.declaredSafe()).isTrue();
      assertThat(Partition.of(back.units().orElseThrow()).bits()).isEqualTo(6);
      assertThat(InProcess.run("decompose", file).err())
          .contains("6 -> 6 bits; unit safe as declared");
      assertThat(InProcess.run("decompose", file, "--no-units").err())
          .contains("6 bits; unit safe; ");
    }
    assertThat(Files.readString(folder.resolve("u.nupn"))).contains("!unit_safe");
    assertThat(InProcess.run("conc", folder.resolve("u.pnml")).out())
        .isEqualTo(InProcess.run("conc", PAPER).out());
  }

  @Test
  void jsonHasTheBoundAndItsClique() {
    String net = "pl a0 (1)\npl b0 (1)\ntr t0 a0 b0 -> a1 b1\ntr t1 a1 b1 -> c\n";
    assertThat(InProcess.pipe(net, "decompose", "-", "--goal", "units", "--format", "json").out())
        .contains(
            "\"goal\":\"units\"",
            "\"lowerBound\":2,\"minimal\":true",
            "\"clique\":[\"a0\",\"b0\"]");
  }

  @Test
  void undecidedSafetyIsNotDeclared() {
    String net = InProcess.example("philosophers.pnml");
    InProcess.Result result =
        InProcess.run("decompose", net, "--no-units", "--timeout", "0", "--require-complete");
    assertThat(result.status()).isEqualTo(5);
    assertThat(result.out()).startsWith("!creator kong").doesNotContain("unit_safe");
    assertThat(result.err()).contains("safety unknown, so not declared unit safe; timeout");
  }

  @Test
  void refusesANetThatIsNotSafeAndWritesNothing() {
    Path file = folder.resolve("u.pnml");
    String net = "pl a (1)\ntr split a -> b c\ntr merge c -> b\n";
    InProcess.Result result = InProcess.pipe(net, "decompose", "-", "-o", file);
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err())
        .contains("place b holds more than one token after the sequence: split merge");
    assertThat(file).doesNotExist();
  }

  @Test
  void pnmlHoldsWhatNupnCannot() {
    String net = "pl a (1)\ntr dead a*2 -> b\n";
    InProcess.Result nupn = InProcess.pipe(net, "decompose", "-");
    assertThat(nupn.status()).isEqualTo(4);
    assertThat(nupn.out()).isEmpty();
    assertThat(nupn.err()).contains("NUPN cannot hold this net");
    assertThat(InProcess.pipe(net, "decompose", "-", "--to", "pnml").out())
        .contains("safe=\"true\"");
  }

  @Test
  void aNetWithoutPlacesHasNoUnit() {
    InProcess.Result result = InProcess.pipe("tr t ->\n", "decompose", "-", "--format", "json");
    assertThat(result.out()).contains("\"lowerBound\":0,\"minimal\":true", "\"units\":[]");
  }

  @Test
  void aFalseDeclarationIsRefusedWithItsSequence() {
    String net =
        """
        !unit_safe
        places #3 0...2
        initial place 0
        units #4 0...3
        root unit 0
        U0 #0 1...0 #3 1 2 3
        U1 #1 0...0 #0
        U2 #1 1...1 #0
        U3 #1 2...2 #0
        transitions #2 0...1
        T0 #1 0 #2 1 2
        T1 #1 2 #1 1
        """;
    InProcess.Result result = InProcess.pipe(net, "decompose", "-");
    assertThat(result.status()).isEqualTo(6);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).containsIgnoringCase("t0 t1");
  }

  @Test
  void takesTheCommonOptions() {
    Path reduced = Path.of(InProcess.example("paper-reduced.net"));
    for (String option : new String[] {"--no-reduce", "--engine=explorer", "-rn=" + reduced}) {
      assertThat(InProcess.run("decompose", PAPER, option).err())
          .contains("7 -> 6 bits; unit safe");
    }
  }

  @Test
  void refusesAnUnknownExtension() {
    InProcess.Result result = InProcess.run("decompose", PAPER, "-o", folder.resolve("u.net"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("end it in .nupn or .pnml");
  }
}
