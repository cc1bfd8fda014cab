package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each {@code $ ./kong} line in the {@code console} blocks of the manual, in this process, and
 * compares standard output with the lines below it. A command must succeed, unless its line ends in
 * a comment such as {@code # exit status 7}. What {@code -o} writes goes to a scratch folder, where
 * later commands find it.
 */
class ManualTest {
  private static final PathMatcher PAGES =
      FileSystems.getDefault().getPathMatcher("glob:{README,tutorial,pictures}.md");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^\\$ \\./kong (.*?)(?: +#(?: exit status (\\d))?.*)?\n((?:(?!\\$ ).*\n)*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> commandsPrintWhatTheManualShows() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : pages()) {
      Path page = Shared.root().relativize(file);
      List<MatchResult> commands =
          BLOCK
              .matcher(Files.readString(file).replace("\r\n", "\n"))
              .results()
              .flatMap(block -> COMMAND.matcher(block.group(1)).results())
              .toList();
      tests.add(dynamicTest(page + " has commands", () -> assertThat(commands).isNotEmpty()));
      commands.forEach(c -> tests.add(dynamicTest(page + ": " + c.group(1), () -> check(c))));
    }
    return tests.stream();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Shared.root());
        Stream<Path> docs = Files.list(Shared.root().resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> PAGES.matches(file.getFileName()))
          .sorted()
          .toList();
    }
  }

  private void check(MatchResult command) {
    List<String> words = new ArrayList<>();
    List<Path> written = new ArrayList<>();
    for (MatchResult word : WORD.matcher(command.group(1)).results().toList()) {
      String text = word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3);
      Path own = scratch.resolve(text.replace('/', '_'));
      if (!words.isEmpty() && List.of("-o", "--output").contains(words.get(words.size() - 1))) {
        written.add(own);
      }
      boolean example = text.startsWith("examples/");
      words.add(
          written.contains(own) || Files.isRegularFile(own)
              ? own.toString()
              : example ? Shared.root().resolve(text).toString() : text);
    }
    Kong.Result result = Kong.run(words.toArray());
    int status = command.group(2) == null ? 0 : Integer.parseInt(command.group(2));
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    String out = result.out().replace(Shared.root() + "/", "").replace(scratch + "/", "");
    assertThat(out.stripTrailing()).isEqualTo(command.group(3).stripTrailing());
    assertThat(written).allSatisfy(file -> assertThat(file).isNotEmptyFile());
  }
}
