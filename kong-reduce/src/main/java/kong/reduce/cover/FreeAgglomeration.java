package kong.reduce.cover;

/**
 * Removes an initially empty place p that is the only output of each transition h that feeds it.
 *
 * <p>Nothing but a transition f that empties p can profit from h. So in any run, each h can wait
 * until just before the f that takes its token, and one whose token is never taken can be left out.
 * Meanwhile the other places hold at least the tokens that they held. Unlike Berthelot's
 * pre-agglomeration, h may be in conflict with other transitions (Thierry-Mieg, 2020).
 */
final class FreeAgglomeration extends Agglomeration {
  @Override
  boolean prepare(CoverNet net, int p, int[] feeding, int[] emptying) {
    for (int h : feeding) {
      if (net.post(h).size() > 1) {
        return false;
      }
    }
    return net.tokens(p) == 0;
  }
}
