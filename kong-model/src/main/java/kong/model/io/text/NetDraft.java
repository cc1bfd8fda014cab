package kong.model.io.text;

import static kong.model.io.text.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.NetBuilder;
import kong.model.Node;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Assembles a net from nodes and arcs in any order, at 16 bytes per arc. Parallel arcs add up. */
public final class NetDraft {
  /** What an arc does for its transition. */
  public enum Role {
    INPUT,
    OUTPUT,
    /** The transition needs the tokens and takes none. */
    READ,
    /** The transition needs fewer tokens than the weight, and takes none. */
    INHIBITOR
  }

  private final String file;
  private final Warnings warnings;
  private final List<Node> places = new ArrayList<>();
  private final LongArrayList tokens = new LongArrayList();
  private final IntArrayList placeLines = new IntArrayList();
  private final List<Node> transitions = new ArrayList<>();
  private final IntArrayList transitionLines = new IntArrayList();

  // The arcs of one transition in one role form a linked list, newest first.
  private final IntArrayList lastInput = new IntArrayList();
  private final IntArrayList lastOutput = new IntArrayList();
  private final IntArrayList lastRead = new IntArrayList();
  private final IntArrayList previous = new IntArrayList();
  private final IntArrayList arcPlaces = new IntArrayList();
  private final LongArrayList arcWeights = new LongArrayList();
  private final Extensions extensions = new Extensions();

  public NetDraft(String file, Warnings warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  public int place(Node node, int line) {
    checkRoom(places.size(), Limits.PLACES, "places", line);
    places.add(node);
    tokens.add(0);
    placeLines.add(line);
    return places.size() - 1;
  }

  public int transition(Node node, int line) {
    checkRoom(transitions.size(), Limits.TRANSITIONS, "transitions", line);
    transitions.add(node);
    transitionLines.add(line);
    lastInput.add(-1);
    lastOutput.add(-1);
    lastRead.add(-1);
    return transitions.size() - 1;
  }

  public void arc(int place, int transition, Role role, long weight, int line) {
    checkRoom(previous.size(), Limits.ARCS, "arcs", line);
    if (role == Role.INHIBITOR) {
      extensions.inhibitor(place, transition, weight, line);
      return;
    }
    IntArrayList last =
        role == Role.INPUT ? lastInput : role == Role.OUTPUT ? lastOutput : lastRead;
    previous.add(last.set(transition, previous.size()));
    arcPlaces.add(place);
    arcWeights.add(weight);
  }

  private void checkRoom(int size, int limit, String what, int line) {
    if (size == limit) {
      throw new InputException(file, line, Limits.exceeded(what, limit));
    }
  }

  public void addTokens(int place, long count, int line) {
    if (count > Long.MAX_VALUE - tokens.get(place)) {
      throw tooMany("place " + quote(places.get(place).id()), line);
    }
    tokens.set(place, tokens.get(place) + count);
  }

  /** Limits a place, which has been given its tokens. */
  public void capacity(int place, long capacity, int line) {
    if (tokens.get(place) > capacity) {
      String id = quote(places.get(place).id());
      throw new InputException(
          file, line, "place " + id + " starts above its capacity of " + capacity);
    }
    extensions.capacity(place, capacity, line);
  }

  public long tokens(int place) {
    return tokens.get(place);
  }

  /** Where the place is first mentioned. */
  public int placeLine(int place) {
    return placeLines.get(place);
  }

  public void namePlace(int place, String name) {
    places.set(place, new Node(places.get(place).id(), name, null));
  }

  public void nameTransition(int transition, String name) {
    transitions.set(transition, new Node(transitions.get(transition).id(), name, null));
  }

  public ExtendedNet build(String name) {
    NetBuilder builder = new NetBuilder(name);
    for (int p = 0; p < places.size(); p++) {
      builder.place(places.get(p), tokens.get(p));
    }
    long[] largestRead = new long[places.size()];
    for (int t = 0; t < transitions.size(); t++) {
      try {
        if (lastRead.get(t) >= 0) {
          turnReadsIntoLoops(t, largestRead);
        }
        builder.transition(transitions.get(t), arcs(lastInput.get(t)), arcs(lastOutput.get(t)));
      } catch (ArithmeticException e) {
        throw tooMany("transition " + quote(transitions.get(t).id()), transitionLines.get(t));
      }
    }
    return extensions.over(builder.build());
  }

  /** A place must hold the most that any one arc asks of it, so reads do not add up. */
  private void turnReadsIntoLoops(int t, long[] largestRead) {
    Arcs taken = arcs(lastInput.get(t));
    int line = transitionLines.get(t);
    for (int a = lastRead.get(t); a >= 0; a = previous.get(a)) {
      largestRead[arcPlaces.get(a)] = Math.max(largestRead[arcPlaces.get(a)], arcWeights.get(a));
    }
    for (int a = lastRead.get(t); a >= 0; a = previous.get(a)) {
      int p = arcPlaces.get(a);
      if (taken.weightOf(p) > 0) {
        warnings.add(
            "read and take",
            line,
            "transition "
                + quote(transitions.get(t).id())
                + " both reads and takes from "
                + quote(places.get(p).id())
                + ": it needs the larger of the two weights, not their sum");
      }
      long extra = largestRead[p] - taken.weightOf(p);
      largestRead[p] = 0;
      if (extra > 0) {
        arc(p, t, Role.INPUT, extra, line);
        arc(p, t, Role.OUTPUT, extra, line);
      }
    }
  }

  private Arcs arcs(int last) {
    int[] nodes = new int[2];
    long[] weights = new long[2];
    int size = 0;
    for (int a = last; a >= 0; a = previous.get(a)) {
      if (size == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      nodes[size] = arcPlaces.get(a);
      weights[size++] = arcWeights.get(a);
    }
    return Arcs.of(Arrays.copyOf(nodes, size), weights);
  }

  private InputException tooMany(String node, int line) {
    return new InputException(
        file, line, node + ": the sum is " + Limits.exceeded("tokens", Long.MAX_VALUE));
  }
}
