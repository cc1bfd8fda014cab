package kong.oracle.counting;

import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.OpenCells;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Writes the pairs of each marking to the shared relation, and aims at its open cells. */
public final class PairGoals implements Goals {
  private final SharedRelation shared;
  private final OpenCells open;
  private final long[] row;
  private final IntArrayList newlyMarked = new IntArrayList();
  private final IntArrayList doubled = new IntArrayList();
  private final @Nullable Triples triples;
  private long cells;
  private long seeds;

  public PairGoals(SharedRelation shared, SplittableRandom random) {
    this(shared, null, random);
  }

  /** A new triple counts as a find too, which keeps runs varied when new pairs are rare. */
  PairGoals(SharedRelation shared, @Nullable Triples triples, SplittableRandom random) {
    this.triples = triples;
    this.shared = shared;
    open = new OpenCells(shared, random);
    row = Bits.empty(shared.net().placeCount());
  }

  @Override
  public void changed(int place, long before, long after) {
    if (before == 0) {
      newlyMarked.add(place);
    }
    if (after > 1 && !Bits.get(shared.twiceSure(), place)) {
      doubled.add(place);
    }
  }

  @Override
  public void firing(int transition, CountingGame game) {
    if (triples != null && triples.seed(transition, game)) {
      seeds++;
    }
  }

  @Override
  public void reached(CountingGame game) {
    for (int i = 0; i < newlyMarked.size(); i++) {
      int p = newlyMarked.get(i);
      if (shared.wantsPairs()) {
        cells += shared.addSure(p, game.marked());
      } else if (!Bits.get(shared.sure(p), p)) {
        shared.addSure(p, p);
        cells++;
      }
    }
    for (int i = 0; i < doubled.size(); i++) {
      shared.addTwice(doubled.get(i));
      cells++;
    }
    newlyMarked.clear();
    doubled.clear();
  }

  @Override
  public long finds() {
    return cells + seeds;
  }

  /** The cells that these goals have decided. */
  long cells() {
    return cells;
  }

  @Override
  public Arcs draw(SplittableRandom random) {
    int p = open.drawRow();
    if (p >= 0 && random.nextInt(8) > 0) {
      return cell(p, open.drawColumn());
    }
    Bits.copy(row, shared.twicePossible());
    Bits.andNot(row, shared.twiceSure());
    int q = drawFromRow(random);
    return q >= 0 ? Arcs.of(q, q) : p >= 0 ? cell(p, open.drawColumn()) : Arcs.NONE;
  }

  @Override
  public Arcs drawWith(int place, SplittableRandom random) {
    return open.read(place, row) ? cell(place, drawFromRow(random)) : Arcs.NONE;
  }

  private int drawFromRow(SplittableRandom random) {
    int count = Bits.count(row);
    return count == 0 ? -1 : Bits.nth(row, random.nextInt(count));
  }

  private static Arcs cell(int p, int q) {
    return p == q ? Arcs.of(p) : Arcs.of(p, q);
  }
}
