package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
  @Test
  void infoPrintsCountsUnitsAndClass() {
    assertThat(InProcess.pipe("pl i (9E)\npl o (9E)\ntr t i -> o", "info", "-").out())
        .isEqualTo(
            """
            places: 2
            transitions: 1
            arcs: 2
            tokens: 18000000000000000000
            units: 0
            declared unit safe: no
            class: ordinary, state machine, free choice, extended free choice, workflow net
            """);
    assertThat(InProcess.pipe("tr t i*2 ->", "info", "-", "--format", "json").out())
        .startsWith("{\"places\":1,\"transitions\":1,\"arcs\":1,\"tokens\":0,");
  }

  @Test
  void aChainOfConversionsKeepsTheAnswers(@TempDir Path folder) {
    Object from = InProcess.example("paper.pnml");
    String pairs = InProcess.run("conc", "--format", "list", from).out();
    assertThat(pairs).isNotEmpty();
    for (String name : List.of("a.NET", "b.nupn.gz", "c.pnml", "d.net")) {
      Path to = folder.resolve(name);
      assertThat(InProcess.run("convert", from, to).status()).isZero();
      assertThat(InProcess.run("conc", "--format", "list", to).out()).isEqualTo(pairs);
      from = to;
    }
  }

  @Test
  void aRefusedConversionLeavesTheTargetAlone(@TempDir Path folder) throws IOException {
    Path target = Files.writeString(folder.resolve("out.nupn"), "old");
    InProcess.Result result = InProcess.pipe("pl p (2)", "convert", "-", target);
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("place 'p' has 2 tokens");
    assertThat(target).hasContent("old");
    assertThat(InProcess.pipe("pl p (1)", "convert", "-", folder.resolve("x.txt")).status())
        .isEqualTo(2);
    assertThat(InProcess.pipe("pl p (1)", "convert", "-", folder.resolve("no/x.net")).status())
        .isEqualTo(3);
  }

  @Test
  void theOfferedMarkingWakesAWorkflowNet() {
    String net = "tr t début -> fin";
    InProcess.Result unmarked = InProcess.pipe(net, "dead", "-");
    assertThat(unmarked.out()).isEqualTo("11\n");
    assertThat(unmarked.err()).contains("--initial-marking \"début\"");
    assertThat(InProcess.pipe(net, "dead", "-", "--initial-marking", "début").out())
        .isEqualTo("00\n");
  }
}
