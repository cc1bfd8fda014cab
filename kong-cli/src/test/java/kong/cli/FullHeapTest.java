package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.model.io.MatrixFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program in a JVM of its own, whose heap is too small for the job. */
class FullHeapTest {
  @TempDir Path folder;

  private InProcess.Result run(String heap, String command, String net, String... options)
      throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> line =
        new ArrayList<>(
            List.of(
                java.toString(), "-Xmx" + heap, "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1"));
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    line.addAll(List.of(command, Files.writeString(folder.resolve("net"), net).toString()));
    line.addAll(List.of(options));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        new ProcessBuilder(line)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new InProcess.Result(status, Files.readString(out), Files.readString(err));
  }

  /** Forty switches that share a lock: 2^40 markings. */
  private static String switches() {
    StringBuilder net = new StringBuilder("pl lock (1)\n");
    for (int i = 0; i < 40; i++) {
      net.append("pl off# (1)\ntr t# lock off# -> lock on#\n".replace("#", "" + i));
    }
    return net.toString();
  }

  @Test
  void anExplorationThatFillsTheHeapLeavesASoundPartialMatrix() throws Exception {
    InProcess.Result result = run("32m", "conc", switches(), "--no-reduce", "--engine=explorer");
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).contains("partial");
    ConcurrencyRelation whole = matrix(InProcess.pipe(switches(), "conc", "-"));
    assertThat(whole.open()).isZero();
    assertThat(matrix(result).sure().countPairs()).isGreaterThan(41 * 42 / 2);
    assertThat(BruteForce.agrees(matrix(result), whole)).isTrue();
  }

  @Test
  void aCountThatFillsTheHeapIsUnknown() throws Exception {
    InProcess.Result result = run("32m", "count", switches(), "--no-reduce", "--engine=explorer");
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).isEqualTo("UNKNOWN\n");
  }

  @Test
  void aHeapThatHoldsTheMatrixButNotItsLiftIsRefusedBeforeTheWork() throws Exception {
    StringBuilder chain = new StringBuilder("pl p0 (1)\n");
    for (int p = 1; p < 9000; p++) {
      chain.append("tr t" + p + " p" + (p - 1) + " -> p" + p + "\n");
    }
    for (String heap : List.of("22m", "26m", "56m")) {
      InProcess.Result result = run(heap, "conc", chain.toString());
      if (result.status() == 0 || heap.equals("56m")) {
        assertThat(result.out()).as(result.err()).endsWith("\n0(8999)1\n");
      } else {
        assertThat(result.err()).contains("the matrix of 9000 places needs a heap of about");
      }
    }
  }

  private static ConcurrencyRelation matrix(InProcess.Result result) throws IOException {
    return MatrixFormat.read(new ByteArrayInputStream(result.out().getBytes(UTF_8)), "matrix");
  }
}
