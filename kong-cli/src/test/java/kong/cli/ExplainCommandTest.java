package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final String PAPER = InProcess.example("paper.pnml");

  @TempDir Path folder;

  @Test
  void onATerminalItWritesAFileNamesItAndShowsProgress() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dkong.terminal=true",
                "-Dkong.terminal.out=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "explain",
                PAPER)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("Wrote paper.lesson.html; open it in a browser.\n");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readString(folder.resolve("err"))).contains("checking A1 to A3 (2 of 4)");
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
