package kong.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.cli.InProcess;
import kong.model.testing.Shared;

/**
 * As much of a shell as the manual's examples need, with Kong in this process: quotes, {@code *},
 * {@code > FILE}, {@code echo TEXT |}, {@code cat} and the job lists of GNU parallel. Kong stands
 * in for caesar.bdd. The folder has a copy of {@code examples/}, and the paper's net under the
 * names that the manual gives to the reader's own nets.
 */
final class ExampleShell {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");
  private static final Pattern FILE = Pattern.compile("[\\w/*-]+((\\.[a-z]+)+|/)");

  private final Path folder;

  ExampleShell(Path folder) throws IOException {
    this.folder = folder;
    Files.createDirectories(folder.resolve("nets"));
    try (Stream<Path> files = Files.walk(Shared.root().resolve("examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(Shared.root().relativize(file)));
      }
    }
    for (String name : List.of("net.pnml", "big.pnml", "nets/net.pnml")) {
      Files.copy(folder.resolve("examples/paper.pnml"), folder.resolve(name));
    }
  }

  InProcess.Result run(String line) throws IOException {
    if (line.startsWith("parallel ")) {
      return runJobs(line.substring(line.indexOf("kong ")).split(" +::: +"));
    }
    String[] redirection = line.split(" > ");
    List<String> words = words(redirection[0]);
    String input = "";
    if (words.get(0).equals("echo")) {
      input = words.get(1) + "\n";
      words = words.subList(words.indexOf("|") + 1, words.size());
    }
    if (words.get(0).equals("cat")) {
      return new InProcess.Result(0, Files.readString(Path.of(words.get(1))), "");
    }
    assertThat(words.get(0)).as(line).isIn("kong", "./kong", "caesar.bdd");
    InProcess.Result result = InProcess.pipe(input, words.subList(1, words.size()).toArray());
    if (result.status() == 0 && words.contains("-o")) {
      assertThat(Path.of(words.get(words.indexOf("-o") + 1))).isNotEmptyFile();
    }
    if (redirection.length > 1 && !redirection[1].equals("/dev/null")) {
      Files.writeString(folder.resolve(redirection[1]), result.out());
    }
    String out = redirection.length > 1 ? "" : relative(result.out());
    return new InProcess.Result(result.status(), out, relative(result.err()));
  }

  /** Runs the first part for each choice of one word from every other part, up to a failure. */
  private InProcess.Result runJobs(String[] parts) throws IOException {
    List<String> jobs = List.of(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      List<String> filled = new ArrayList<>();
      for (String word : words(parts[i])) {
        String value = relative(word);
        String stem = value.replaceFirst("\\.\\w+$", "");
        for (String job : jobs) {
          filled.add(job.replace("{" + i + "}", value).replace("{}", value).replace("{.}", stem));
        }
      }
      jobs = filled;
    }
    InProcess.Result result = new InProcess.Result(0, "", "");
    for (int i = 0; i < jobs.size() && result.status() == 0; i++) {
      result = run(jobs.get(i).replace("{#}", Integer.toString(i + 1)));
    }
    return result;
  }

  /**
   * Splits a command into words. An argument with an extension or a last slash is a file of the
   * folder.
   */
  private List<String> words(String text) throws IOException {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      String bare = word.group(3);
      if (bare == null) {
        words.add(word.group(word.group(1) != null ? 1 : 2));
      } else if (!FILE.matcher(bare).matches() || bare.equals("caesar.bdd")) {
        words.add(bare);
      } else if (bare.contains("*")) {
        int slash = bare.lastIndexOf('/') + 1;
        Path parent = folder.resolve(bare.substring(0, slash));
        try (DirectoryStream<Path> files =
            Files.newDirectoryStream(parent, bare.substring(slash))) {
          files.forEach(file -> words.add(file.toString()));
        }
      } else {
        words.add(folder.resolve(bare).toString());
      }
    }
    assertThat(words).as(text).isNotEmpty();
    return words;
  }

  private String relative(String text) {
    return text.replace(folder + "/", "");
  }
}
