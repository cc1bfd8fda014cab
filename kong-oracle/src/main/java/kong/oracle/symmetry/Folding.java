package kong.oracle.symmetry;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * A net with each class of places merged into one place, which holds the tokens of them all. If the
 * classes are the local states of identical processes, this is the counter abstraction (German and
 * Sistla, 1992): it says how many processes are in each state, and not which.
 *
 * <p>Each run of the net is a run of the folded net, whatever the classes are. So a 0 of the folded
 * net is a 0 for all members of the two classes, and the members of a class that never holds two
 * tokens exclude each other. A 1 only goes the other way.
 */
public final class Folding {
  private final int[] classOf;
  private final int[][] members;
  private final Net folded;

  /**
   * Takes the class of each place, numbered from 0 without a gap.
   *
   * @throws ArithmeticException if the tokens or the weights of a class overflow
   */
  public Folding(Net net, int[] classOf) {
    this.classOf = classOf;
    members = Buckets.of(classOf, Arrays.stream(classOf).max().orElse(-1) + 1);
    NetBuilder builder = new NetBuilder(net.name());
    for (int[] places : members) {
      long tokens =
          Arrays.stream(places).mapToLong(net.initial()::tokens).reduce(0, Math::addExact);
      builder.place(net.place(places[0]), tokens);
    }
    Set<List<Arcs>> seen = new HashSet<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      Arcs pre = Automorphisms.map(net.pre(t), classOf);
      Arcs post = Automorphisms.map(net.post(t), classOf);
      if (!pre.equals(post) && seen.add(List.of(pre, post))) {
        builder.transition(net.transition(t), pre, post);
      }
    }
    folded = builder.build();
  }

  /** The classes of the places that colour refinement cannot tell apart. */
  public static int[] classes(Net net, BooleanSupplier proceed) {
    Colouring colouring = new Colouring(net).refine(proceed);
    LongIntHashMap numbers = new LongIntHashMap();
    int[] classOf = new int[net.placeCount()];
    Arrays.setAll(classOf, p -> numbers.getIfAbsentPut(colouring.of(p), numbers.size()));
    return classOf;
  }

  public Net net() {
    return folded;
  }

  /** The classes with several places. */
  public long[] merged() {
    long[] several = Bits.empty(members.length);
    for (int c = 0; c < members.length; c++) {
      if (members[c].length > 1) {
        Bits.set(several, c);
      }
    }
    return several;
  }

  /** Copies to the folded net the 1s in the row of the first place of each class. */
  public void foldOnes(SharedRelation from, SharedRelation to) {
    for (int c = 0; c < members.length; c++) {
      int p = members[c][0];
      for (int q : Bits.toArray(from.sure(p).clone())) {
        to.addSure(c, classOf[q]);
        if (q != p && classOf[q] == c) {
          to.addTwice(c);
        }
      }
    }
  }

  /** Copies the 0s of the folded net to the net. */
  public void unfoldZeros(ConcurrencyRelation from, SharedRelation to) {
    long[] row = Bits.empty(classOf.length);
    for (int c = 0; c < members.length; c++) {
      boolean twice = Bits.get(from.twice().possible(), c);
      Arrays.fill(row, 0);
      for (int q = 0; q < classOf.length; q++) {
        if (from.possible().get(c, classOf[q]) && (twice || classOf[q] != c)) {
          Bits.set(row, q);
        }
      }
      for (int p : members[c]) {
        long[] own = row.clone();
        if (from.possible().get(c, c)) {
          Bits.set(own, p);
        }
        to.restrict(p, own);
        if (!twice) {
          to.excludeTwice(p);
        }
      }
    }
  }
}
