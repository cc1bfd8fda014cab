package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import kong.model.bits.Bits;
import kong.oracle.mdd.order.Variables;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The transitions of a safe net, as changes to the values of its {@link Domains}. */
final class Moves {
  /**
   * A transition. It needs each value {@code before[i]}, and replaces it by {@code after[i]}. The
   * values that change come first; the others are only read.
   */
  static final class Move {
    final int[] before;
    final int[] after;
    final int changes;

    private Move(Domains domains, IntArrayList effects) {
      before = new int[effects.size() / 3];
      after = new int[before.length];
      int changed = 0;
      int read = before.length;
      for (int i = 0; i < effects.size(); i += 3) {
        int at = effects.get(i + 1) == effects.get(i + 2) ? --read : changed++;
        before[at] = domains.first(effects.get(i)) + effects.get(i + 1);
        after[at] = domains.first(effects.get(i)) + effects.get(i + 2);
      }
      changes = changed;
    }

    /** Whether it changes one variable alone, as a process does that tests a shared variable. */
    boolean isLocal() {
      return changes == 1;
    }
  }

  private final Domains domains;
  private final Move[][] leaving;
  private final Move[][] arriving;
  private final Move[][] localNeeding;
  private final double readingShare;

  Moves(Variables variables) {
    domains = new Domains(variables.groups());
    List<Move> moves = new ArrayList<>();
    int[] scratch = new int[domains.variables()];
    for (int t : variables.transitions()) {
      moves.add(new Move(domains, variables.groups().effects(t, scratch)));
    }
    leaving = byValue(moves, move -> Arrays.copyOf(move.before, move.changes));
    arriving = byValue(moves, move -> Arrays.copyOf(move.after, move.changes));
    localNeeding = byValue(moves, move -> move.isLocal() ? move.before : new int[0]);
    long reading = moves.stream().filter(move -> move.changes < move.before.length).count();
    readingShare = (double) reading / Math.max(1, moves.size());
  }

  private Move[][] byValue(List<Move> moves, Function<Move, int[]> values) {
    List<List<Move>> lists = new ArrayList<>();
    for (int value = 0; value < domains.size(); value++) {
      lists.add(new ArrayList<>());
    }
    for (Move move : moves) {
      for (int value : values.apply(move)) {
        lists.get(value).add(move);
      }
    }
    Move[][] table = new Move[lists.size()][];
    Arrays.setAll(table, value -> lists.get(value).toArray(new Move[0]));
    return table;
  }

  Domains domains() {
    return domains;
  }

  /** The share of the moves that read a variable without changing it. */
  double readingShare() {
    return readingShare;
  }

  /** The moves that replace a value by another. */
  Move[] leaving(int value) {
    return leaving[value];
  }

  /** The moves that replace another value by this one. */
  Move[] arriving(int value) {
    return arriving[value];
  }

  /** The local moves that replace or read a value. */
  Move[] localNeeding(int value) {
    return localNeeding[value];
  }

  /** The moves that can lead from outside a box to a state of {@code part}, which lies in it. */
  List<Move> entering(long[] box, long[] part) {
    List<Move> moves = new ArrayList<>();
    for (int v : domains.constrained(box)) {
      for (int value = domains.first(v); value < domains.end(v); value++) {
        if (Bits.get(part, value)) {
          for (Move move : arriving[value]) {
            if (firstEntry(move, box) == value && Domains.hasAll(part, move.after)) {
              moves.add(move);
            }
          }
        }
      }
    }
    return moves;
  }

  /** The value put by the first change that starts outside a box, or -1. */
  private static int firstEntry(Move move, long[] box) {
    for (int i = 0; i < move.changes; i++) {
      if (!Bits.get(box, move.before[i])) {
        return move.after[i];
      }
    }
    return -1;
  }
}
