package kong.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * A net of a {@link Corpus}.
 *
 * @param facts its line of the index, by column; empty if there is none
 */
record Instance(String name, Path file, Optional<Path> reference, Map<String, String> facts) {
  /** The empty string for what the index does not say. */
  String fact(String column) {
    return facts.getOrDefault(column, "");
  }

  /** The name up to its first hyphen. */
  String family() {
    return name.split("-", 2)[0];
  }

  /** The number in a column of the index, or -1. */
  long size(String column) {
    return fact(column).matches("\\d{1,18}") ? Long.parseLong(fact(column)) : -1;
  }
}
