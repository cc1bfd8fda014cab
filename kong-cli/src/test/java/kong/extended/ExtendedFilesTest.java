package kong.extended;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import kong.api.Kong;
import kong.cli.InProcess;
import kong.model.testing.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with capacities and inhibitor arcs, as editors save them and as commands take them. */
class ExtendedFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pipe2-inhibitor.xml",
        "tapaal-engine-inhibitor.xml",
        "greatspn-inhibitor.pnml",
        "sepia-capacity.pnml",
        "tina-all-constructs.net"
      })
  void aRealFileAgreesWithBruteForce(String name) throws IOException {
    Kong kong = Kong.read(Shared.path("wild/" + name)).withThreads(1);
    assertThat(kong.warnings()).noneMatch(warning -> warning.contains("not understood"));
    TokenGameOracle truth = new TokenGameOracle(kong.net(), 2000);
    truth.checkTables(kong);
    truth.checkQuestions(kong, 0, 1);
  }

  private InProcess.Result run(String line) throws IOException {
    Path net = folder.resolve("n.net");
    Files.writeString(net, "pl a (1)\npl b (1)\ntr t a b?-1 -> c\ntr u b -> d\n");
    return InProcess.run(
        Arrays.stream(line.split(" "))
            .map(word -> word.contains(".") ? folder.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conc n.net                      | 1011
          dead n.net --transitions        | 00
          why n.net c                     | sequence: u t
          why n.net b c                   | NOT CONCURRENT
          safe n.net                      | SAFE
          count n.net                     | 3
          count n.net --max-tokens        | 2
          info n.net                      | inhibitor arcs: 1
          convert n.net - --to net        | tr t a b?-1 -> c
          """)
  void aCommandAnswers(String line, String answer) throws IOException {
    InProcess.Result result = run(line);
    assertThat(result.out().lines()).as(result.err()).contains(answer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reduce n.net",
        "explain n.net -o out.html",
        "draw n.net",
        "draw n.net --what tfg",
        "check n.net n.net",
        "convert n.net out.nupn",
        "conc n.net -se",
        "conc n.net -rn n.net",
        "conc n.net -rm m.txt"
      })
  void aCommandRefuses(String line) throws IOException {
    Files.writeString(folder.resolve("m.txt"), "1\n");
    InProcess.Result result = run(line);
    assertThat(result.err()).contains("n.net:3: the net has an inhibitor arc");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.out()).isEmpty();
  }
}
