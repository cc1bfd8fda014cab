package kong.oracle.symmetry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Lists the markings of a safe net up to symmetry (Starke, 1991; Ip and Dill, 1996).
 *
 * <p>If each successor of a listed marking is symmetric to a listed one, then by induction so is
 * every reachable marking. A cell is then 0 unless some symmetric cell shows in a listed marking.
 * It does not matter that {@link Representatives} may give one orbit several representatives.
 */
final class OrbitSearch {
  /** More markings finish more nets, and take more of the heap. */
  private static final int MOST_MARKINGS = 50_000;

  // The search has its whole weight while it is young and lists at most so many markings for each
  // that it has expanded. Higher values end long searches sooner, and lose more on hopeless ones.
  private static final double GROWTH_NEAR_END = 3;
  private static final double HALF_LIFE_NANOS = 3e8;
  private static final double LEAST_FACTOR = 0.03;

  private final SharedRelation shared;
  private final SafeNetView net;
  private final List<int[]> generators;
  private final Representatives representatives;
  private final List<long[]> listed = new ArrayList<>();
  private final Set<LongArrayList> seen = new HashSet<>();

  /** The representatives must use no automorphism outside the group of the generators. */
  OrbitSearch(SharedRelation shared, List<int[]> generators, Representatives representatives) {
    this.shared = shared;
    this.generators = generators;
    net = SafeNetView.of(shared);
    this.representatives = representatives;
  }

  /** About the most heap that it takes. */
  static long bytes(int places) {
    return MOST_MARKINGS * (100 + 8L * Bits.words(places)) + 4096L * places;
  }

  /** Decides every open cell, unless the net is not safe or has too many orbits. */
  void run(TaskContext context) {
    if (!Bits.isEmpty(shared.net().initial().atLeast(2))) {
      return;
    }
    visit(shared.net().initial().support());
    for (int i = 0; i < listed.size(); i++) {
      if (!expand(listed.get(i), context)) {
        return;
      }
      double nearEnd = Math.min(1, GROWTH_NEAR_END * (i + 1) / listed.size());
      context.weigh(
          Math.max(LEAST_FACTOR, nearEnd * nearEnd / (1 + context.nanos() / HALF_LIFE_NANOS)));
    }
    context.weigh(1);
    long[] open = Bits.empty(net.places());
    for (int p = 0; p < net.places(); p++) {
      shared.excludeTwice(p);
      shared.openRow(p, open);
      for (int q : Bits.toArray(open)) {
        if (shared.isOpen(p, q) && !decide(p, q, context)) {
          return;
        }
      }
    }
  }

  /** Visits all successors. Answers false if it must stop first, or one of them is not safe. */
  private boolean expand(long[] marking, TaskContext context) {
    for (int t = 0; t < net.transitions(); t++) {
      if (net.usable[t] && marksAll(marking, net.pre[t])) {
        long[] next = marking.clone();
        for (int p : net.take[t]) {
          Bits.clear(next, p);
        }
        boolean safe = net.net.post(t).isOrdinary();
        for (int p : net.put[t]) {
          safe &= !Bits.get(next, p);
          Bits.set(next, p);
        }
        if (!safe || listed.size() >= MOST_MARKINGS || !context.proceed()) {
          return false;
        }
        visit(next);
      }
    }
    return true;
  }

  private static boolean marksAll(long[] marking, int[] places) {
    for (int p : places) {
      if (!Bits.get(marking, p)) {
        return false;
      }
    }
    return true;
  }

  private void visit(long[] marking) {
    representatives.normalise(marking);
    if (seen.add(LongArrayList.newListWith(marking))) {
      listed.add(marking);
      shared.addMarking(marking);
    }
  }

  /** Walks the orbit of a cell up to a decided cell, or to its end, and decides all that it met. */
  private boolean decide(int p, int q, TaskContext context) {
    LongArrayList orbit = LongArrayList.newListWith(cell(p, q));
    LongHashSet met = LongHashSet.newSetWith(cell(p, q));
    boolean concurrent = false;
    for (int i = 0; i < orbit.size(); i++) {
      int row = (int) (orbit.get(i) >>> 32);
      int column = (int) orbit.get(i);
      if (!context.proceed()) {
        return false;
      }
      if (!shared.isOpen(row, column)) {
        concurrent = Bits.get(shared.sure(row), column);
        break;
      }
      for (int[] generator : generators) {
        if (met.add(cell(generator[row], generator[column]))) {
          orbit.add(cell(generator[row], generator[column]));
        }
      }
    }
    for (long cell : orbit.toArray()) {
      if (concurrent) {
        shared.addSure((int) (cell >>> 32), (int) cell);
      } else {
        shared.exclude((int) (cell >>> 32), (int) cell);
      }
    }
    return true;
  }

  private static long cell(int p, int q) {
    return (long) Math.min(p, q) << 32 | Math.max(p, q);
  }
}
