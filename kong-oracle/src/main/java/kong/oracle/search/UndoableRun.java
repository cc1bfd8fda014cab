package kong.oracle.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A run as a partial order: each place remembers the firings that touched it. A firing that is the
 * latest in all its places commutes with everything after it, so it can be taken back however long
 * ago it was, and what is left is still a run.
 */
final class UndoableRun {
  final Incidence incidence;
  final long[] tokens;
  private final int[][] touched;
  private final IntArrayList[] firings;
  private long size;

  UndoableRun(Incidence incidence, Marking start) {
    Net net = incidence.net();
    this.incidence = incidence;
    tokens = start.toArray();
    touched = new int[net.transitionCount()][];
    for (int t : incidence.transitions()) {
      touched[t] =
          IntStream.concat(Arrays.stream(net.pre(t).nodes()), Arrays.stream(net.post(t).nodes()))
              .distinct()
              .toArray();
    }
    firings = new IntArrayList[tokens.length];
    Arrays.setAll(firings, p -> new IntArrayList(0));
  }

  /** The places of a transition's arcs. */
  int[] touched(int t) {
    return touched[t];
  }

  /** The number of entries that all the places remember together. */
  long size() {
    return size;
  }

  void fire(int t) {
    incidence.apply(t, 1, tokens);
    for (int p : touched[t]) {
      firings[p].add(t);
    }
    size += touched[t].length;
  }

  /** The latest firing of a place if it can be taken back, else -1. */
  int undoable(int place) {
    if (firings[place].isEmpty()) {
      return -1;
    }
    int t = firings[place].getLast();
    for (int p : touched[t]) {
      if (firings[p].getLast() != t) {
        return -1;
      }
    }
    return t;
  }

  void undo(int t) {
    incidence.apply(t, -1, tokens);
    for (int p : touched[t]) {
      firings[p].removeAtIndex(firings[p].size() - 1);
    }
    size -= touched[t].length;
  }

  /** Takes back the latest firing of a place, if it has one, and first all that depends on it. */
  void retract(int place) {
    IntArrayList pending = IntArrayList.newListWith(place);
    while (pending.notEmpty() && firings[pending.getLast()].notEmpty()) {
      int t = firings[pending.getLast()].getLast();
      int blocker = -1;
      for (int p : touched[t]) {
        blocker = firings[p].getLast() != t ? p : blocker;
      }
      if (blocker < 0) {
        undo(t);
        pending.removeAtIndex(pending.size() - 1);
      } else {
        pending.add(blocker);
      }
    }
  }

  /** Takes everything back, and lists it in that order. */
  IntArrayList unwind() {
    IntArrayList undone = new IntArrayList();
    IntArrayList pending = new IntArrayList(IntStream.range(0, tokens.length).toArray());
    while (pending.notEmpty()) {
      int t = undoable(pending.removeAtIndex(pending.size() - 1));
      if (t >= 0) {
        undo(t);
        undone.add(t);
        pending.addAll(touched[t]);
      }
    }
    return undone;
  }
}
