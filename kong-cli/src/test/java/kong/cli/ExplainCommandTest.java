package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final String PAPER = InProcess.example("paper.pnml");

  @TempDir Path folder;

  @Test
  void onATerminalItWritesAFileNamesItAndShowsProgress() throws IOException, InterruptedException {
    Path script = Path.of("/usr/bin/script");
    assumeTrue(
        OS.LINUX.isCurrentOs() && Files.isExecutable(script), "no program to make a terminal");
    String line = "\"$JAVA\" -XX:TieredStopAtLevel=1 kong.cli.Main explain \"$NET\"";
    ProcessBuilder terminal = new ProcessBuilder(script.toString(), "-qec", line, "/dev/null");
    terminal
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    terminal.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    terminal.environment().put("NET", PAPER);
    Process process = terminal.directory(folder.toFile()).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("checking A1 to A3 (2 of 4)", "Wrote paper.lesson.html; open it in a browser.")
        .doesNotContain("<html");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readString(folder.resolve("paper.lesson.html"))).startsWith("<!doctype html>");
  }

  @Test
  void aRightFileGetsThePageOnAPipeAndNoWarning() {
    InProcess.Result result =
        InProcess.run("explain", PAPER, "-rn", InProcess.example("paper-reduced.net"));
    assertThat(result.out()).startsWith("<!doctype html>");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void itRefutesWhatCheckRefutes() {
    Path wrong = Shared.path("faults/paper-without-t4.net");
    String finding = "the net reaches [p1 p3] by firing t0 t4, but the residual net cannot reach";
    assertThat(InProcess.run("check", PAPER, wrong).out()).contains("A3       refuted", finding);
    assertThat(InProcess.run("explain", PAPER, "-rn", wrong).err())
        .contains("warning: A3", finding);
  }
}
