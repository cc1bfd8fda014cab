package kong.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.cli.InProcess;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of every page of the manual, in order, in a folder of the page's own.
 *
 * <ul>
 *   <li>In a {@code console} block, a command must print the lines below it. It must succeed,
 *       unless its line ends in a comment such as {@code # exit status 7}.
 *   <li>In an {@code sh} block, a command must succeed. The benchmarks test their own lines.
 *   <li>A {@code net} block must be a net that Kong reads.
 *   <li>No other block may hold a command. {@code ApiManualTest} runs the {@code java} blocks.
 * </ul>
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\$ (.*?)(?: +#(?: exit status (\\d))?.*)?\n((?:(?!\\$ ).*\n)*)");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)[^)]*\\)");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> examplesDoWhatTheManualSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      String name = page.getFileName().toString();
      ExampleShell shell = new ExampleShell(scratch.resolve(name));
      for (MatchResult block : BLOCK.matcher(text(page)).results().toList()) {
        String body = block.group(2).replace("\\\n", "");
        String title = name + ": " + body.lines().findFirst().orElse("");
        tests.add(dynamicTest(title, () -> check(title, block.group(1), body, shell)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @TestFactory
  Stream<DynamicTest> linksLeadToFiles() throws IOException {
    return pages().stream().map(page -> dynamicTest(page.toString(), () -> checkLinks(page)));
  }

  private static void checkLinks(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(text(page)).results().toList()) {
      assertThat(page.resolveSibling(link.group(1))).as(page.toString()).exists();
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Shared.root().resolve("docs"))) {
      return Stream.concat(Stream.of(Shared.root().resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static String text(Path page) throws IOException {
    return Files.readString(page).replace("\r\n", "\n");
  }

  private static void check(String title, String language, String body, ExampleShell shell)
      throws IOException {
    switch (language) {
      case "console" -> {
        assertThat(body).as(title).startsWith("$ ");
        for (MatchResult command : COMMAND.matcher(body).results().toList()) {
          InProcess.Result result = shell.run(command.group(1));
          int status = command.group(2) == null ? 0 : Integer.parseInt(command.group(2));
          assertThat(result.status()).as("%s: %s", title, result.err()).isEqualTo(status);
          String shown = status != 0 && result.out().isEmpty() ? result.err() : result.out();
          assertThat(shown.stripTrailing()).as(title).isEqualTo(command.group(3).stripTrailing());
        }
      }
      case "sh" -> {
        for (String line : body.lines().toList()) {
          if (!line.matches("(mvn|benchmarks/run) .*")) {
            InProcess.Result result = shell.run(line.replaceFirst(" +#.*", ""));
            assertThat(result.status()).as("%s: %s", line, result.err()).isZero();
          }
        }
      }
      case "net" -> assertThat(InProcess.pipe(body, "info", "-").status()).as(title).isZero();
      default -> assertThat(body).as(title).doesNotContainPattern("(?m)^(\\$|(\\./)?kong) ");
    }
  }
}
