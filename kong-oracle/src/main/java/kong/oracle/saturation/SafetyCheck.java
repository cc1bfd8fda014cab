package kong.oracle.saturation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.Encoding;

/**
 * Looks for the markings that an encoding cannot hold, as its groups may rest on trust. Saturation
 * skips each firing that would put a second token on a group, so its fixpoint is the whole state
 * space only if no marking of it enables such a firing. Each one found is written to the shared
 * relation, as a place that holds two tokens or as a clash with what was taken on trust.
 */
final class SafetyCheck {
  private final SharedRelation shared;
  private final DecisionDiagram diagram;
  private final Encoding encoding;

  /**
   * By level: the last transition, plus 1, to take from it and to put on it, and the place put on.
   */
  private final int[] takenBy;

  private final int[] putBy;
  private final int[] put;
  private boolean found;

  /**
   * The shared relation must have the diagram's pairs, which rule out most firings without a
   * search.
   */
  SafetyCheck(SharedRelation shared, DecisionDiagram diagram) {
    this.shared = shared;
    this.diagram = diagram;
    encoding = diagram.encoding();
    takenBy = new int[encoding.levels()];
    putBy = new int[encoding.levels()];
    put = new int[encoding.levels()];
  }

  /** Answers whether the diagram is closed under these transitions; false too if told to stop. */
  boolean passes(int[] transitions, BooleanSupplier proceed) {
    Net net = shared.net();
    for (int p = 0; p < net.placeCount(); p++) {
      if (net.initial().tokens(p) > 1 && !isCounted(p)) {
        report(p, p);
      }
    }
    for (int t : transitions) {
      if (!proceed.getAsBoolean()) {
        return false;
      }
      check(t + 1, net.pre(t), net.post(t));
    }
    return !found;
  }

  private boolean isCounted(int place) {
    return encoding.levelOf(place) >= 0 && encoding.isCounter(encoding.levelOf(place));
  }

  private void check(int stamp, Arcs inputs, Arcs post) {
    for (int p : inputs.nodes()) {
      takenBy[encoding.levelOf(p)] = stamp;
    }
    for (int i = 0; i < post.size(); i++) {
      int q = post.node(i);
      int level = encoding.levelOf(q);
      if (isCounted(q)) {
        continue;
      }
      if (level < 0 || post.weight(i) > 1 || putBy[level] == stamp) {
        if (diagram.has(inputs, false)) {
          shared.addSure(q, q);
          report(q, level < 0 || post.weight(i) > 1 ? q : put[level]);
        }
        continue;
      }
      putBy[level] = stamp;
      put[level] = q;
      if (takenBy[level] != stamp) {
        checkVacant(inputs, q, encoding.group(level));
      }
    }
  }

  private void checkVacant(Arcs inputs, int output, int[] group) {
    for (int held : group) {
      if (pairsWithAll(held, inputs.nodes())
          && !(held == output && Bits.get(shared.twiceSure(), held) && found)) {
        int[] places = Arrays.copyOf(inputs.nodes(), inputs.size() + 1);
        places[inputs.size()] = held;
        long[] weights = new long[places.length];
        Arrays.setAll(weights, i -> i < inputs.size() ? inputs.weight(i) : 1);
        if (diagram.has(Arcs.of(places, weights), false)) {
          report(output, held);
        }
      }
    }
  }

  private boolean pairsWithAll(int place, int[] others) {
    for (int other : others) {
      if (!Bits.get(shared.sure(place), other) && !Bits.get(shared.sure(other), place)) {
        return false;
      }
    }
    return true;
  }

  private void report(int p, int q) {
    found = true;
    if (p == q) {
      shared.addTwice(p);
    } else {
      shared.addSure(p, q);
    }
  }
}
