package kong.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kong.model.bits.Bits;
import kong.sets.MaximalSets;
import kong.sets.SetFamily;

/**
 * The max-concurrent sets of a net: the maximal sets of places that a reachable marking marks
 * together. They are kept in factored form, since they can be exponentially many. A result that is
 * not complete holds only some of them, and each is proved to be maximal.
 */
public final class ConcurrentSets extends AnalysisResult {
  private final SetFamily family;

  private ConcurrentSets(Inquiry run, MaximalSets.Outcome outcome) {
    super(run.stopReason(outcome.ending()), run.details);
    family = outcome.sets();
  }

  static ConcurrentSets of(Inquiry run, int[] containing) {
    long[] wanted = Bits.empty(run.net.placeCount());
    Arrays.stream(containing).forEach(place -> Bits.set(wanted, place));
    return new ConcurrentSets(run, MaximalSets.of(run.reduced(), wanted, run.options, run.budget));
  }

  /** {@return the number of sets in this result, which is a lower bound unless it is complete} */
  public BigInteger count() {
    return family.count();
  }

  /**
   * Makes the sets one by one, as they are read. Each lists indices into {@link Kong#places}, in
   * rising order. The order of the sets can differ between two analyses.
   */
  public Stream<List<Integer>> sets() {
    return family.stream().map(places -> Arrays.stream(places).boxed().toList());
  }
}
