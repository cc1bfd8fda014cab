package kong.oracle.reachability;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;

/**
 * Proves a net safe with its units as a hint, declared safe or not. The units from the root down to
 * a leaf hold one token at most if they do at first and no transition puts more there than it
 * takes. A unit lies on the paths to an interval of leaves, so a transition costs a sort of its
 * arcs.
 */
public final class UnitInvariants {

  private final Units units;
  private final int[] firstLeaf;
  private final int[] leaves;

  private UnitInvariants(Units units) {
    this.units = units;
    firstLeaf = new int[units.count()];
    leaves = new int[units.count()];
    int seen = 0;
    for (int u : units.preorder()) {
      firstLeaf[u] = seen;
      leaves[u] = units.subunits(u).length == 0 ? 1 : 0;
      seen += leaves[u];
    }
    for (int i = units.count() - 1; i > 0; i--) {
      leaves[units.parent(units.preorder()[i])] += leaves[units.preorder()[i]];
    }
  }

  /** Whether the net has units, and they prove it safe. */
  public static boolean proveSafe(Net net) {
    return net.units().filter(units -> new UnitInvariants(units).hold(net)).isPresent();
  }

  /** Whether the net declares itself unit safe, and the marking is not. */
  public static boolean refute(Net net, Marking marking) {
    return net.declaredSafe() && !new UnitInvariants(net.units().orElseThrow()).admit(marking);
  }

  private boolean admit(Marking marking) {
    int[] marked = Bits.toArray(marking.support());
    return Arrays.stream(marked).allMatch(p -> marking.tokens(p) == 1)
        && greatestGain(Arcs.NONE, Arcs.of(marked)) <= 1;
  }

  private boolean hold(Net net) {
    for (int t = 0; t < net.transitionCount(); t++) {
      if (!net.post(t).isOrdinary() || greatestGain(net.pre(t), net.post(t)) > 0) {
        return false;
      }
    }
    return admit(net.initial());
  }

  /**
   * The most tokens that a path gains. It counts one token per input, which can only overstate the
   * gain.
   */
  private int greatestGain(Arcs taken, Arcs put) {
    Map<Integer, Integer> steps = new TreeMap<>();
    add(taken, -1, steps);
    add(put, 1, steps);
    int gain = 0;
    int greatest = 0;
    for (int step : steps.values()) {
      gain += step;
      greatest = Math.max(greatest, gain);
    }
    return greatest;
  }

  private void add(Arcs arcs, int sign, Map<Integer, Integer> steps) {
    for (int p : arcs.nodes()) {
      int u = units.unitOf(p);
      steps.merge(firstLeaf[u], sign, Integer::sum);
      steps.merge(firstLeaf[u] + leaves[u], -sign, Integer::sum);
    }
  }
}
