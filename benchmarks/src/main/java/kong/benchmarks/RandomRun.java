package kong.benchmarks;

import java.util.SplittableRandom;
import kong.model.Marking;
import kong.model.Net;

/** Makes markings that are reachable by construction, as the ends of random runs. */
final class RandomRun {
  private RandomRun() {}

  /** Fires enabled transitions, each as likely as another, for some steps or up to a deadlock. */
  static Marking end(Net net, int steps, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Marking marking = net.initial();
    int[] enabled = new int[net.transitionCount()];
    for (int step = 0; step < steps; step++) {
      int count = 0;
      for (int t = 0; t < enabled.length; t++) {
        if (marking.covers(net.pre(t))) {
          enabled[count++] = t;
        }
      }
      if (count == 0) {
        break;
      }
      marking = marking.fire(net, enabled[random.nextInt(count)]);
    }
    return marking;
  }
}
