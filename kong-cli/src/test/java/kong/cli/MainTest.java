package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kong.api.Kong;
import kong.cli.process.Invocation;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.ArgSpec;

class MainTest {
  private static final String PAPER = InProcess.example("paper.pnml");

  @TempDir Path folder;

  @Test
  void everyCommandHasHelpCompletionAndALineInTheManual() throws IOException {
    String manual = Files.readString(Shared.root().resolve("docs/commands.md"));
    String overview = InProcess.run("--help").out();
    String script = InProcess.run("completion").out();
    for (Commands.Entry entry : Commands.all()) {
      assertThat(overview).contains("  " + entry.name() + " ");
      assertThat(manual).contains("| `" + entry.name());
      assertThat(script).contains("_picocli_kong_" + entry.name());
      assertThat(InProcess.run("help", entry.name()).out())
          .startsWith("Usage: kong " + entry.name());
    }
    assertThat(script).contains("--timeout");
  }

  @Test
  void theExamplesInTheHelpRun() throws IOException {
    assertThat(EveryCommand.failures(Path.of(PAPER), folder)).isEmpty();
  }

  @Test
  void helpHasExamplesAndEnginesAndBreaksNoWord() {
    assertThat(InProcess.run("conc", "--help").out()).contains(Kong.engines());
    for (Commands.Entry entry : Commands.all()) {
      String help = InProcess.run(entry.name(), "--help").out();
      assertThat(help).contains("Examples:\n  kong " + entry.name());
      assertThat(help.lines()).allMatch(line -> line.length() <= 100);
      List<String> words = List.of(help.split("\\s+"));
      for (ArgSpec argument : Commands.parser(entry.name()).getCommandSpec().args()) {
        if (!argument.hidden() && argument.description().length > 0) {
          assertThat(words).containsSequence(argument.description()[0].split(" +"));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frobnicate",
        "conc",
        "conc - extra",
        "conc - --timeot 1",
        "conc - --timeout -1",
        "conc - --timeout NaN",
        "conc - --threads 0",
        "conc - --engine nosuch",
        "conc - --format yaml",
        "conc - -rn x.net --no-reduce",
        "conc - --initial-marking nowhere",
        "matrix"
      })
  void badArgumentsGetStatusTwo(String line) {
    InProcess.Result result = InProcess.pipe("pl a (1)", (Object[]) line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith("kong: ").doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conc net.pnml",
        "dead - --timeout 2.5 --threads 3 --seed 9 --bdd-timeout 1",
        "conc --no-reduce net.pnml --no-units -o out --require-complete --verbose"
      })
  void aPlainLineMeansTheSameWithAndWithoutPicocli(String line) {
    String name = line.substring(0, 4);
    String[] args = line.substring(5).split(" ");
    Object parsed = Commands.parser(name).parseArgs(args).commandSpec().userObject();
    assertThat(PlainLine.parse(name, args)).usingRecursiveComparison().isEqualTo(parsed);
  }

  @Test
  void unreadableAndMalformedFilesAreToldApart() {
    Path missing = folder.resolve("missing.pnml");
    assertThat(InProcess.run("conc", missing))
        .isEqualTo(
            new InProcess.Result(3, "", "kong: " + missing + ": No such file or directory\n"));
    assertThat(InProcess.run("conc", folder).status()).isEqualTo(3);
    InProcess.Result malformed = InProcess.pipe("pl a (1)\ntr t a -> -> b", "conc", "-");
    assertThat(malformed.status()).isEqualTo(4);
    assertThat(malformed.err()).startsWith("kong: standard input:2: ");
  }

  @Test
  void anUnwritableOutputIsReportedBeforeTheNetIsRead() {
    Path target = folder.resolve("no/such/folder");
    InProcess.Result result = InProcess.pipe("<not a net", "conc", "-", "-o", target);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains(target.toString());
  }

  @Test
  void aFailureLeavesAnExistingOutputAsItWas() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "kept");
    assertThat(InProcess.pipe("<not a net", "conc", "-", "-o", target).status()).isEqualTo(4);
    assertThat(target).hasContent("kept");
    assertThat(InProcess.run("dead", PAPER, "-o", target).out()).isEmpty();
    assertThat(target).hasContent("0(7)");
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
    assertThat(writeInto("Broken pipe")).isEqualTo(new InProcess.Result(0, "", ""));
    assertThat(writeInto("No space left on device"))
        .isEqualTo(new InProcess.Result(3, "", "kong: standard output: No space left on device\n"));
  }

  private static InProcess.Result writeInto(String failure) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(failure);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            throw new IOException(failure);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation = new Invocation(InputStream.nullInputStream(), failing, err, Map.of());
    return new InProcess.Result(
        Main.run(invocation, "conc", PAPER).code(), "", err.toString(UTF_8));
  }

  @Test
  void controlCharactersInNamesNeverReachTheTerminal() {
    String net = "pl {a\u001b[2J} (2)";
    assertThat(InProcess.pipe(net, "conc", "-", "-se").err())
        .contains("[2J")
        .doesNotContain("\u001b");
  }
}
