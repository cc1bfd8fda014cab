package kong.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that pick nets from a {@link Corpus}. A net must pass each kind of filter given. */
public final class NetSelection {
  @Parameters(index = "0", paramLabel = "FOLDER", description = "The folder of nets.")
  Path folder = Path.of("");

  @Option(
      names = "--subset",
      paramLabel = "NAME",
      description = "Only the nets that the index puts in this subset, such as quick or ci.")
  String subset = "";

  @Option(
      names = "--family",
      split = ",",
      paramLabel = "NAME",
      description = "Only these families.")
  List<String> families = new ArrayList<>();

  @Option(names = "--name", split = ",", paramLabel = "NAME", description = "Only these nets.")
  List<String> names = new ArrayList<>();

  public boolean isFiltered() {
    return !subset.isEmpty() || !families.isEmpty() || !names.isEmpty();
  }

  public List<CorpusNet> instances() throws IOException {
    List<CorpusNet> all = Corpus.read(folder);
    for (String name : names) {
      if (all.stream().noneMatch(net -> net.name().equals(name))) {
        throw new IOException(folder + " has no net named " + name);
      }
    }
    List<CorpusNet> chosen =
        all.stream()
            .filter(
                net -> subset.isEmpty() || List.of(net.fact("subset").split(",")).contains(subset))
            .filter(net -> families.isEmpty() || families.contains(net.family()))
            .filter(net -> names.isEmpty() || names.contains(net.name()))
            .toList();
    if (chosen.isEmpty()) {
      throw new IOException("no net of " + folder + " is selected");
    }
    return chosen;
  }
}
