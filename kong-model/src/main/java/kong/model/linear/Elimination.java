package kong.model.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.Net;

/**
 * The working matrix of Gaussian elimination and of Farkas' algorithm. Its rows are weightings of
 * the places, at first one per place, which are combined so that one transition after another
 * leaves their sums unchanged. An index by place finds the rows that a transition changes. Once the
 * work is spent, or where a number overflows, such rows are dropped rather than combined, so what
 * is left is still exact.
 */
final class Elimination {
  private final Net net;
  private final long allowance;
  private final BooleanSupplier proceed;
  private final List<Weighting> rows = new ArrayList<>();
  private final List<List<Weighting>> byPlace = new ArrayList<>();
  private final List<Weighting> rising = new ArrayList<>();
  private final List<Weighting> falling = new ArrayList<>();
  private long work;
  private long nextPoll;
  private long selection;
  private boolean spent;

  private static final class Weighting {
    final SparseVector vector;

    /** The support folded into a word, which rules out most inclusions at once. */
    final long signature;

    long change;
    long selection;
    boolean dropped;

    Weighting(SparseVector vector) {
      this.vector = vector;
      signature = signature(vector);
    }
  }

  Elimination(Net net, long allowance, BooleanSupplier proceed) {
    this.net = net;
    this.allowance = allowance;
    this.proceed = proceed;
    for (int p = 0; p < net.placeCount(); p++) {
      byPlace.add(new ArrayList<>(2));
      add(SparseVector.unit(p));
    }
  }

  /** The effects of the transitions, shortest first. */
  List<SparseVector> effects() {
    return IntStream.range(0, net.transitionCount())
        .mapToObj(t -> SparseVector.effect(net, t))
        .sorted(Comparator.comparingInt(SparseVector::size))
        .toList();
  }

  /** Finds the vectors whose sum this effect raises or lowers. */
  void select(SparseVector effect) {
    selection++;
    List<Weighting> met = new ArrayList<>();
    for (int i = 0; i < effect.size(); i++) {
      for (Weighting row : rowsAt(effect.index(i))) {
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
        }
      }
    }
    rising.clear();
    falling.clear();
    for (Weighting row : met) {
      // At twice the allowance even an unchanged row is dropped, so that the rest takes one pass.
      if (work / 2 > allowance) {
        row.dropped = true;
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
    List<Weighting> selected = dropSelected();
    if (!selected.isEmpty()) {
      Weighting pivot =
          Collections.min(selected, Comparator.comparingInt(row -> row.vector.size()));
      List<SparseVector> sums = new ArrayList<>();
      for (Weighting row : selected) {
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
    List<SparseVector> sums = new ArrayList<>();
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
    List<SparseVector> vectors =
        rows.stream().filter(row -> !row.dropped).map(row -> row.vector).toList();
    return new Invariants(vectors, work);
  }

  private List<Weighting> dropSelected() {
    List<Weighting> selected = new ArrayList<>(rising);
    selected.addAll(falling);
    for (Weighting row : selected) {
      row.dropped = true;
    }
    return selected;
  }

  private void cancel(Weighting row, Weighting other, List<SparseVector> sums) {
    work += row.vector.size() + other.vector.size();
    try {
      long factor = other.change < 0 ? row.change : Math.negateExact(row.change);
      sums.add(
          SparseVector.combine(Math.absExact(other.change), row.vector, factor, other.vector)
              .primitive());
    } catch (ArithmeticException overflow) {
      // The sum is left out, so the result lacks an invariant but holds no false one.
    }
  }

  private boolean isMinimal(SparseVector sum) {
    long signature = signature(sum);
    for (int i = 0; i < sum.size(); i++) {
      for (Weighting row : rowsAt(sum.index(i))) {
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

  private List<Weighting> rowsAt(int place) {
    List<Weighting> at = byPlace.get(place);
    work += at.size();
    at.removeIf(row -> row.dropped);
    return at;
  }

  private void add(SparseVector vector) {
    Weighting row = new Weighting(vector);

    rows.add(row);
    for (int i = 0; i < vector.size(); i++) {
      byPlace.get(vector.index(i)).add(row);
    }
  }

  private boolean mayGoOn() {
    if (work >= nextPoll) {
      nextPoll = work + (1 << 14);
      spent |= !proceed.getAsBoolean();
    }
    spent |= work > allowance;
    return !spent;
  }
}
