package kong.oracle.linear;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import org.jspecify.annotations.Nullable;

/**
 * The most tokens that each place can hold, alone and beside a demand. It reads the 0s of a
 * relation as they are at the moment, so other threads may add to them.
 */
public final class TokenLimits {
  /** Stands for no limit. */
  public static final long NONE = Long.MAX_VALUE;

  private final long[] most;
  private final @Nullable ConcurrencyRelation known;

  /** The relation is null where there is none. */
  public TokenLimits(int places, @Nullable ConcurrencyRelation known) {
    this.known = known;
    most = new long[places];
    Arrays.fill(most, NONE);
  }

  /** Records a proof that a place never holds more, and answers whether that is new. */
  public boolean lower(int place, long bound) {
    boolean lower = bound < most(place);
    most[place] = Math.min(most[place], bound);
    return lower;
  }

  /** The most tokens of a place, or {@link #NONE}. */
  public long most(int place) {
    if (known == null || Bits.get(known.twice().possible(), place)) {
      return most[place];
    }
    return known.possible().get(place, place) ? Math.min(1, most[place]) : 0;
  }

  /** The most tokens of a place in a reachable marking that covers a demand. */
  public long mostBeside(int place, Arcs demand) {
    for (int p : demand.nodes()) {
      if (excludes(p, place)) {
        return 0;
      }
    }
    return most(place);
  }

  /** Whether two places are known never to be marked together. */
  public boolean excludes(int p, int q) {
    return known != null && !known.possible().get(p, q);
  }

  /** Whether the demand exceeds a limit, or has two places that exclude each other. */
  public boolean refutes(Arcs demand) {
    for (int i = 0; i < demand.size(); i++) {
      long limit = most(demand.node(i));
      if (demand.weight(i) > limit) {
        return true;
      }
      for (int j = 0; known != null && j <= i; j++) {
        if (excludes(demand.node(i), demand.node(j))) {
          return true;
        }
      }
    }
    return false;
  }
}
