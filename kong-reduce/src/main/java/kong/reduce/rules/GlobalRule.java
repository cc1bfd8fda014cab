package kong.reduce.rules;

import java.util.function.Consumer;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Work;

/** A rule that passes over the whole net. */
public non-sealed interface GlobalRule extends Rule {
  /**
   * Hands over each match, which is applied before the call returns. The engine has charged one
   * pass over the net to {@code work}; the rule charges the rest, and stops when it is spent.
   */
  void sweep(Work work, Consumer<Rewrite> apply);
}
