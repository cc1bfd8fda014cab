package kong.reduce.cover;

import kong.model.Arcs;

/**
 * Removes a place p that is the only input of each transition f that empties it.
 *
 * <p>Such an f needs nothing but the token in p. So in any run, each f can fire right after the
 * transition that put its token, and a token that stays in p can be given to any f. Meanwhile the
 * other places hold at least the tokens that they held. If there is just one f, it fires on the
 * initial tokens too; otherwise p must be empty at first.
 */
final class PostAgglomeration extends Agglomeration {
  @Override
  boolean prepare(CoverNet net, int p, int[] feeding, int[] emptying) {
    for (int f : emptying) {
      if (net.pre(f).size() > 1) {
        return false;
      }
    }
    return net.tokens(p) == 0 || (emptying.length == 1 && fireAtOnce(net, p, emptying[0]));
  }

  private static boolean fireAtOnce(CoverNet net, int p, int f) {
    Arcs outputs = net.post(f);
    boolean light = net.tokens(p) <= HEAVIEST;
    for (int q : outputs.nodes()) {
      light &= net.tokens(q) <= HEAVIEST;
    }
    if (light) {
      for (int q : outputs.nodes()) {
        net.setTokens(q, net.tokens(q) + net.tokens(p) * outputs.weightOf(q));
      }
      net.setTokens(p, 0);
    }
    return light;
  }
}
