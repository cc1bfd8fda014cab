package kong.model.linear;

import java.util.Comparator;
import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Vectors over the places, at first one per place, that are made blind to one transition after
 * another. An index by place finds those that a transition changes. Once the work is spent, or
 * where a number overflows, such vectors are dropped rather than combined, so what is left is still
 * exact.
 */
final class Elimination {
  private final Net net;
  private final long allowance;
  private final Budget budget;
  private final List<Row> rows = new FastList<>();
  private final List<List<Row>> byPlace = new FastList<>();
  private final List<Row> rising = new FastList<>();
  private final List<Row> falling = new FastList<>();
  private long work;
  private long nextPoll;
  private long selection;
  private boolean spent;
  private boolean complete = true;

  private static final class Row {
    final SparseVector vector;
    long signature;
    long change;
    long selection;
    boolean dropped;

    Row(SparseVector vector) {
      this.vector = vector;
    }
  }

  Elimination(Net net, long allowance, Budget budget) {
    this.net = net;
    this.allowance = allowance;
    this.budget = budget;
    for (int p = 0; p < net.placeCount(); p++) {
      byPlace.add(new FastList<>(2));
      add(SparseVector.unit(p));
    }
  }

  /** The effects of the transitions, shortest first. */
  List<SparseVector> effects() {
    List<SparseVector> effects = new FastList<>(net.transitionCount());
    for (int t = 0; t < net.transitionCount(); t++) {
      effects.add(SparseVector.effect(net, t));
    }
    effects.sort(Comparator.comparingInt(SparseVector::size));
    return effects;
  }

  /** Finds the vectors whose sum this effect raises or lowers. */
  void select(SparseVector effect) {
    selection++;
    List<Row> met = new FastList<>();
    for (int i = 0; i < effect.size(); i++) {
      for (Row row : rowsAt(effect.index(i))) {
        if (row.selection != selection) {
          row.selection = selection;
          row.change = 0;
          met.add(row);
        }
        try {
          long term = Math.multiplyExact(effect.value(i), row.vector.get(effect.index(i)));
          row.change = Math.addExact(row.change, term);
        } catch (ArithmeticException overflow) {
          row.dropped = true;
          complete = false;
        }
      }
    }
    rising.clear();
    falling.clear();
    for (Row row : met) {
      // Far out of work, a vector that is met goes even if unchanged, so that the rest is one pass.
      if (work / 2 > allowance) {
        row.dropped = true;
        complete = false;
      } else if (row.change != 0 && !row.dropped) {
        (row.change > 0 ? rising : falling).add(row);
      }
    }
  }

  /** How many more vectors {@link #pairUp} could leave than there are. */
  long growth() {
    return spent ? 0 : (long) rising.size() * falling.size() - rising.size() - falling.size();
  }

  /** Cancels the selected vectors against the shortest of them. */
  void pivot() {
    List<Row> selected = dropSelected();
    if (!selected.isEmpty()) {
      Row pivot = selected.get(0);
      for (Row row : selected) {
        pivot = row.vector.size() < pivot.vector.size() ? row : pivot;
      }
      List<SparseVector> sums = new FastList<>();
      for (Row row : selected) {
        if (row != pivot && mayGoOn()) {
          cancel(row, pivot, sums);
        }
      }
      sums.forEach(this::add);
    }
  }

  /** Cancels each rising vector against each falling one, and keeps the minimal sums. */
  void pairUp() {
    dropSelected();
    List<SparseVector> sums = new FastList<>();
    for (int i = 0; i < rising.size() && !falling.isEmpty() && mayGoOn(); i++) {
      for (int j = 0; j < falling.size() && mayGoOn(); j++) {
        cancel(rising.get(i), falling.get(j), sums);
      }
    }
    sums.sort(Comparator.comparingInt(SparseVector::size));
    for (SparseVector sum : sums) {
      if (mayGoOn() && isMinimal(sum)) {
        add(sum);
      }
    }
  }

  Invariants result() {
    List<SparseVector> vectors = new FastList<>();
    for (Row row : rows) {
      if (!row.dropped) {
        vectors.add(row.vector);
      }
    }
    return new Invariants(vectors, complete, work);
  }

  private List<Row> dropSelected() {
    List<Row> selected = new FastList<>(rising);
    selected.addAll(falling);
    for (Row row : selected) {
      row.dropped = true;
    }
    return selected;
  }

  private void cancel(Row row, Row other, List<SparseVector> sums) {
    work += row.vector.size() + other.vector.size();
    try {
      long factor = other.change < 0 ? row.change : Math.negateExact(row.change);
      sums.add(
          SparseVector.combine(Math.absExact(other.change), row.vector, factor, other.vector)
              .primitive());
    } catch (ArithmeticException overflow) {
      complete = false;
    }
  }

  private boolean isMinimal(SparseVector sum) {
    long signature = signature(sum);
    for (int i = 0; i < sum.size(); i++) {
      for (Row row : rowsAt(sum.index(i))) {
        if (row.vector.index(0) == sum.index(i)
            && (row.signature & ~signature) == 0
            && hasSupportIn(row.vector, sum)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean hasSupportIn(SparseVector inner, SparseVector outer) {
    for (int i = 0; i < inner.size(); i++) {
      work++;
      if (outer.get(inner.index(i)) == 0) {
        return false;
      }
    }
    return true;
  }

  private static long signature(SparseVector vector) {
    long signature = 0;
    for (int i = 0; i < vector.size(); i++) {
      signature |= 1L << vector.index(i);
    }
    return signature;
  }

  private List<Row> rowsAt(int place) {
    List<Row> at = byPlace.get(place);
    work += at.size();
    int size = 0;
    for (int i = 0; i < at.size(); i++) {
      if (!at.get(i).dropped) {
        at.set(size++, at.get(i));
      }
    }
    while (at.size() > size) {
      at.remove(at.size() - 1);
    }
    return at;
  }

  private void add(SparseVector vector) {
    Row row = new Row(vector);
    row.signature = signature(vector);
    rows.add(row);
    for (int i = 0; i < vector.size(); i++) {
      byPlace.get(vector.index(i)).add(row);
    }
  }

  private boolean mayGoOn() {
    if (work >= nextPoll) {
      nextPoll = work + (1 << 14);
      spent |= budget.isSpent();
    }
    spent |= work > allowance;
    complete &= !spent;
    return !spent;
  }
}
