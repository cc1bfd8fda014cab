package kong.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kong.cli.InProcess;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replays command lines that were recorded with release 1.0.0 (commit 2e7bbd2), and opens the files
 * in {@code written/}, which that release wrote. Each line says what it {@link Promise promises}.
 *
 * <p>A failure means that a user's script or file would break. Mend the code: a recording changes
 * only if the release's answer was wrong.
 */
@DisabledOnOs(OS.WINDOWS)
class ReleaseTest {
  static final Path RECORDINGS = Shared.root().resolve("kong-cli/src/test/release");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> recordedLinesKeepTheirPromises() throws IOException {
    Path folder = scratch.resolve("release");
    try (Stream<Path> files = Files.walk(RECORDINGS)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(RECORDINGS.relativize(file)));
      }
    }
    assertThat(folder.resolve("nets/oracle.sh").toFile().setExecutable(true)).isTrue();
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : List.of("places", "questions", "reductions", "files", "usage")) {
      String transcript = Files.readString(folder.resolve(name + ".txt"));
      List<RecordedRun> runs = RecordedRun.parse(transcript);
      assertThat(runs).hasSize(transcript.split("\n\\$ ").length - 1).isNotEmpty();
      runs.forEach(run -> tests.add(dynamicTest(run.line(), () -> replay(run, folder))));
    }
    return tests;
  }

  private static void replay(RecordedRun run, Path folder) throws IOException {
    InProcess.Result result = RecordedRun.execute(run.line(), folder);
    try {
      assertThat(result.status()).as(result.err()).isEqualTo(run.status());
      run.promise().check(run.out(), result.out());
      for (String line : run.err()) {
        assertThat(Promise.layout(result.err())).contains(Promise.layout(line));
      }
    } catch (AssertionError broken) {
      throw new AssertionError(run.line() + "\n" + broken.getMessage(), broken);
    }
  }
}
