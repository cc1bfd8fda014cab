package kong.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder of nets. They lie in it or in its {@code nets/}; {@code matrices/} may hold references
 * and {@code index.tsv} and {@code bounds.tsv} published facts.
 */
final class Corpus {
  private static final Pattern NET =
      Pattern.compile("(?i)(.+)\\.((pnml|nupn|net|xml)(\\.gz)?|tgz)");

  private Corpus() {}

  /** Returns the nets, sorted by name. */
  static List<CorpusNet> read(Path folder) throws IOException {
    Map<String, Map<String, String>> index = index(folder.resolve("index.tsv"));
    Map<String, List<PublishedBound>> bounds = PublishedBound.read(folder.resolve("bounds.tsv"));
    Path nets = Files.isDirectory(folder.resolve("nets")) ? folder.resolve("nets") : folder;
    List<CorpusNet> instances = new ArrayList<>();
    Map<String, Path> seen = new HashMap<>();
    try (Stream<Path> files = Files.list(nets)) {
      for (Path file : files.sorted().toList()) {
        Matcher matcher = NET.matcher(file.getFileName().toString());
        if (matcher.matches()) {
          String name = matcher.group(1);
          if (seen.putIfAbsent(name, file) != null) {
            throw new IOException(file + " and " + seen.get(name) + " have the same name");
          }
          instances.add(
              new CorpusNet(
                  name,
                  file.toAbsolutePath(),
                  Stream.of(".matrix.gz", ".matrix")
                      .map(suffix -> folder.resolve("matrices").resolve(name + suffix))
                      .filter(Files::exists)
                      .findFirst(),
                  index.getOrDefault(name, Map.of()),
                  bounds.getOrDefault(name, List.of())));
        }
      }
    }
    return instances;
  }

  private static Map<String, Map<String, String>> index(Path file) throws IOException {
    Map<String, Map<String, String>> index = new HashMap<>();
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (int i = 1; i < lines.size(); i++) {
      String[] columns = lines.get(0).split("\t");
      String[] values = lines.get(i).split("\t", -1);
      Map<String, String> facts = new HashMap<>();
      for (int c = 0; c < Math.min(columns.length, values.length); c++) {
        facts.put(columns[c], values[c]);
      }
      index.put(values[0], facts);
    }
    return index;
  }
}
