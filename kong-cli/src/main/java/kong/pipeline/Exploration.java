package kong.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/** A plain breadth-first search that keeps every marking, and the shortest way to it. */
final class Exploration {
  private final Net net;
  private final FastList<Marking> markings = new FastList<>();
  private final UnifiedSet<Marking> seen = new UnifiedSet<>();
  private final IntArrayList parent = new IntArrayList();
  private final IntArrayList fired = new IntArrayList();
  private int expanded;
  private long work;

  Exploration(Net net) {
    this.net = net;
    add(net.initial(), -1, -1);
  }

  /** Goes on until it has more than {@code limit} markings, or all, or the budget is spent. */
  void grow(long limit, Budget budget) {
    while (size() <= limit && !budget.isSpent() && expandNext(limit)) {
      expanded++;
    }
  }

  /** Whether it gets all the markings within about so many steps of a few operations. */
  boolean exhaust(long mostWork) {
    while (work <= mostWork && expandNext(Long.MAX_VALUE)) {
      expanded++;
    }
    return isComplete();
  }

  /**
   * Adds the successors of the next marking; false if there is none, or some had to be left out.
   */
  private boolean expandNext(long limit) {
    if (isComplete()) {
      return false;
    }
    Marking marking = markings.get(expanded);
    work += net.transitionCount();
    for (int t = 0; t < net.transitionCount(); t++) {
      if (marking.covers(net.pre(t))) {
        if (size() > limit) {
          return false;
        }
        work += net.placeCount();
        try {
          add(marking.fire(net, t), expanded, t);
        } catch (ArithmeticException overflow) {
          return false;
        }
      }
    }
    return true;
  }

  private void add(Marking marking, int from, int transition) {
    if (seen.add(marking)) {
      markings.add(marking);
      parent.add(from);
      fired.add(transition);
    }
  }

  boolean isComplete() {
    return expanded == size();
  }

  int size() {
    return markings.size();
  }

  Marking get(int i) {
    return markings.get(i);
  }

  boolean contains(Marking marking) {
    return seen.contains(marking);
  }

  /** The transitions that lead to a marking. */
  List<Integer> pathTo(int i) {
    List<Integer> path = new ArrayList<>();
    for (int at = i; at > 0; at = parent.get(at)) {
      path.add(fired.get(at));
    }
    Collections.reverse(path);
    return path;
  }
}
