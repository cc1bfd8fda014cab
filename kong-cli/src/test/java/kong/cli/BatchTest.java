package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kong.cli.process.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several nets in one run. */
class BatchTest {
  private static final String LIVE = "pl a (1)\ntr t a -> b\n";
  private static final String ONE_DEAD = LIVE + "pl z\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** The lines of the output, without the folder and the times. */
  private List<String> lines(String out) {
    return out.replace(folder + File.separator, "")
        .replaceAll("\\d+\\.\\d{3},", "T,")
        .lines()
        .toList();
  }

  @Test
  void aBadFileCostsOnlyItsOwnRow() throws IOException {
    InProcess.Result result =
        InProcess.run(
            "dead",
            file("z.net", ONE_DEAD),
            file("bad.net", "tr t a -> -> b"),
            folder.resolve("missing.net"),
            file("a,b.net", LIVE),
            "--format",
            "csv");
    List<String> rows = lines(result.out());
    assertThat(rows).hasSize(5);
    assertThat(rows.get(0))
        .isEqualTo(
            "file,status,seconds,size,residual_places,complete,safe,ones,zeros,undecided,error");
    assertThat(rows.get(1)).isEqualTo("z.net,0,T,3,0,yes,yes,1,2,0,");
    assertThat(rows.get(2)).startsWith("bad.net,4,T,,,,,,,,").contains("bad.net:1: ");
    assertThat(rows.get(3)).startsWith("missing.net,3,").endsWith("No such file or directory");
    assertThat(rows.get(4)).startsWith("\"a,b.net\",0,");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("bad.net:1: ", "4 of 4 nets, 2 failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"conc", "dead", "safe", "count", "info"})
  void eachLineHoldsTheAnswerOfASingleRun(String command) throws IOException {
    List<Path> nets = new ArrayList<>();
    for (int i = 10; i < 30; i++) {
      nets.add(file(i + ".net", LIVE + "tr u b -> c d\n".repeat(i % 2) + "pl z" + i));
    }
    List<String> lines = InProcess.run(command, folder).out().lines().toList();
    assertThat(lines).hasSameSizeAs(nets);
    for (int i = 0; i < nets.size(); i++) {
      String alone = InProcess.run(command, nets.get(i), "--format", "json").out();
      assertThat(lines.get(i))
          .contains(nets.get(i).getFileName() + "\",\"status\":0,")
          .endsWith(alone.strip().substring(1));
    }
  }

  @Test
  void resultFilesKeepTheFoldersApart() throws IOException {
    file("in/x/model.net", LIVE);
    file("in/y/model.net", ONE_DEAD);
    file("in/README.md", "Two nets.");
    file("in/.hidden.net", "<");
    Path out = folder.resolve("out");
    InProcess.Result result = InProcess.run("dead", folder.resolve("in"), "--output-dir", out);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("left out 1 file", "2 of 2 nets;");
    assertThat(out.resolve("x/model.net.vector")).hasContent("00");
    assertThat(out.resolve("y/model.net.vector")).hasContent("001");
    Path x = folder.resolve("in/x/model.net");
    Path y = folder.resolve("in/y/model.net");
    InProcess.run("dead", x, y, "--output-dir", out, "--format", "list");
    assertThat(out.resolve("y/model.net.list")).hasContent("z");
  }

  @Test
  void aPartialResultCountsOnlyWhenItIsForbidden() throws IOException {
    Path net = file("n.net", LIVE);
    assertThat(InProcess.run("conc", net, net, "--no-reduce", "--bdd-timeout=0").status()).isZero();
    InProcess.Result strict =
        InProcess.run("conc", net, net, "--no-reduce", "--bdd-timeout=0", "--require-complete");
    assertThat(strict.status()).isEqualTo(5);
    assertThat(strict.out().lines()).hasSize(2).allMatch(line -> line.contains("\"status\":5"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--known x", "-rn x", "-sr", "-srn x", "--format list", "-"})
  void whatSuitsOneNetOnlyIsRefused(String options) throws IOException {
    file("n.net", LIVE);
    List<Object> line = new ArrayList<>(List.of("conc", folder));
    line.addAll(List.of(options.split(" ")));
    assertThat(InProcess.run(line.toArray()).status()).isEqualTo(2);
  }

  @Test
  void otherCommandsHaveNoCsv() {
    assertThat(InProcess.pipe(LIVE, "why", "-", "a", "--format", "csv").status()).isEqualTo(2);
    assertThat(InProcess.pipe(LIVE, "count", "-", "--format", "csv").out()).endsWith(",2,\n");
  }

  @Test
  void aReaderThatLeavesEndsTheBatchQuietly() throws IOException {
    Path net = file("n.net", LIVE);
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation = new Invocation(InputStream.nullInputStream(), closed, err, Map.of());
    assertThat(Main.run(invocation, "dead", net.toString(), net.toString(), net.toString()).code())
        .isZero();
    assertThat(err.toString(UTF_8)).isEmpty();
  }
}
