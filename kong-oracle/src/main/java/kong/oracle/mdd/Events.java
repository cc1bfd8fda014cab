package kong.oracle.mdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Merges events into one {@link RelationNode} per top level. An event is an effect on each of a few
 * levels. Events that begin alike share a path, as in a trie, and equal ends are stored once, so
 * thousands of transitions made of the same few effects cost one pass over a diagram, not one each.
 */
public final class Events {
  private final int levels;
  private final List<long[]> events = new ArrayList<>();
  private final LongArrayList current = new LongArrayList();
  private final List<IntArrayList> effects = new ArrayList<>();
  private final Map<IntArrayList, Integer> effectIds = new HashMap<>();
  private final Map<IntArrayList, RelationNode> nodes = new HashMap<>();

  public Events(int levels) {
    this.levels = levels;
  }

  /** Gives the event being written its effect on a level: pairs of values, before and after. */
  public void effect(int level, IntArrayList pairs) {
    Integer known = effectIds.putIfAbsent(pairs, effects.size());
    current.add((long) level << 32 | (known == null ? effects.size() : known));
    if (known == null) {
      effects.add(pairs);
    }
  }

  /** Gives the event being written some effects, as triples: level, value before, value after. */
  public void effects(IntArrayList triples) {
    for (int i = 0; i < triples.size(); i += 3) {
      effect(triples.get(i), IntArrayList.newListWith(triples.get(i + 1), triples.get(i + 2)));
    }
  }

  /** Ends the event being written. One without an effect is dropped. */
  public void end() {
    if (current.notEmpty()) {
      events.add(current.sortThis().reverseThis().toArray());
    }
    current.clear();
  }

  /** For each level, the events that touch it and nothing above. */
  public RelationNode[] byTop() {
    events.sort(Arrays::compare);
    RelationNode[] tops = new RelationNode[levels];
    Arrays.fill(tops, RelationNode.NONE);
    for (int start = 0; start < events.size(); ) {
      int end = endOfRun(start, events.size(), 0, 32);
      RelationNode top = node(start, end, 0, RelationNode.NONE);
      tops[top.level] = top;
      start = end;
    }
    return tops;
  }

  /** What is left of a range of events that share their first {@code depth} effects. */
  private RelationNode rest(int first, int last, int depth) {
    RelationNode rest = RelationNode.NONE;
    int start = first;
    for (; start < last && events.get(start).length == depth; start++) {
      rest = RelationNode.DONE;
    }
    while (start < last) {
      int end = endOfRun(start, last, depth, 32);
      rest = node(start, end, depth, rest);
      start = end;
    }
    return rest;
  }

  /** The node of a range of events whose next effect is on one and the same level. */
  private RelationNode node(int first, int last, int depth, RelationNode skip) {
    int level = (int) (events.get(first)[depth] >>> 32);
    List<ValueChange> edges = new ArrayList<>();
    for (int start = first; start < last; ) {
      int end = endOfRun(start, last, depth, 0);
      RelationNode next = rest(start, end, depth + 1);
      IntArrayList pairs = effects.get((int) events.get(start)[depth]);
      for (int i = 0; i < pairs.size(); i += 2) {
        edges.add(new ValueChange(pairs.get(i), pairs.get(i + 1), next));
      }
      start = end;
    }
    edges.sort(Comparator.comparingInt(ValueChange::from).thenComparingInt(ValueChange::rank));
    IntArrayList key = IntArrayList.newListWith(level, skip.id);
    int[] from = new int[edges.size()];
    int[] to = new int[edges.size()];
    RelationNode[] next = new RelationNode[edges.size()];
    for (int i = 0; i < from.length; i++) {
      from[i] = edges.get(i).from();
      to[i] = edges.get(i).to();
      next[i] = edges.get(i).next();
      key.addAll(from[i], to[i], next[i].id);
    }
    RelationNode made = new RelationNode(nodes.size() + 1, level, from, to, next, skip);
    RelationNode known = nodes.putIfAbsent(key, made);
    return known == null ? made : known;
  }

  private int endOfRun(int start, int last, int depth, int ignoredBits) {
    long key = events.get(start)[depth] >>> ignoredBits;
    int end = start + 1;
    while (end < last && events.get(end)[depth] >>> ignoredBits == key) {
      end++;
    }
    return end;
  }

  private record ValueChange(int from, int to, RelationNode next) {
    /**
     * Among the edges from one value, those that end the event go first, then those that keep it.
     */
    int rank() {
      return next == RelationNode.DONE ? -2 : to == from ? -1 : to;
    }
  }
}
