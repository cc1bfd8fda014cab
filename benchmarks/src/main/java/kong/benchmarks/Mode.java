package kong.benchmarks;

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
enum Mode {
  CONC("conc"),
  DEAD("dead"),
  TRANSITIONS("dead", "--transitions"),
  COUNT("count"),
  MAX_TOKENS("count", "--max-tokens"),
  REACH("reach");

  private final String words;

  Mode(String... words) {
    this.words = String.join(" ", words);
  }

  /** The start of Kong's command line. */
  List<String> command() {
    return List.of(words.split(" "));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Throws if the output has not the shape of an answer for this net. */
  Tally check(Instance net, Path output) throws IOException {
    return switch (this) {
      case CONC -> {
        try (Runs answer = Runs.open(output)) {
          long places = net.size("places");
          if (places < 0 && answer.symbol == Runs.END) {
            throw answer.malformed("no output");
          }
          Tally tally = Tally.ofMatrix(answer, net.reference());
          yield sized(tally, places < 0 ? -1 : places * (places + 1) / 2);
        }
      }
      case DEAD -> sized(vector(output, deadPlaces(net.reference())), net.size("places"));
      case TRANSITIONS -> transitions(net, output);
      case COUNT -> word(output, "\\d+", net.fact("markings"));
      case MAX_TOKENS -> word(output, "\\d+", net.fact("max_tokens"));
      case REACH -> word(output, "(UN)?REACHABLE", "REACHABLE");
    };
  }

  private static Tally sized(Tally tally, long cells) throws IOException {
    if (cells >= 0 && tally.cells() != cells) {
      throw new IOException(tally.cells() + " cells in place of " + cells);
    }
    return tally;
  }

  private static Tally vector(Path output, String truth) throws IOException {
    try (Runs answer = Runs.open(output);
        Runs reference = new Runs("", new ByteArrayInputStream(truth.getBytes(US_ASCII)))) {
      return Tally.ofVector(answer, reference);
    }
  }

  /** The opposite of the diagonal. */
  private static String deadPlaces(Optional<Path> matrix) throws IOException {
    StringBuilder dead = new StringBuilder();
    try (Runs runs = Tally.open(matrix)) {
      while (runs.symbol != Runs.END) {
        int symbol = runs.symbol;
        runs.skip(runs.length);
        if (symbol != '\n' && !runs.inLine()) {
          dead.append(symbol == '.' ? '.' : symbol == '0' ? '1' : '0');
        }
      }
    }
    return dead.toString();
  }

  private static Tally transitions(Instance net, Path output) throws IOException {
    long count = net.size("transitions");
    String noneDead = net.fact("no_dead_transition");
    String truth = noneDead.equals("yes") && count > 0 ? "0(" + count + ")" : "";
    Tally tally = sized(vector(output, truth), count);
    if (noneDead.equals("no") && tally.decided() == tally.cells() && tally.ones() == 0) {
      tally.reject("no dead transition, but one is published");
    }
    return tally;
  }

  private static Tally word(Path output, String form, String expected) throws IOException {
    String answer = Files.readString(output, ISO_8859_1).strip();
    boolean decided = answer.matches(form);
    if (!decided && !answer.equalsIgnoreCase("unknown")) {
      throw new IOException("the output is neither an answer nor unknown");
    }
    boolean wrong = decided && !expected.isEmpty() && !answer.equals(expected);
    return Tally.single(
        decided,
        !expected.isEmpty(),
        wrong ? Optional.of(answer + " in place of " + expected) : Optional.empty());
  }
}
