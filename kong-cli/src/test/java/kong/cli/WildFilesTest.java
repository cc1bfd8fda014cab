package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Files as real editors saved them, against the index that comes with them. */
class WildFilesTest {
  private static final Pattern DEAD = Pattern.compile("dead places=(\\d+)");
  private static final Pattern CAUSE =
      Pattern.compile(
          "guard|sub-process|colour|several nets|cycle|reset|not an integer|unknown node"
              + "|multiple_initial_tokens");

  @TestFactory
  Stream<DynamicTest> eachFileIsReadOrRefusedAsListed() throws IOException {
    return Files.readAllLines(Shared.path("wild/INDEX.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        // The index lists these as refused. ExtendedFilesTest holds them to brute force instead.
        .filter(row -> !row[9].matches("refuse: (inhibitor arc|place capacity).*"))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) {
    Path file = Shared.path("wild/" + row[0]);
    InProcess.Result info = InProcess.run("info", file);
    if (!row[9].equals("read")) {
      Matcher cause = CAUSE.matcher(row[9]);
      assertThat(cause.find()).isTrue();
      assertThat(info.status()).isEqualTo(4);
      assertThat(info.out()).isEmpty();
      assertThat(info.err().replace(file.toString(), "FILE"))
          .matches("kong: FILE:\\d+: .*\n")
          .contains(cause.group());
      return;
    }
    assertThat(info.out().lines())
        .contains("places: " + row[6], "transitions: " + row[7], "tokens: " + row[8]);
    assertThat(info.err()).doesNotContain("not understood");
    assertThat(info.err().contains("time is ignored")).isEqualTo(row[10].contains("warn: ignored"));
    Matcher dead = DEAD.matcher(row[10]);
    if (dead.find()) {
      InProcess.Result vector = InProcess.run("dead", "--require-complete", "--no-rle", file);
      assertThat(vector.status()).isZero();
      assertThat(vector.out().chars().filter(c -> c == '1').count())
          .isEqualTo(Long.parseLong(dead.group(1)));
    }
  }
}
