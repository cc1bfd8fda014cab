package kong.benchmarks;

import kong.model.Arcs;
import kong.model.Net;

/**
 * A safe net as a Promela model with one state per marking: a bit per place, and one process that
 * loops over a deterministic step per transition.
 */
final class Promela {
  private Promela() {}

  static String of(Net net) {
    StringBuilder text = new StringBuilder();
    for (int p = 0; p < net.placeCount(); p++) {
      text.append("bit p").append(p).append(" = ").append(net.initial().tokens(p)).append(";\n");
    }
    text.append("active proctype net() {\nend:\n  do\n");
    for (int t = 0; t < net.transitionCount(); t++) {
      Arcs pre = net.pre(t);
      Arcs post = net.post(t);
      if (pre.isOrdinary() && !pre.equals(post)) {
        text.append("  :: d_step { true");
        for (int p : pre.nodes()) {
          text.append(" && p").append(p);
        }
        assign(text, pre, post, 0);
        assign(text, post, pre, 1);
        text.append(" }\n");
      }
    }
    return text.append("  :: false\n  od\n}\n").toString();
  }

  private static void assign(StringBuilder text, Arcs side, Arcs otherSide, int value) {
    for (int p : side.nodes()) {
      if (otherSide.weightOf(p) == 0) {
        text.append("; p").append(p).append(" = ").append(value);
      }
    }
  }
}
