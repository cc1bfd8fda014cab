package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.api.Answer;
import kong.api.DeadPlaces;
import kong.api.Kong;
import kong.api.PetriNet;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public files in other tools' formats, and small ones that were once misread. */
class OtherFormatsTest {
  private static List<String[]> rows(String index) throws IOException {
    return Files.readAllLines(Shared.path(index)).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> eachFileHasItsListedAnswers() throws IOException {
    return rows("other-formats/INDEX.tsv").stream()
        .map(row -> dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) throws IOException {
    Kong kong = Kong.read(Shared.path("other-formats/" + row[0]));
    checkSizes(kong.net(), row, 4);
    assertThat(kong.warnings()).noneMatch(warning -> warning.contains("not understood"));
    assertThat(kong.count().value()).contains(new BigInteger(row[7]));
    assertThat(deadByName(kong).values().stream().filter(Answer.YES::equals))
        .hasSize(Integer.parseInt(row[8]));
  }

  private static void checkSizes(PetriNet net, String[] row, int column) {
    long tokens = net.initialMarking().values().stream().mapToLong(count -> count).sum();
    assertThat(net.places().size() + " " + net.transitions().size() + " " + tokens)
        .as(row[0])
        .isEqualTo(row[column] + " " + row[column + 1] + " " + row[column + 2]);
  }

  private static Map<String, Answer> deadByName(Kong kong) {
    DeadPlaces dead = kong.deadPlaces();
    assertThat(dead.isComplete()).isTrue();
    Map<String, Answer> byName = new HashMap<>();
    IntStream.range(0, kong.places().size())
        .forEach(p -> byName.put(kong.places().get(p), dead.dead(p)));
    return byName;
  }

  /**
   * Twins that have the same arcs by name have the same answers. Every twentieth pair is solved
   * too, or each with {@code -Dkong.workflows=1}.
   */
  @Test
  void eachWorkflowIsTheSameNetInBothFormats(@TempDir Path folder) throws Exception {
    List<String[]> rows = rows("workflows/index.tsv");
    unpack(Shared.path("workflows/nets.tar.xz"), folder);
    assertThat(rows).hasSize(1944);
    for (int i = 0; i < rows.size(); i++) {
      String[] row = rows.get(i);
      Kong pnml = Kong.read(folder.resolve(row[0])).withThreads(1);
      Kong twin = Kong.read(folder.resolve(row[1])).withThreads(1);
      checkSizes(pnml.net(), row, 2);
      checkSizes(twin.net(), row, 2);
      assertThat(pnml.warnings()).allMatch(warning -> warning.contains("a comment holds '--'"));
      assertThat(twin.warnings()).isEmpty();
      assertThat(twin.net().initialMarking()).isEqualTo(pnml.net().initialMarking());
      assertThat(arcsByName(twin.net()).equals(arcsByName(pnml.net()))).as(row[0]).isTrue();
      if (i % Integer.getInteger("kong.workflows", 20) == 0) {
        assertThat(deadByName(twin)).as(row[0]).isEqualTo(deadByName(pnml));
      }
    }
  }

  private static Map<String, List<Map<String, Long>>> arcsByName(PetriNet net) {
    Map<String, List<Map<String, Long>>> arcs = new HashMap<>();
    List<String> transitions = net.transitions();
    for (int t = 0; t < transitions.size(); t++) {
      arcs.put(transitions.get(t), List.of(net.inputs(t), net.outputs(t)));
    }
    return arcs;
  }

  private static void unpack(Path archive, Path folder) throws InterruptedException {
    try {
      Process tar =
          new ProcessBuilder("tar", "-xf", archive.toString(), "-C", folder.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      assumeTrue(tar.waitFor() == 0, "tar cannot unpack xz");
    } catch (IOException missing) {
      abort("there is no tar");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          dead | weight-as-value.pnml       | 0 | 01              | complete
          dead | read-arc-in-tool-data.pnml | 0 | 0(4)            | complete
          dead | no-node.pnml               | 4 | ""              | no place or transition was found
          dead | module.pnml                | 0 | 001             | complete
          dead | dashes-in-comment.pnml     | 0 | 01              | :2: a comment holds '--'
          dead | token-child.pnml           | 0 | 00              | complete
          dead | activity-named-start.pnml  | 4 | ""              | rename one of the two
          info | lfs-pointer.pnml           | 4 | ""              | Git LFS pointer
          conc | wrapped.net                | 0 | 1 01            | complete
          conc | inhibitor.net              | 0 | 1 11 001 1011   | complete
          """)
  void aFaultIsMended(String command, String file, int status, String out, String message) {
    InProcess.Result result = InProcess.run(command, Shared.path("faults/" + file));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out().strip().replace('\n', ' ')).isEqualTo(out);
    assertThat(result.err()).contains(message);
  }
}
