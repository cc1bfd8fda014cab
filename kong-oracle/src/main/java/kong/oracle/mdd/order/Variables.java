package kong.oracle.mdd.order;

import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Cliques;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.Encoding;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The variables of a net's decision diagrams, not ordered yet, as chosen from the 0s known at one
 * time. A place that is not known to be safe becomes a counter.
 *
 * @param groups has one level per variable, in the order of the document
 * @param transitions those not known to be dead
 */
public record Variables(Encoding groups, int[] transitions, Hypergraph graph) {
  public static Variables of(SharedRelation shared, BooleanSupplier proceed) {
    Net net = shared.net();
    IntArrayList alive = new IntArrayList();
    for (int t = 0; t < net.transitionCount(); t++) {
      if (!proceed.getAsBoolean() || mayFire(shared, net.pre(t))) {
        alive.add(t);
      }
    }
    long[] counted = shared.twicePossible().clone();
    Encoding groups =
        new Encoding(net, Grouping.of(shared, counted, alive.toArray(), proceed), counted);
    // An input may have been proved dead, and so left out, meanwhile.
    int[] transitions = alive.select(t -> groups.hasAll(net.pre(t))).toArray();
    return new Variables(groups, transitions, Hypergraph.of(groups, transitions));
  }

  /** Looks at a bounded number of pairs per input, so it may miss that a transition is dead. */
  public static boolean mayFire(SharedRelation shared, Arcs pre) {
    for (int i = 0; i < pre.size(); i++) {
      if (pre.weight(i) > 1 && !Bits.get(shared.twicePossible(), pre.node(i))) {
        return false;
      }
    }
    return Cliques.mayBe(pre.nodes(), shared.relation().possible()::get);
  }
}
