package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * Merges places that moves connect strongly: {@code a = p + q + ...}. One pass of Tarjan's
 * algorithm finds them.
 *
 * <p>The new place is the sum of its parts (A1, A2). Each token can go from any of them to any
 * other on its own, so every split is reachable (A3).
 */
final class LoopRule extends Rule {
  LoopRule() {
    super(
        "loop",
        "Loop agglomeration",
        Cost.PASS,
        /* condition= */ "Places among which moves can carry a token from any to any other merge.",
        /* wording= */ "{transitions} can carry a token from any of {places} to any other. So their tokens can be split among them in any way.",
        /* example= */ "pl p (1); tr t1 p -> q; tr t2 q -> r; tr t3 r -> p");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    Tarjan tarjan = new Tarjan(net.placeIndices());
    for (Transition transition : net.transitions()) {
      if (transition.isMove() && tarjan.order[transition.source().index] == 0) {
        tarjan.from(transition.source());
      }
    }
    tarjan.loops.forEach(apply);
  }

  private static final class Tarjan {
    private final int[] order;
    private final int[] low;
    private final int[] nextArc;
    private final int[] component;
    private final List<Place> path = new ArrayList<>();
    private final List<Place> stack = new ArrayList<>();
    private final List<Rewrite> loops = new ArrayList<>();
    private int visited;

    Tarjan(int places) {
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
      stack.add(place);
    }

    private void close(Place root) {
      List<Place> parts = new ArrayList<>(2);
      while (component[root.index] == 0) {
        Place part = stack.remove(stack.size() - 1);
        component[part.index] = order[root.index];
        parts.add(part);
      }
      if (parts.size() > 1 && Rewrite.tokensFit(parts)) {
        List<Transition> moves = new ArrayList<>();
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
