package kong.benchmarks.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A net of a {@link Corpus}.
 *
 * @param facts its line of the index, by column; empty if there is none
 * @param bounds its lines of {@code bounds.tsv}
 */
public record CorpusNet(
    String name,
    Path file,
    Optional<Path> reference,
    Map<String, String> facts,
    List<PublishedBound> bounds) {
  /** Returns a column of the index, or the empty string. */
  String fact(String column) {
    return facts.getOrDefault(column, "");
  }

  /** Returns the name up to its first hyphen. */
  public String family() {
    return name.split("-", 2)[0];
  }

  /** Returns the number in a column of the index, or -1. */
  public long size(String column) {
    return fact(column).matches("\\d{1,18}") ? Long.parseLong(fact(column)) : -1;
  }
}
