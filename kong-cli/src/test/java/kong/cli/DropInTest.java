package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.cli.PlacesCommandTest.FORK;
import static kong.cli.PlacesCommandTest.PAPER;
import static kong.cli.PlacesCommandTest.PAPER_MATRIX;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import kong.cli.process.Invocation;
import kong.model.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command lines of the Python Kong and of caesar.bdd. */
class DropInTest {
  /** Safe, with seven places, none dead, of which the rules leave some. */
  private static final String KNOT =
      """
      pl a (1)
      pl x (1)
      tr t a x -> b y
      tr u b -> c
      tr v c y -> a z
      tr w a z -> d x
      tr s d x -> a x
      tr r c y -> d x
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path program(String body) throws IOException {
    return Files.setPosixFilePermissions(
        file("an oracle; $x", "#!/bin/sh\n" + body), PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void whatIsShownGoesToStandardError() {
    InProcess.Result result =
        InProcess.run("conc", PAPER, "-v", "-t", "-srr", "-se", "-sn", "-srm", "-sk");
    assertThat(result.out()).isEqualTo(PAPER_MATRIX);
    assertThat(result.err())
        .contains("# Reduction time: ", "# Computation time: ", "# Reduction ratio: ", "--shrink")
        .contains("# R |- p5 = p4\n", "# Initial NUPN\n", "# Reduced concurrency matrix\n");
  }

  @Test
  void namesArePaddedAndRunsCanBeSpelledOut() {
    assertThat(InProcess.pipe("pl a (1)\ntr t a -> long", "conc", "-", "-pl").out())
        .isEqualTo("a     1\nlong  01\n");
    assertThat(InProcess.run("dead", PAPER, "-nr").out()).isEqualTo("0000000\n");
  }

  @Test
  void aSavedReductionAndItsPictureLieBesideTheInput() throws IOException {
    Path net = Files.copy(Path.of(PAPER), folder.resolve("my.model.pnml"));
    assertThat(InProcess.run("conc", net, "-sr", "-dg").out()).isEqualTo(PAPER_MATRIX);
    assertThat(folder.resolve("my.model_tfg.svg")).content().contains("<svg", "p5");
    assertThat(InProcess.run("conc", net, "-rn", folder.resolve("my.model_reduced.net")).out())
        .isEqualTo(PAPER_MATRIX);
  }

  @Test
  void theSavedNupnCanBeSolvedElsewhere() throws IOException {
    Path net = file("knot.net", KNOT);
    Path nupn = folder.resolve("reduced.nupn");
    String matrix = InProcess.run("conc", net, "-srn", nupn).out();
    Path reducedMatrix = file("matrix", InProcess.run("-concurrent-places", nupn).out());
    Path reducedVector = file("vector", InProcess.run("-dead-places", nupn).out());
    assertThat(InProcess.run("conc", net, "-rm", reducedMatrix).out()).isEqualTo(matrix);
    assertThat(InProcess.run("dead", net, "--reduced-vector", reducedVector).out())
        .isEqualTo("0(7)\n");
    assertThat(InProcess.run("conc", net, "-rm", file("long", PAPER_MATRIX)).status()).isEqualTo(4);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anOutsideOracleIsCalledAsCaesarIsAndMayEndWithFive() throws IOException {
    Path oracle = program("echo \"$1 ${2##*.} $CAESAR_BDD_TIMEOUT\" >&2; echo 00.; exit 5");
    String net = "pl a (1)\ntr t a -> b\ntr u c -> a";
    InProcess.Result result =
        InProcess.pipe(net, "dead", "-", "--no-reduce", "-cr", oracle, "--bdd-timeout=7");
    assertThat(result.out()).isEqualTo("00.\n");
    assertThat(result.err()).contains("-dead-places nupn 7\n", "partial");
    assertThat(result.status()).isZero();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anOutsideOracleThatFailsOrHangsGivesNoDigit() throws IOException {
    InProcess.Result failed = InProcess.pipe(KNOT, "conc", "-", "-cr", program("echo 1; exit 6"));
    assertThat(failed.status()).isEqualTo(4);
    assertThat(failed.err()).contains("exit status 6");
    assertThat(InProcess.pipe(KNOT, "conc", "-", "-cr", folder.resolve("absent")).status())
        .isEqualTo(3);
    InProcess.Result hung =
        InProcess.pipe(KNOT, "dead", "-", "--timeout=0", "-cr", program("sleep 600"));
    assertThat(hung.out()).isEqualTo("00.(5)\n");
  }

  @Test
  void caesarsFourQuestionsAreAnswered() {
    assertThat(InProcess.pipe(FORK, "-concurrent-places", "-").out())
        .isEqualTo("1\n01\n011\n0(4)\n");
    assertThat(InProcess.pipe(FORK, "-dead-places", "-").out()).isEqualTo("0001\n");
    assertThat(InProcess.pipe(FORK, "-dead-transitions", "-").out()).isEqualTo("01\n");
    assertThat(InProcess.pipe(FORK, "-concurrent-units", "-").out()).isEqualTo("0\n00\n010\n");
  }

  @Test
  void aModeAloneReadsStandardInput() {
    assertThat(InProcess.pipe(FORK, "-dead-places").out()).isEqualTo("0001\n");
    String pnml = InProcess.pipe(FORK, "-pnml").out();
    assertThat(pnml).contains("<pnml");
    assertThat(InProcess.pipe(pnml, "-dead-places").out()).isEqualTo("0001\n");
    assertThat(InProcess.run("-pnml", PAPER).out()).contains("<place id=\"p6\"");
  }

  @Test
  void theBenchmarkScriptsGetTheirLinesInOrderAndNothingElse() {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Invocation invocation = new Invocation(InputStream.nullInputStream(), both, both, Map.of());
    Main.run(invocation, "conc", PAPER, "--show-reduction-ratio", "--time", "--quiet", "-sk");
    assertThat(both.toString(UTF_8))
        .matches(
            "# Reduction time: \\S+\n# Reduction ratio: \\S+\n"
                + Pattern.quote(PAPER_MATRIX)
                + "# Computation time: .*\n");
  }

  @Test
  void optionsMayBeAbbreviated() {
    assertThat(InProcess.run("dead", PAPER, "--no-rl", "--show-eq").out()).isEqualTo("0000000\n");
    assertThat(InProcess.run("dead", PAPER, "--show").status()).isEqualTo(2);
  }

  @Test
  void reachTakesTheMarkingItself() {
    assertThat(InProcess.pipe(KNOT, "reach", "-", "-m", "b y").out()).isEqualTo("REACHABLE\n");
    assertThat(InProcess.pipe(KNOT, "reach", "-", "-m", "b*2").out()).isEqualTo("UNREACHABLE\n");
    InProcess.Result neither = InProcess.pipe(KNOT, "reach", "-", "-m", "absent.txt");
    assertThat(neither.status()).isEqualTo(3);
    assertThat(neither.err()).contains("absent.txt: No such file");
  }

  @Test
  void caesarsTimeoutIsHonouredWhenItIsANumber() {
    Object[] line = {"-concurrent-places", "-", "--no-reduce"};
    byte[] net = KNOT.getBytes(UTF_8);
    assertThat(InProcess.run(net, Map.of("CAESAR_BDD_TIMEOUT", "0"), line).out()).contains(".");
    assertThat(InProcess.run(net, Map.of("CAESAR_BDD_TIMEOUT", "soon"), line).out())
        .isEqualTo(InProcess.pipe(KNOT, "conc", "-").out());
  }

  @Test
  void unitsCutIntoRunsExcludeTheSamePlaces() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int[] parent = {-1, 0, random.nextInt(2), random.nextInt(3)};
      int[] unitOf = random.ints(9, 0, 4).toArray();
      Units units = new Units(new String[] {"a", "b", "c", "d"}, parent, unitOf, true);
      Units runs = units.contiguous();
      for (int p = 0; p < unitOf.length; p++) {
        int[] mates = runs.places(runs.unitOf(p));
        assertThat(mates[mates.length - 1] - mates[0]).isEqualTo(mates.length - 1);
        for (int q = 0; q < p; q++) {
          assertThat(runs.disjoint(runs.unitOf(p), runs.unitOf(q)))
              .isEqualTo(units.disjoint(unitOf[p], unitOf[q]));
        }
      }
    }
  }

  @Test
  void aQuestionShowsOneTimeForAllItsWork() {
    assertThat(InProcess.run("count", InProcess.example("paper.pnml"), "-t").err())
        .matches("# Computation time: \\S+\n");
  }
}
