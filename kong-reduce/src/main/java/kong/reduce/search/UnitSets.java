package kong.reduce.search;

import java.util.ArrayList;
import java.util.List;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Finds for a place a small set that always holds exactly one token, and remembers it.
 *
 * <p>The sets outlast a merge of places between which a sequence carries a token. Every invariant
 * weighs such places alike, so a set has all of them or none.
 */
public final class UnitSets {
  // Larger sets, and more work for each, let a few more places merge, at a cost.
  private static final int MAX_SET = 8;
  private static final int LIMIT = 400;

  private final SumSearch search;
  private final IntObjectHashMap<List<Place>> setOf = new IntObjectHashMap<>();
  private final Work work;
  private long limit = LIMIT;

  public UnitSets(WorkNet net, Work work) {
    this.work = work;
    search = new SumSearch(net, true);
    // A set may have to be found through a wide transition, such as one that starts every process.
    for (Transition transition : net.transitions()) {
      limit = Math.max(limit, LIMIT + 4L * transition.degree);
    }
  }

  /** Returns a set with the place, or else no place. Its removed places are to be skipped. */
  List<Place> of(Place place) {
    List<Place> set = setOf.get(place.index);
    if (set == null) {
      List<Place> others = place.degree > LIMIT ? null : search.complement(place, limit, work);
      set = new ArrayList<>();
      if (others != null && others.size() < MAX_SET) {
        set.addAll(others);
        set.add(place);
      }
      setOf.put(place.index, set);
    }
    return set;
  }
}
