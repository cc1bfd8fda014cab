package kong.reduce.cover;

import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Keeps only the cone of influence: the wanted places, the transitions that feed a place of the
 * cone, and the inputs of those.
 *
 * <p>No other transition adds a token to the cone, so a run can leave them all out, and has at
 * least the same tokens there. No transition of the cone needs any other place, so those can go.
 */
final class ConeOfInfluence implements CoverRule {
  @Override
  public boolean apply(CoverNet net, long[] wanted) {
    long[] outside = net.places().clone();
    Bits.andNot(outside, wanted);
    boolean[] needed = new boolean[net.transitionLimit()];
    IntArrayList cone = IntArrayList.newListWith(Bits.toArray(wanted));
    for (int i = 0; i < cone.size(); i++) {
      for (int t : net.producers(cone.get(i))) {
        if (!needed[t] && net.feeds(t, cone.get(i))) {
          needed[t] = true;
          for (int p : net.pre(t).nodes()) {
            if (Bits.get(outside, p)) {
              Bits.clear(outside, p);
              cone.add(p);
            }
          }
        }
      }
    }
    boolean matched = !Bits.isEmpty(outside);
    for (int t = 0; t < needed.length; t++) {
      if (!needed[t] && net.has(t)) {
        net.removeTransition(t);
        matched = true;
      }
    }
    net.removePlaces(Bits.toArray(outside));
    return matched;
  }
}
