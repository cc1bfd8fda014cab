package kong.oracle.explorer;

import kong.model.Arcs;
import kong.model.Net;
import kong.oracle.explorer.Packing.Field;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/** A transition as word operations on packed markings that already mark each of its inputs. */
final class PackedTransition {
  /** Triples: a word, a mask, and the least that the masked word must be. */
  private final long[] needs;

  /** Triples: a word, a mask, and the most that the masked word may be. */
  private final long[] room;

  /** Pairs: a word, and what is added to it. */
  private final long[] effect;

  private final int[] gainers;

  PackedTransition(Net net, int transition, Packing packing) {
    Arcs pre = net.pre(transition);
    Arcs post = net.post(transition);
    IntLongHashMap sums = new IntLongHashMap();
    IntArrayList gaining = new IntArrayList();
    for (int i = 0; i < pre.size(); i++) {
      int p = pre.node(i);
      sums.addToValue(packing.field(p).word(), -pre.weight(i) * packing.token(p));
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      sums.addToValue(packing.field(p).word(), post.weight(i) * packing.token(p));
      if (post.weight(i) > pre.weightOf(p)) {
        gaining.add(p);
      }
    }
    LongArrayList pairs = new LongArrayList();
    for (int word : sums.keySet().toArray()) {
      if (sums.get(word) != 0) {
        pairs.addAll(word, sums.get(word));
      }
    }
    needs = needs(pre, packing);
    room = room(pre, post, packing);
    effect = pairs.toArray();
    gainers = gaining.toArray();
  }

  private static long[] needs(Arcs pre, Packing packing) {
    LongArrayList tests = new LongArrayList();
    for (int i = 0; i < pre.size(); i++) {
      Field field = packing.field(pre.node(i));
      if (pre.weight(i) > field.capacity()) {
        return new long[] {0, 0, 1};
      }
      if (pre.weight(i) > 1) {
        tests.addAll(field.word(), field.mask(), pre.weight(i) << field.shift());
      }
    }
    return tests.toArray();
  }

  private static long[] room(Arcs pre, Arcs post, Packing packing) {
    long[] never = {0, 0, -1};
    IntHashSet emptied = new IntHashSet();
    IntHashSet filled = new IntHashSet();
    for (int p : pre.nodes()) {
      emptied.add(packing.field(p).places()[0]);
    }
    LongArrayList tests = new LongArrayList();
    for (int i = 0; i < post.size(); i++) {
      Field field = packing.field(post.node(i));
      if (post.weight(i) > field.capacity() || !filled.add(field.places()[0])) {
        return never;
      }
      long gain = post.weight(i) - pre.weightOf(post.node(i));
      if (field.isCounter() ? gain > 0 : !emptied.contains(field.places()[0])) {
        tests.addAll(field.word(), field.mask(), (field.capacity() - gain) << field.shift());
      }
    }
    return tests.toArray();
  }

  boolean hasTokens(long[] states, int at) {
    for (int i = 0; i < needs.length; i += 3) {
      if ((states[at + (int) needs[i]] & needs[i + 1]) < needs[i + 2]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the marking after the firing fits the packing. */
  boolean hasRoom(long[] states, int at) {
    for (int i = 0; i < room.length; i += 3) {
      if ((states[at + (int) room[i]] & room[i + 1]) > room[i + 2]) {
        return false;
      }
    }
    return true;
  }

  void fire(long[] states, int at) {
    for (int i = 0; i < effect.length; i += 2) {
      states[at + (int) effect[i]] += effect[i + 1];
    }
  }

  /** The places that end with more tokens. */
  int[] gainers() {
    return gainers;
  }
}
