package kong.oracle.mdd;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Writes markings as tuples of values, one for each level, from 0 at the bottom. Value 0 stands for
 * no token, and places may be left out. There are two kinds of levels.
 *
 * <ul>
 *   <li>A group of places that hold one token at most between them has value i if the i-th place
 *       holds it.
 *   <li>A counter is one place that may hold any number of tokens. Its first values stand for 0, 1
 *       and the weights of its arcs, and a saturation adds the counts that it meets.
 * </ul>
 */
public final class Encoding {
  private static final long[] NO_COUNTS = {};

  private final Net net;
  private final int[][] groups;
  private final long[] counted;
  private final long[][] counts;
  private final int[] levelOf;
  private final int[] valueOf;

  /** Takes the groups by level, and has no counter. */
  public Encoding(Net net, int[][] groups) {
    this(net, groups, Bits.empty(net.placeCount()));
  }

  /** Each of the {@code counted} places must be alone in its group, and becomes a counter. */
  public Encoding(Net net, int[][] groups, long[] counted) {
    this.net = net;
    this.groups = groups.length == 0 ? new int[1][0] : groups;
    this.counted = counted;
    counts = new long[this.groups.length][];
    Arrays.fill(counts, NO_COUNTS);
    levelOf = new int[net.placeCount()];
    valueOf = new int[net.placeCount()];
    Arrays.fill(levelOf, -1);
    for (int level = 0; level < groups.length; level++) {
      for (int i = 0; i < groups[level].length; i++) {
        int place = groups[level][i];
        levelOf[place] = level;
        valueOf[place] = i + 1;
        if (Bits.get(counted, place)) {
          counts[level] = weightsAround(place);
        }
      }
    }
  }

  private long[] weightsAround(int place) {
    LongHashSet weights = LongHashSet.newSetWith(0, 1);
    for (Arcs arcs : new Arcs[] {net.consumers(place), net.producers(place)}) {
      for (int i = 0; i < arcs.size(); i++) {
        weights.add(arcs.weight(i));
      }
    }
    return weights.toSortedArray();
  }

  /** The encoding with some of these levels, listed from the bottom up. */
  public Encoding reordered(int[] order) {
    return new Encoding(net, chosen(order), counted);
  }

  /** The same for levels whose places are known to be safe by now, and so need no counter. */
  public Encoding safePart(int[] order) {
    return new Encoding(net, chosen(order));
  }

  private int[][] chosen(int[] order) {
    int[][] chosen = new int[order.length][];
    Arrays.setAll(chosen, k -> groups[order[k]]);
    return chosen;
  }

  public Net net() {
    return net;
  }

  public int levels() {
    return groups.length;
  }

  public boolean isCounter(int level) {
    return counts[level].length > 0;
  }

  /** The token counts that the first values of a counter stand for, rising. */
  long[] counts(int level) {
    return counts[level];
  }

  /** The number of values of a level, 0 included; for a counter, of its first values. */
  public int values(int level) {
    return isCounter(level) ? counts[level].length : groups[level].length + 1;
  }

  /** The places of a level. Never write to the array. */
  public int[] group(int level) {
    return groups[level];
  }

  /** The place that a value other than 0 marks. */
  int placeOf(int level, int value) {
    return groups[level][isCounter(level) ? 0 : value - 1];
  }

  /** The level of a place, or -1 if it is left out. */
  public int levelOf(int place) {
    return levelOf[place];
  }

  /** The value that stands for one token in a place. */
  public int valueOf(int place) {
    return valueOf[place];
  }

  public boolean hasAll(Arcs arcs) {
    for (int place : arcs.nodes()) {
      if (levelOf[place] < 0) {
        return false;
      }
    }
    return true;
  }

  /** The initial value of a level that is no counter. */
  public int initial(int level) {
    for (int place : groups[level]) {
      if (net.initial().tokens(place) > 0) {
        return valueOf[place];
      }
    }
    return 0;
  }

  /**
   * What a transition does to the levels that it touches, as triples: the level, the value of what
   * it takes, and that of what it puts. On a group these are the values before and after. Empty if
   * it changes no value, or takes or puts two tokens on one group.
   *
   * @param scratch one 0 per level, and so again on return
   */
  public IntArrayList effects(int transition, int[] scratch) {
    IntArrayList triples = new IntArrayList();
    boolean fits = note(net.pre(transition), 1, triples, scratch);
    fits &= note(net.post(transition), 2, triples, scratch);
    boolean changes = false;
    for (int i = 0; i < triples.size(); i += 3) {
      scratch[triples.get(i)] = 0;
      changes |= triples.get(i + 1) != triples.get(i + 2);
    }
    return fits && changes ? triples : new IntArrayList();
  }

  private boolean note(Arcs arcs, int side, IntArrayList triples, int[] endOfTriple) {
    boolean fits = true;
    for (int i = 0; i < arcs.size(); i++) {
      int level = levelOf[arcs.node(i)];
      if (level >= 0) {
        if (endOfTriple[level] == 0) {
          triples.addAll(level, 0, 0);
          endOfTriple[level] = triples.size();
        }
        int at = endOfTriple[level] - 3 + side;
        if (isCounter(level)) {
          triples.set(at, Arrays.binarySearch(counts[level], arcs.weight(i)));
        } else {
          fits &= arcs.weight(i) == 1 && triples.get(at) == 0;
          triples.set(at, valueOf[arcs.node(i)]);
        }
      }
    }
    return fits;
  }

  /** The merged events of some transitions, by top level; empty if told to stop. */
  public Optional<RelationNode[]> events(int[] transitions, BooleanSupplier proceed) {
    Events events = new Events(levels());
    int[] scratch = new int[levels()];
    for (int t : transitions) {
      if (!proceed.getAsBoolean()) {
        return Optional.empty();
      }
      events.effects(effects(t, scratch));
      events.end();
    }
    return Optional.of(events.byTop());
  }
}
