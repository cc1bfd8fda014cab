package kong.model.relation;

import java.util.Arrays;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;

/** Adds knowledge to an answer in place, and throws a clash on a contradiction. */
public final class Facts {
  private Facts() {}

  public static void addInitialMarking(Net net, ConcurrencyRelation relation) {
    long[] marked = net.initial().support();
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      Bits.or(relation.sure().row(p), marked);
    }
    addTwice(net.initial(), relation.twice());
  }

  public static void addInitialMarking(Net net, Diagonal diagonal) {
    Bits.or(diagonal.live().sure(), net.initial().support());
    addTwice(net.initial(), diagonal.twice());
    Clashes.requireNone(net, diagonal);
  }

  private static void addTwice(Marking marking, Verdicts twice) {
    for (int p = 0; p < marking.size(); p++) {
      if (marking.tokens(p) > 1) {
        Bits.set(twice.sure(), p);
      }
    }
  }

  public static void addSafety(Net net, Diagonal diagonal) {
    Arrays.fill(diagonal.twice().possible(), 0);
    Clashes.requireNone(net, diagonal);
  }

  /** Checks before it writes, since the two matrices of a complete relation may be one object. */
  public static void merge(Net net, ConcurrencyRelation into, ConcurrencyRelation other) {
    merge(into.twice(), other.twice());
    Clashes.requireNone(net, new ConcurrencyRelation(into.sure(), other.possible(), into.twice()));
    Clashes.requireNone(net, new ConcurrencyRelation(other.sure(), into.possible(), into.twice()));
    for (int p = 0; p < into.size(); p++) {
      Bits.or(into.sure().row(p), other.sure().row(p));
      Bits.and(into.possible().row(p), other.possible().row(p));
    }
  }

  public static void merge(Net net, Diagonal into, Diagonal other) {
    merge(into.live(), other.live());
    merge(into.twice(), other.twice());
    Clashes.requireNone(net, into);
  }

  public static void merge(Verdicts into, Verdicts other) {
    Bits.or(into.sure(), other.sure());
    Bits.and(into.possible(), other.possible());
  }

  /** Makes the diagonal agree with the rows: a concurrent place is live, a dead one is alone. */
  public static void closeDiagonal(Net net, ConcurrencyRelation relation) {
    long[] live = relation.diagonal().live().possible();
    for (int p = 0; p < relation.size(); p++) {
      if (!Bits.isEmpty(relation.sure().row(p))) {
        Bits.set(relation.sure().row(p), p);
      }
      if (Bits.get(live, p)) {
        Bits.and(relation.possible().row(p), live);
      } else {
        Arrays.fill(relation.possible().row(p), 0);
      }
    }
    Clashes.requireNone(net, relation);
  }
}
