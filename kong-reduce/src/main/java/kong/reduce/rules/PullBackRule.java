package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SequenceSearch;

/**
 * Merges the two ends of a move from {@code p} to {@code q}, when whatever puts a token in {@code
 * q} could as well have put it in {@code p}: {@code a = q + p}. It extends the chain to a place
 * that is marked, read, or has other producers.
 *
 * <p>Write m' for the marking m with the tokens of {@code q} pulled back to {@code p}. The rule
 * finds a firing sequence from m0 to m0', and for each producer {@code u} of {@code q} one from
 * pre(u)' to post(u)'; any other transition has one by moving first. By induction m' is reachable
 * whenever m is, and from m' the move gives every split.
 */
public final class PullBackRule implements GlobalRule {
  private static final int LIMIT = 1000;
  private static final int INITIAL_LIMIT = 20_000;

  private final WorkNet net;

  public PullBackRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    SequenceSearch search = new SequenceSearch(net);
    for (Transition move : net.transitions()) {
      if (move.isMove()
          && net.inFocus(move)
          && !work.isSpent()
          && producersPullBack(move, search, work)
          && tokensPullBack(move, search, work)) {
        apply.accept(Rewrite.agglomerate(List.of(move.target(), move.source()), List.of(move)));
      }
    }
  }

  private static boolean producersPullBack(Transition move, SequenceSearch search, Work work) {
    Place p = move.source();
    Place q = move.target();
    for (int i = 0; i < q.degree && work.spend(1); i++) {
      Transition producer = q.arcs[i].transition;
      if (q.arcs[i].give > 0 && producer != move) {
        search.begin(false);
        for (int j = 0; j < producer.degree; j++) {
          Arc arc = producer.arcs[j];
          search.add(arc.place == q ? p : arc.place, arc.take, arc.give);
        }
        if (search.find(null, LIMIT, work) == null) {
          return false;
        }
      }
    }
    return !work.isSpent();
  }

  private static boolean tokensPullBack(Transition move, SequenceSearch search, Work work) {
    search.begin(true);
    search.add(move.target(), 0, -move.target().tokens);
    search.add(move.source(), 0, move.target().tokens);
    return search.find(null, INITIAL_LIMIT, work) != null;
  }
}
