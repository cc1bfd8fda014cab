package kong.oracle.search;

import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;

/**
 * The markings that a search looks for.
 *
 * @param exact whether only {@code tokens} itself will do, or any marking that covers it
 */
public record Target(Marking tokens, boolean exact) {
  public static Target exactly(Marking marking) {
    return new Target(marking, true);
  }

  /** At least the weight of each arc in its place. */
  public static Target covering(Net net, Arcs least) {
    long[] tokens = new long[net.placeCount()];
    for (int i = 0; i < least.size(); i++) {
      tokens[least.node(i)] = least.weight(i);
    }
    return new Target(Marking.of(tokens), false);
  }

  /** A token in both places; for p = q, one token in that place. */
  public static Target marked(Net net, int p, int q) {
    return covering(net, p == q ? Arcs.of(p) : Arcs.of(p, q));
  }

  boolean accepts(int place, long count) {
    return exact ? count == tokens.tokens(place) : count >= tokens.tokens(place);
  }

  /** Whether the search may stop at this marking. */
  boolean accepts(long[] marking) {
    int p = 0;
    while (p < marking.length && accepts(p, marking[p])) {
      p++;
    }
    return p == marking.length;
  }
}
