package kong.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import kong.model.bits.Bits;
import org.jspecify.annotations.Nullable;

/** The tokens of each place. A marking is immutable, and firing throws rather than overflows. */
public final class Marking {
  private final long[] tokens;

  private Marking(long[] tokens) {
    this.tokens = tokens;
  }

  public static Marking of(long... tokens) {
    return new Marking(tokens.clone());
  }

  public int size() {
    return tokens.length;
  }

  public long tokens(int place) {
    return tokens[place];
  }

  public long[] toArray() {
    return tokens.clone();
  }

  /** The tokens of the marked places by their ids, in the order of the net. */
  public Map<String, Long> byId(Net net) {
    Map<String, Long> marked = new LinkedHashMap<>();
    for (int p : Bits.toArray(support())) {
      marked.put(net.placeId(p), tokens[p]);
    }
    return Collections.unmodifiableMap(marked);
  }

  /** The marked places, as {@link Bits}. */
  public long[] support() {
    return atLeast(1);
  }

  /** The places that hold so many tokens or more, as {@link Bits}. */
  public long[] atLeast(long count) {
    long[] bits = Bits.empty(tokens.length);
    for (int p = 0; p < tokens.length; p++) {
      if (tokens[p] >= count) {
        Bits.set(bits, p);
      }
    }
    return bits;
  }

  /** Whether each place has at least the weight of its arc. */
  public boolean covers(Arcs arcs) {
    return arcs.isCoveredBy(tokens);
  }

  /** The marking after an enabled transition. */
  public Marking fire(Net net, int transition) {
    Arcs pre = net.pre(transition);
    Arcs post = net.post(transition);
    if (!covers(pre)) {
      throw new IllegalArgumentException(net.transitionId(transition) + " is not enabled");
    }
    long[] next = tokens.clone();
    for (int i = 0; i < pre.size(); i++) {
      next[pre.node(i)] -= pre.weight(i);
    }
    for (int i = 0; i < post.size(); i++) {
      next[post.node(i)] = Math.addExact(next[post.node(i)], post.weight(i));
    }
    return new Marking(next);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Marking marking && Arrays.equals(tokens, marking.tokens);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(tokens);
  }

  @Override
  public String toString() {
    return Arrays.toString(tokens);
  }
}
