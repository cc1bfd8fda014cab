package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Merges places that moves connect strongly: {@code a = p + q + ...}. Each token can go from any of
 * them to any other on its own, so every split is reachable. One pass of Tarjan's algorithm.
 */
public final class LoopRule implements GlobalRule {
  private final WorkNet net;

  public LoopRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    Search search = new Search(net.placeIndices());
    for (Transition transition : net.transitions()) {
      if (transition.isMove() && search.order[transition.source().index] == 0) {
        search.from(transition.source());
      }
    }
    search.loops.forEach(apply);
  }

  private static final class Search {
    private final int[] order;
    private final int[] low;
    private final int[] nextArc;
    private final int[] component;
    private final List<Place> path = new FastList<>();
    private final List<Place> open = new FastList<>();
    private final List<Rewrite> loops = new FastList<>();
    private int visited;

    Search(int places) {
      order = new int[places];
      low = new int[places];
      nextArc = new int[places];
      component = new int[places];
    }

    void from(Place root) {
      enter(root);
      while (!path.isEmpty()) {
        Place place = path.get(path.size() - 1);
        int p = place.index;
        if (nextArc[p] == place.degree) {
          path.remove(path.size() - 1);
          if (low[p] == order[p]) {
            close(place);
          }
          continue;
        }
        Arc arc = place.arcs[nextArc[p]];
        if (arc.take > 0 && arc.transition.isMove()) {
          Place target = arc.transition.target();
          if (order[target.index] == 0) {
            enter(target);
            continue;
          }
          if (component[target.index] == 0) {
            low[p] = Math.min(low[p], low[target.index]);
          }
        }
        nextArc[p]++;
      }
    }

    private void enter(Place place) {
      order[place.index] = ++visited;
      low[place.index] = visited;
      path.add(place);
      open.add(place);
    }

    private void close(Place root) {
      List<Place> parts = new FastList<>(2);
      while (component[root.index] == 0) {
        Place part = open.remove(open.size() - 1);
        component[part.index] = order[root.index];
        parts.add(part);
      }
      if (parts.size() > 1) {
        List<Transition> moves = new FastList<>();
        for (Place part : parts) {
          for (int i = 0; i < part.degree; i++) {
            Transition move = part.arcs[i].transition;
            if (part.arcs[i].take > 0
                && move.isMove()
                && component[move.target().index] == order[root.index]) {
              moves.add(move);
            }
          }
        }
        loops.add(Rewrite.agglomerate(parts, moves));
      }
    }
  }
}
