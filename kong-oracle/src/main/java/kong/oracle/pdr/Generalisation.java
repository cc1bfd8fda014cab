package kong.oracle.pdr;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.pdr.Moves.Move;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Guesses a lemma: it widens a box that no reached state lies in, as far as that stays so. It first
 * frees whole variables, and then adds the values that moves connect with those of the box. Adding
 * every value that it could would give fewer lemmas, and far more false ones.
 */
final class Generalisation {
  private final Domains domains;
  private final Moves moves;
  private final KnownInvariants known;
  private final Selection reached;
  private final long[] box;

  /** The values with which the box would have a reached state. */
  private final long[] refused;

  /** The values of the box whose moves are still to be followed. */
  private final IntArrayList pending = new IntArrayList();

  private int[] variables;

  private Generalisation(Moves moves, KnownInvariants known, Selection reached, long[] start) {
    domains = moves.domains();
    this.moves = moves;
    this.known = known;
    this.reached = reached;
    box = start.clone();
    refused = new long[box.length];
    variables = domains.constrained(box);
  }

  static long[] of(long[] start, Moves moves, KnownInvariants known, ReachedBoxes reached) {
    Generalisation guess = new Generalisation(moves, known, reached.select(start), start);
    guess.freeVariables();
    for (int before = 0; before < Bits.count(guess.box); ) {
      before = Bits.count(guess.box);
      guess.followMoves();
    }
    return guess.box;
  }

  /** The variables whose values are rarest go first: that those are never seen may be chance. */
  private void freeVariables() {
    long[] order = new long[variables.length];
    Arrays.setAll(order, i -> (long) reached.count(variables[i]) << 32 | variables[i]);
    Arrays.sort(order);
    for (long entry : order) {
      if (reached.tryToFree((int) entry)) {
        domains.copy(box, domains.all(), (int) entry);
      }
    }
    variables = domains.constrained(box);
  }

  private void followMoves() {
    for (int v : variables) {
      for (int value = domains.first(v); value < domains.end(v); value++) {
        if (Bits.get(box, value)) {
          pending.add(value);
        }
      }
      while (pending.notEmpty()) {
        int value = pending.removeAtIndex(pending.size() - 1);
        for (Move move : moves.arriving(value)) {
          follow(move.after, move.before, value);
        }
        for (Move move : moves.leaving(value)) {
          follow(move.before, move.after, value);
        }
      }
    }
  }

  /** If one side of a move is in the box, tries to add what a value becomes on its other side. */
  private void follow(int[] near, int[] far, int value) {
    int i = 0;
    while (near[i] != value) {
      i++;
    }
    int next = far[i];
    if (Bits.get(box, next)
        || Bits.get(refused, next)
        || !Domains.hasAll(box, near)
        || !fits(near)) {
      return;
    }
    if (reached.tryToAdd(next)) {
      Bits.set(box, next);
      pending.add(next);
    } else {
      Bits.set(refused, next);
    }
  }

  /** Whether the known 0s let each of some values stand beside the box's other variables. */
  private boolean fits(int[] values) {
    for (int value : values) {
      for (int v : variables) {
        if (v != domains.variableOf(value) && !domains.meet(known.beside(value), box, v)) {
          return false;
        }
      }
    }
    return true;
  }
}
