package kong.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import kong.benchmarks.report.Measurement;
import kong.benchmarks.report.Measurement.Status;
import kong.benchmarks.report.ResultsFile;
import kong.benchmarks.report.RunComparison;
import kong.benchmarks.report.RunSummary;
import kong.model.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the runner with a stand-in for Kong, which prints the file that it is given. */
class CorpusCommandTest {
  private static final String ODD = "=a, \"b\" <&> $(exit)";

  @TempDir Path folder;

  @BeforeEach
  void makeCorpus() throws IOException {
    Files.createDirectories(folder.resolve("matrices"));
    add(ODD, "1\n01\n");
    add("open-1", "1\n.1\n");
    add("wrong-1", "1\n11\n");
    String script =
        """
        #!/bin/sh
        [ "$1" = --version ] && exit
        for last; do :; done
        echo run >>"$0.calls"
        echo 'kong: 2 -> 1 places' >&2
        cat "$last"
        """;
    assertThat(Files.writeString(folder.resolve("kong"), script).toFile().setExecutable(true))
        .isTrue();
  }

  private void add(String name, String answer) throws IOException {
    Files.writeString(folder.resolve(name + ".net"), answer);
    Files.writeString(folder.resolve("matrices/" + name + ".matrix"), "1\n01\n");
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private int corpus(String... more) {
    Stream<String> start =
        Stream.of("corpus", path(""), "-o", path("r.csv"), "--kong", path("kong"));
    return Benchmarks.run(Stream.concat(start, Stream.of(more)).toArray(String[]::new));
  }

  private List<Measurement> results() throws IOException {
    return ResultsFile.read(folder.resolve("r.csv"));
  }

  @Test
  void judgesEachNetOnceAcrossResumedRuns() throws IOException {
    assertThat(corpus("--family", "open")).isZero();
    assertThat(corpus()).isOne();
    assertThat(Files.readAllLines(folder.resolve("kong.calls"))).hasSize(3);
    assertThat(results()).extracting(Measurement::net).containsExactly("open-1", ODD, "wrong-1");
    assertThat(results())
        .extracting(Measurement::status)
        .containsExactly(Status.PARTIAL, Status.COMPLETE, Status.WRONG);
    assertThat(Files.readString(folder.resolve("r.csv"))).contains("\n\"'=a, ");
    assertThat(RunSummary.of(results())).contains("55.55%", "50.00%", "WRONG wrong-1", "| open-1 ");
    assertThat(corpus("--", "--no-reduce")).isEqualTo(2);
  }

  @Test
  void aPeerThatHangsIsKilled() throws IOException {
    corpus("--name", "open-1", "--timeout", "0", "--grace", "0.2", "--peer", "sleep 600; cat {}");
    assertThat(results().get(1).status()).isEqualTo(Status.FAILED);
    assertThat(results().get(1).note()).isEqualTo("killed");
  }

  @Test
  void comparesAndCrossChecksWithAPeer() throws Exception {
    corpus("--keep", path("kept"), "--peer", "test -f {} && printf '1\\n01\\n'");
    assertThat(RunSummary.ofTool(results(), Measurement.PEER))
        .hasSize(3)
        .allMatch(Measurement::isComplete);
    assertThat(Benchmarks.run("cross-check", path("kept/kong"), path("kept/peer"))).isOne();
    assertThat(Benchmarks.run("cross-check", path("kept/peer"), path("kept/peer"))).isZero();
    assertThat(Benchmarks.run("compare", path("r.csv"), "--plots", path("plots"))).isZero();
    String drawn =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("plots/time.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(drawn).contains(ODD);
  }

  @Test
  void flagsOnlyRealSlowdownsOfNetsThatDoNotReduce() {
    List<Measurement> first = List.of(timed("a", 9, 1.39), timed("b", 9, 1.41), timed("c", 8, 5));
    List<Measurement> second = List.of(timed("a", 9, 1), timed("b", 9, 1), timed("c", 9, 1));
    assertThat(new RunComparison("x", first, "y", second).report())
        .contains("Of 2 nets that do not reduce", "slower on 1.", "| b ");
  }

  @Test
  void theManualShowsOnlyValidCommandLines() throws IOException {
    Pattern example = Pattern.compile("(?m)(?:^|`)benchmarks/run ([^`#\\n]+)");
    for (String page : List.of("benchmarks/README.md", "docs/benchmarks.md")) {
      String text = Files.readString(Shared.root().resolve(page));
      assertThat(example.matcher(text).results())
          .isNotEmpty()
          .allMatch(
              line -> Benchmarks.parser().parseArgs(line.group(1).split(" +")).hasSubcommand());
    }
  }

  private static Measurement timed(String net, long left, double seconds) {
    return new Measurement(
        net, "kong", "", Status.COMPLETE, 9, left, 45, 45, 0, 0, 0, seconds, 0, 1, "");
  }
}
