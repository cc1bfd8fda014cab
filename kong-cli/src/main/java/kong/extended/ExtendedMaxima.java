package kong.extended;

import java.util.ArrayList;
import java.util.List;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.TokenSum;
import kong.oracle.bound.ValueRange;
import kong.questions.Maxima;
import kong.questions.Maximum;

/**
 * Bounds sums in an extended net. Without a proved bound on each place that inhibits, a net with
 * more markings gives the upper ends, and two nets with fewer markings give the lower ends.
 */
public final class ExtendedMaxima {
  private ExtendedMaxima() {}

  /** As {@link Maxima#of}. Each sequence is replayed on the extended net. */
  public static List<Maximum> of(ExtendedRun run, List<TokenSum> sums) {
    Bounds bounds = run.bounds();
    List<Maximum> found =
        bounds.isExact() ? ask(run, bounds.upper(), sums, run.budget) : between(run, bounds, sums);
    for (Maximum maximum : found) {
      int[] sequence = maximum.sequence();
      Marking marking = run.plain().initial();
      for (int i = 0; sequence != null && i < sequence.length; i++) {
        marking = run.source.fire(marking, sequence[i]);
      }
    }
    return found;
  }

  private static List<Maximum> between(ExtendedRun run, Bounds bounds, List<TokenSum> sums) {
    List<Maximum> above = ask(run, bounds.upper(), sums, run.half());
    List<Maximum> below = ask(run, bounds.lower(run.plain().initial()), sums, run.half());
    List<Maximum> growing = ask(run, bounds.unhindered(), sums, run.budget);
    List<Maximum> found = new ArrayList<>();
    for (int i = 0; i < sums.size(); i++) {
      ValueRange seen = below.get(i).range().and(growing.get(i).range());
      ValueRange range = new ValueRange(seen.low(), above.get(i).range().high(), seen.unbounded());
      found.add(new Maximum(sums.get(i), range, below.get(i).sequence()));
    }
    return found;
  }

  private static List<Maximum> ask(
      ExtendedRun run, Complement held, List<TokenSum> sums, Budget time) {
    return Maxima.of(run.reduce(held.net(), time), sums, run.options, time);
  }
}
