package kong.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import kong.cli.InProcess;

/**
 * One command line of a transcript, with what the release answered.
 *
 * <p>A transcript has a line such as {@code $ kong dead ./net.pnml # status 0, exact} for each run.
 * Standard output follows, then the promised lines of standard error, each after {@code 2>}.
 */
record RecordedRun(String line, int status, Promise promise, String out, List<String> err) {
  private static final Pattern RUN =
      Pattern.compile("(?m)^\\$ (.*) # status (\\d), (\\w+)\n((?:(?!\\$ ).*\n)*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final String ERR = "2> ";

  static List<RecordedRun> parse(String transcript) {
    List<RecordedRun> runs = new ArrayList<>();
    for (Matcher run = RUN.matcher(transcript); run.find(); ) {
      List<String> lines = run.group(4).lines().toList();
      runs.add(
          new RecordedRun(
              run.group(1),
              Integer.parseInt(run.group(2)),
              Promise.valueOf(run.group(3).toUpperCase(Locale.ROOT)),
              lines.stream()
                  .filter(line -> !line.startsWith(ERR))
                  .map(line -> line + "\n")
                  .collect(Collectors.joining()),
              lines.stream()
                  .filter(line -> line.startsWith(ERR))
                  .map(line -> line.substring(ERR.length()))
                  .toList()));
    }
    return runs;
  }

  /**
   * Runs a line in this process, as a shell would in the folder. The line may set variables before
   * {@code kong} and end with {@code < FILE}, or be {@code cat FILE}. Paths start with {@code ./}.
   */
  static InProcess.Result execute(String line, Path folder) throws IOException {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      words.add(word.group(word.group(1) != null ? 1 : 2).replace("./", folder + "/"));
    }
    if (words.get(0).equals("cat")) {
      String text = Files.readString(Path.of(words.get(1)));
      return new InProcess.Result(0, text.replace(folder + "/", "./"), "");
    }
    Map<String, String> environment = new HashMap<>();
    for (String word = words.remove(0); !word.equals("kong"); word = words.remove(0)) {
      environment.put(word.split("=")[0], word.split("=")[1]);
    }
    byte[] input = {};
    if (words.contains("<")) {
      input = Files.readAllBytes(Path.of(words.remove(words.size() - 1)));
      words.remove("<");
    }
    InProcess.Result result = InProcess.run(input, environment, words.toArray());
    return new InProcess.Result(
        result.status(),
        result.out().replace(folder + "/", "./"),
        result.err().replace(folder + "/", "./"));
  }
}
