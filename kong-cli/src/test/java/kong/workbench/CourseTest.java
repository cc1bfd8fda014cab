package kong.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.api.Answer;
import kong.api.CheckReport.CheckedCondition;
import kong.api.ConcurrentPlaces;
import kong.api.Kong;
import kong.cli.InProcess;
import kong.model.testing.BruteForce;
import org.junit.jupiter.api.Test;

/** Holds the course's page to its nets: every answer in it is worked out again. */
class CourseTest {
  private static final Path COURSE = Path.of(InProcess.example("course"));
  private static final Pattern ANSWERS =
      Pattern.compile(
          "(?m)^\\| \\[.*?]\\((.*?)\\) \\|.*?\\| (\\d+) \\| `(.*?)` \\| `(.*?)` \\| (A\\d) \\|$");

  private static List<MatchResult> rows(Pattern pattern) throws IOException {
    return pattern.matcher(Files.readString(COURSE.resolve("README.md"))).results().toList();
  }

  @Test
  void everyNetHasItsAnswers() throws IOException {
    try (Stream<Path> files = Files.list(COURSE)) {
      assertThat(rows(ANSWERS).stream().map(row -> COURSE.resolve(row.group(1))))
          .hasSize(8)
          .containsExactlyElementsOf(
              files.filter(file -> file.toString().endsWith(".net")).sorted().toList());
    }
    for (MatchResult row : rows(ANSWERS)) {
      String net = Files.readString(COURSE.resolve(row.group(1)));
      assertThat(BruteForce.markings(DerivationTest.typing(net).residual()))
          .as(row.group())
          .hasSize(Integer.parseInt(row.group(2)));
      assertThat(DerivationTest.verdict(DerivationTest.typing(net, row.group(3).split("`, `"))))
          .as(row.group())
          .isEqualTo(Answer.YES);
      assertThat(DerivationTest.typing(net, row.group(4)).check(Duration.ofMinutes(1)).conditions())
          .as(row.group())
          .filteredOn(condition -> condition.holds() == Answer.NO)
          .extracting(CheckedCondition::name)
          .contains(row.group(5));
    }
  }

  @Test
  void thePlanFillsNinetyMinutes() throws IOException {
    int minute = 0;
    for (MatchResult row : rows(Pattern.compile("(?m)^\\| (\\d+)–(\\d+) "))) {
      assertThat(Integer.parseInt(row.group(1))).isEqualTo(minute);
      minute = Integer.parseInt(row.group(2));
    }
    assertThat(minute).isEqualTo(90);
  }

  @Test
  void theRemarksOnSingleNetsAreTrue() throws IOException {
    for (String name : List.of("1-chain.net", "2-fork.net")) {
      assertThat(Kong.read(COURSE.resolve(name)).reduce().residual().places()).isEmpty();
    }
    assertThat(concurrentWith("4-dead.net", "paid")).isEmpty();
    assertThat(concurrentWith("4-dead.net", "shipped")).isEmpty();
    assertThat(concurrentWith("7-handshake.net", "waiting"))
        .containsExactly("idle", "waiting", "request", "busy", "reply");
    assertThat(concurrentWith("8-not-safe.net", "depot")).contains("labelled");
    assertThat(Kong.read(COURSE.resolve("8-not-safe.net")).safe().answer()).isEqualTo(Answer.NO);
  }

  private static List<String> concurrentWith(String name, String place) throws IOException {
    Kong kong = Kong.read(COURSE.resolve(name));
    ConcurrentPlaces result = kong.concurrentPlaces();
    return kong.places().stream()
        .filter(other -> result.concurrent(kong.indexOf(place), kong.indexOf(other)) == Answer.YES)
        .toList();
  }
}
