package kong.oracle.mdd;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Writes markings as tuples of values. Each level, from 0 at the bottom, has a group of places that
 * hold one token at most between them. Its value is 0 if they hold none, and i if the i-th holds
 * it. Places may be left out.
 */
public final class Encoding {
  private final Net net;
  private final int[][] groups;
  private final int[] levelOf;
  private final int[] valueOf;

  /** Takes the groups by level. */
  public Encoding(Net net, int[][] groups) {
    this.net = net;
    this.groups = groups.length == 0 ? new int[1][0] : groups;
    levelOf = new int[net.placeCount()];
    valueOf = new int[net.placeCount()];
    Arrays.fill(levelOf, -1);
    for (int level = 0; level < groups.length; level++) {
      for (int i = 0; i < groups[level].length; i++) {
        levelOf[groups[level][i]] = level;
        valueOf[groups[level][i]] = i + 1;
      }
    }
  }

  /** The encoding with some of these levels, listed from the bottom up. */
  public Encoding reordered(int[] order) {
    int[][] chosen = new int[order.length][];
    Arrays.setAll(chosen, k -> groups[order[k]]);
    return new Encoding(net, chosen);
  }

  public Net net() {
    return net;
  }

  public int levels() {
    return groups.length;
  }

  /** The number of values of a level, 0 included. */
  public int values(int level) {
    return groups[level].length + 1;
  }

  /** The places of a level. Never write to the array. */
  public int[] group(int level) {
    return groups[level];
  }

  /** The level of a place, or -1 if it is left out. */
  public int levelOf(int place) {
    return levelOf[place];
  }

  public int valueOf(int place) {
    return valueOf[place];
  }

  public boolean hasAll(Arcs arcs) {
    return Arrays.stream(arcs.nodes()).allMatch(place -> levelOf[place] >= 0);
  }

  public int initial(int level) {
    for (int place : groups[level]) {
      if (net.initial().tokens(place) > 0) {
        return valueOf[place];
      }
    }
    return 0;
  }

  /**
   * What a transition does to the levels that it touches, as triples: level, value before, value
   * after. Empty if it changes no value, or takes or puts two tokens on one level.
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
        fits &= arcs.weight(i) == 1 && triples.get(at) == 0;
        triples.set(at, valueOf[arcs.node(i)]);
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
