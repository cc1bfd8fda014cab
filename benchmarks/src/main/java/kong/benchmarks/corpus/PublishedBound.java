package kong.benchmarks.corpus;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kong.api.Kong;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.TokenSum;
import kong.model.io.NetFiles;
import kong.model.io.text.PlaceLabels;
import kong.model.io.tina.TinaNames;

/**
 * A line of {@code bounds.tsv}: the most tokens that some places hold together.
 *
 * @param value digits, {@code unbounded}, or empty if none is published
 */
public record PublishedBound(String value, List<String> places) {
  private static final String UNBOUNDED = "unbounded";
  private static final Duration TIME_TO_REFUTE = Duration.ofSeconds(20);
  private static final Pattern ANSWER =
      Pattern.compile("(UNBOUNDED|(?<low>\\d+)(\\.\\.(?<high>\\d+|inf))?)( .*)?", Pattern.DOTALL);

  /** Returns the lines by net, or none if there is no such file. */
  static Map<String, List<PublishedBound>> read(Path file) throws IOException {
    Map<String, List<PublishedBound>> bounds = new HashMap<>();
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (int i = 1; i < lines.size(); i++) {
      String[] fields = lines.get(i).split("\t", -1);
      if (fields.length != 3 || !fields[1].matches("\\d*|" + UNBOUNDED) || fields[2].isBlank()) {
        throw new IOException(file + ":" + (i + 1) + ": expected a net, a bound and places");
      }
      bounds
          .computeIfAbsent(fields[0], net -> new ArrayList<>())
          .add(new PublishedBound(fields[1], List.of(fields[2].strip().split(" +"))));
    }
    return bounds;
  }

  /** Returns the argument for {@code kong bound}. */
  String sum() {
    return places.stream().map(TinaNames::spell).collect(joining(" + "));
  }

  /** Checks a line for each sum of the net, or for each place if it has no sum. */
  static CellCounts check(CorpusNet net, List<String> lines) throws IOException {
    long expected = net.bounds().isEmpty() ? net.size("places") : net.bounds().size();
    if (expected >= 0 && lines.size() != expected) {
      throw new IOException(lines.size() + " lines in place of " + expected);
    }
    CellCounts counts = new CellCounts();
    for (int i = 0; i < lines.size(); i++) {
      Matcher answer = ANSWER.matcher(lines.get(i));
      if (!answer.matches()) {
        throw new IOException("line " + (i + 1) + " starts with no bound");
      }
      String value = net.bounds().isEmpty() ? "" : net.bounds().get(i).value();
      boolean agrees = value.isEmpty() || allows(answer, value);
      boolean refuted = !agrees && net.bounds().get(i).isExceededIn(net.file());
      counts.addWord(answer.group("high") == null, !value.isEmpty() && !refuted);
      if (refuted) {
        counts.remark("a replayed sequence exceeds the published " + value + " of line " + (i + 1));
      } else if (!agrees) {
        counts.reject(answer.group(1) + " in place of " + value + " in line " + (i + 1));
      }
    }
    return counts;
  }

  /** Some published values are too low. Kong's sequence is replayed here before it counts. */
  private boolean isExceededIn(Path file) throws IOException {
    if (value.equals(UNBOUNDED) || !Files.isRegularFile(file)) {
      return false;
    }
    List<String> sequence =
        Kong.read(file)
            .withTimeout(TIME_TO_REFUTE)
            .bound(sum() + " <= " + value)
            .bounds()
            .get(0)
            .sequence()
            .orElse(List.of());
    Net net = NetFiles.read(file);
    PlaceLabels transitions = PlaceLabels.ofTransitions(net);
    Marking marking = net.initial();
    for (String id : sequence) {
      if (!marking.covers(net.pre(transitions.find(id)))) {
        return false;
      }
      marking = marking.fire(net, transitions.find(id));
    }
    Arcs terms = Arcs.of(places.stream().mapToInt(PlaceLabels.of(net)::find).toArray());
    return TokenSum.value(terms, marking).compareTo(new BigInteger(value)) > 0;
  }

  private static boolean allows(Matcher answer, String value) {
    String low = answer.group("low");
    String high = answer.group("high") == null ? low : answer.group("high");
    if (value.equals(UNBOUNDED)) {
      return low == null || high.equals("inf");
    }
    BigInteger most = new BigInteger(value);
    return low != null
        && new BigInteger(low).compareTo(most) <= 0
        && (high.equals("inf") || new BigInteger(high).compareTo(most) >= 0);
  }
}
