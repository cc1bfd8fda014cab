package kong.benchmarks.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A question to put to each net, and how its answer is checked. */
public enum Mode {
  CONC("conc"),
  DEAD("dead"),
  TRANSITIONS("dead", "--transitions"),
  COUNT("count"),
  MAX_TOKENS("count", "--max-tokens"),
  SETS("sets", "--count"),
  REACH("reach"),
  BOUND("bound");

  private final String words;

  Mode(String... words) {
    this.words = String.join(" ", words);
  }

  /** Returns the start of Kong's command line. */
  public List<String> command() {
    return List.of(words.split(" "));
  }

  /** Returns the arguments that follow the net's file. */
  public List<String> operands(CorpusNet net) {
    return this == BOUND ? net.bounds().stream().map(PublishedBound::sum).toList() : List.of();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Compares the output with the references. Throws if it does not have the shape of an answer for
   * this net.
   */
  public CellCounts check(CorpusNet net, Path output) throws IOException {
    return switch (this) {
      case CONC -> {
        try (RunLengthReader answer = RunLengthReader.open(output)) {
          long places = net.size("places");
          if (places < 0 && answer.symbol == RunLengthReader.END) {
            throw answer.malformed("no output");
          }
          CellCounts counts = CellCounts.ofMatrix(answer, net.reference());
          yield sized(counts, places < 0 ? -1 : places * (places + 1) / 2);
        }
      }
      case DEAD -> sized(vector(output, deadPlaces(net.reference())), net.size("places"));
      case TRANSITIONS -> transitions(net, output);
      case COUNT -> word(output, "\\d+|UNBOUNDED", net.fact("markings"));
      case MAX_TOKENS -> word(output, "\\d+|UNBOUNDED", net.fact("max_tokens"));
      case SETS -> word(output, "[1-9]\\d*", "");
      case REACH -> word(output, "(UN)?REACHABLE", "REACHABLE");
      case BOUND -> PublishedBound.check(net, Files.readAllLines(output, ISO_8859_1));
    };
  }

  private static CellCounts sized(CellCounts counts, long cells) throws IOException {
    if (cells >= 0 && counts.cells() != cells) {
      throw new IOException(counts.cells() + " cells in place of " + cells);
    }
    return counts;
  }

  private static CellCounts vector(Path output, String truth) throws IOException {
    try (RunLengthReader answer = RunLengthReader.open(output);
        RunLengthReader reference =
            new RunLengthReader("", new ByteArrayInputStream(truth.getBytes(US_ASCII)))) {
      return CellCounts.ofVector(answer, reference);
    }
  }

  /** Returns the vector of dead places, which is the negated diagonal of the matrix. */
  private static String deadPlaces(Optional<Path> matrix) throws IOException {
    StringBuilder dead = new StringBuilder();
    try (RunLengthReader runs = CellCounts.open(matrix)) {
      while (runs.symbol != RunLengthReader.END) {
        int symbol = runs.symbol;
        runs.skip(runs.length);
        if (symbol != '\n' && !runs.inLine()) {
          dead.append(symbol == '.' ? '.' : symbol == '0' ? '1' : '0');
        }
      }
    }
    return dead.toString();
  }

  private static CellCounts transitions(CorpusNet net, Path output) throws IOException {
    long count = net.size("transitions");
    String noneDead = net.fact("no_dead_transition");
    String truth = noneDead.equals("yes") && count > 0 ? "0(" + count + ")" : "";
    CellCounts counts = sized(vector(output, truth), count);
    if (noneDead.equals("no") && counts.decided() == counts.cells() && counts.ones() == 0) {
      counts.reject("no dead transition, but one is published");
    }
    return counts;
  }

  private static CellCounts word(Path output, String form, String expected) throws IOException {
    String answer = Files.readString(output, ISO_8859_1).strip();
    boolean decided = answer.matches(form);
    if (!decided && !answer.equalsIgnoreCase("unknown")) {
      throw new IOException("the output is neither an answer nor unknown");
    }
    CellCounts counts = new CellCounts();
    counts.addWord(decided, !expected.isEmpty());
    if (decided && !expected.isEmpty() && !answer.equalsIgnoreCase(expected)) {
      counts.reject(answer + " in place of " + expected);
    }
    return counts;
  }
}
