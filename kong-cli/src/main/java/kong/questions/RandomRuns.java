package kong.questions;

import kong.model.Net;

/** Forwards to {@link kong.oracle.search.RandomRuns}. */
final class RandomRuns extends kong.oracle.search.RandomRuns {
  RandomRuns(Net net, long seed) {
    super(net, seed);
  }
}
