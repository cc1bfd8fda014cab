package kong.reduce.net;

import java.util.Arrays;
import kong.model.Node;
import kong.model.bits.Hashes;

/**
 * A node of a {@link WorkNet}. It keeps counts and hashes of its arcs up to date, so that the local
 * rules look at a node in constant time whatever its degree. Only the net changes it.
 */
public abstract class Vertex {
  static final Arc[] NO_ARCS = {};

  /** The indices of places, like those of transitions, are dense and never reused. */
  public final int index;

  /** The random-looking number that stands for this node in the hashes of its neighbours. */
  public final long key;

  Node node;
  public boolean removed;
  boolean queued;

  /** The {@link WorkNet#time} of its last change. */
  long changedAt;

  /** The arcs are the first {@link #degree} entries, in no particular order. */
  public Arc[] arcs;

  public int degree;

  /** How many arcs take: a place's consumers, a transition's inputs. */
  public int takes;

  /** How many arcs give: a place's producers, a transition's outputs. */
  public int gives;

  /** How many arcs give more than they take. */
  public int gains;

  /** How many arcs take more than they give. */
  public int losses;

  /** These sum the keys of the neighbours, weighted by the tokens taken or by the effect. */
  public long takeHash;

  public long effectHash;

  Vertex(int index, Node node, int capacity) {
    this.index = index;
    this.node = node;
    arcs = new Arc[capacity];
    key = Hashes.mix((index + 1) * Hashes.GOLDEN);
  }

  public final String id() {
    return node.id();
  }

  /** Adds an arc, and returns its slot. */
  final int append(Arc arc, Vertex other) {
    if (degree == arcs.length) {
      arcs = Arrays.copyOf(arcs, 2 * degree + 2);
    }
    arcs[degree] = arc;
    count(arc, other, 1);
    return degree++;
  }

  /** Fills the slot with the last arc, and returns that one. */
  final Arc vacate(int slot, Vertex other) {
    count(arcs[slot], other, -1);
    arcs[slot] = arcs[--degree];
    return arcs[slot];
  }

  private void count(Arc arc, Vertex other, int sign) {
    takes += arc.take > 0 ? sign : 0;
    gives += arc.give > 0 ? sign : 0;
    gains += arc.give > arc.take ? sign : 0;
    losses += arc.give < arc.take ? sign : 0;
    takeHash += sign * arc.take * other.key;
    effectHash += sign * arc.effect() * other.key;
  }
}
