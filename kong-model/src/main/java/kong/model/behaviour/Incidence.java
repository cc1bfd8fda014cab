package kong.model.behaviour;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The sparse incidence matrix of some transitions of a net, or of its reverse, which a search uses
 * to fire them and to take them back. Transitions keep the net's numbers. The table is immutable
 * and hands out its own arrays, so callers must not write to them.
 *
 * <p>A <i>fact</i> is a place with a direction: {@code 2p} stands for "p gains tokens" and {@code
 * 2p + 1} for "p loses tokens".
 */
public final class Incidence {
  private final Net net;
  private final boolean reversed;
  private final int[] transitions;
  private final Arcs[] inputs;
  private final int[][] changed;
  private final long[][] change;
  private final int[][] achievers;

  /** Each transition is listed under its least shared input, or last if it has no input. */
  private final int[][] byInput;

  /** Indexes these transitions, in time linear in the net. */
  public Incidence(Net net, int[] transitions, boolean reversed) {
    this.net = net;
    this.reversed = reversed;
    this.transitions = transitions;
    inputs = new Arcs[net.transitionCount()];
    changed = new int[inputs.length][];
    change = new long[inputs.length][];
    IntArrayList facts = new IntArrayList();
    IntArrayList owners = new IntArrayList();
    IntArrayList keys = new IntArrayList();
    int none = net.placeCount();
    for (int t : transitions) {
      inputs[t] = reversed ? net.post(t) : net.pre(t);
      subtract(t, inputs[t], reversed ? net.pre(t) : net.post(t));
      for (int i = 0; i < changed[t].length; i++) {
        facts.add(fact(changed[t][i], change[t][i]));
        owners.add(t);
      }
      int key = none;
      for (int p : inputs[t].nodes()) {
        key = key == none || consumerCount(p) < consumerCount(key) ? p : key;
      }
      keys.add(key);
    }
    achievers = Buckets.of(facts.toArray(), owners.toArray(), 2 * net.placeCount());
    byInput = Buckets.of(keys.toArray(), transitions, none + 1);
  }

  /** Indexes all the transitions of a net. */
  public static Incidence of(Net net) {
    return new Incidence(net, Bits.toArray(Bits.full(net.transitionCount())), false);
  }

  /** The fact that a place changes in the direction of this amount. */
  public static int fact(int place, long amount) {
    return 2 * place + (amount < 0 ? 1 : 0);
  }

  public Net net() {
    return net;
  }

  /** The transitions in this table. */
  public int[] transitions() {
    return transitions;
  }

  public Arcs inputs(int t) {
    return inputs[t];
  }

  /** The places whose tokens a transition changes. */
  public int[] changed(int t) {
    return changed[t];
  }

  /** The amounts by which a transition changes the places of {@link #changed}. */
  public long[] change(int t) {
    return change[t];
  }

  /** The transitions that bring a fact about. */
  public int[] achievers(int fact) {
    return achievers[fact];
  }

  public boolean isEnabled(int t, long[] tokens) {
    return inputs[t].isCoveredBy(tokens);
  }

  /** Lists the enabled transitions. It tests only those whose least shared input is marked. */
  public void listEnabled(long[] tokens, IntArrayList into) {
    into.clear();
    for (int p = 0; p < byInput.length; p++) {
      if (p == tokens.length || tokens[p] > 0) {
        for (int t : byInput[p]) {
          if (isEnabled(t, tokens)) {
            into.add(t);
          }
        }
      }
    }
  }

  /**
   * Fires a transition if the sign is 1, or takes it back if the sign is -1.
   *
   * @throws ArithmeticException if a place overflows, which leaves the tokens half changed
   */
  public void apply(int t, int sign, long[] tokens) {
    int[] places = changed[t];
    for (int i = 0; i < places.length; i++) {
      tokens[places[i]] = Math.addExact(tokens[places[i]], sign * change[t][i]);
    }
  }

  private int consumerCount(int p) {
    return (reversed ? net.producers(p) : net.consumers(p)).size();
  }

  /** Merges the two sorted lists of arcs into the column {@code post - pre}. */
  private void subtract(int t, Arcs pre, Arcs post) {
    int[] places = new int[pre.size() + post.size()];
    long[] amounts = new long[places.length];
    int size = 0;
    for (int i = 0, j = 0; i < pre.size() || j < post.size(); ) {
      int in = i < pre.size() ? pre.node(i) : Integer.MAX_VALUE;
      int out = j < post.size() ? post.node(j) : Integer.MAX_VALUE;
      places[size] = Math.min(in, out);
      amounts[size] = (out <= in ? post.weight(j++) : 0) - (in <= out ? pre.weight(i++) : 0);
      size += amounts[size] == 0 ? 0 : 1;
    }
    changed[t] = size == places.length ? places : Arrays.copyOf(places, size);
    change[t] = size == places.length ? amounts : Arrays.copyOf(amounts, size);
  }
}
