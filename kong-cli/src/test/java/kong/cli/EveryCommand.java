package kong.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import kong.api.Kong;

/**
 * Runs the examples in every command's help, and each engine, on the paper's net. It needs no test
 * library, so that it can also run on {@code kong.jar} and find a class that the jar lacks.
 */
final class EveryCommand {
  /** The command that runs until it is stopped. {@code PackagedIT} starts it apart. */
  private static final String SERVER = "workbench";

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern FILE = Pattern.compile("[\\w/-]+(\\.[a-z]+)+|nets|results");

  private EveryCommand() {}

  /** Takes the paper's net and an empty folder, and prints the failures. */
  public static void main(String[] args) throws IOException {
    failures(Path.of(args[0]), Path.of(args[1])).forEach(System.out::println);
  }

  static List<String> failures(Path paper, Path folder) throws IOException {
    Files.copy(paper, folder.resolve("net.pnml"));
    Files.copy(paper, Files.createDirectory(folder.resolve("nets")).resolve("net.pnml"));
    Files.writeString(folder.resolve("target.txt"), "p1 p6");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "reduce net.pnml -o reduced.net",
                "conc net.pnml -o net.matrix",
                "conc net.pnml -o other.matrix",
                "draw net.pnml --what matrix -o matrix.png",
                "convert net.pnml net.nupn.gz",
                "dead net.nupn.gz --format json"));
    Kong.engines()
        .forEach(name -> lines.add("conc net.pnml --no-reduce --timeout 1 --engine " + name));
    for (Commands.Entry entry : Commands.all()) {
      lines.addAll(entry.name().equals(SERVER) ? List.of() : List.of(entry.examples()));
    }
    List<String> failures = new ArrayList<>();
    for (String line : lines) {
      Object[] words =
          WORD.matcher(line.split(" > ")[0])
              .results()
              .map(word -> word.group(word.group(1) != null ? 1 : 2))
              .map(word -> FILE.matcher(word).matches() ? folder.resolve(word) : word)
              .toArray();
      InProcess.Result result = InProcess.run(words);
      if (result.status() != 0) {
        failures.add(line + ": " + result.err());
      }
    }
    return failures;
  }
}
