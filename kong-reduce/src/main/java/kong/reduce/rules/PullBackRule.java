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
 * <p>The new place is the sum of the two (A1, A2). Write m' for the marking m with the tokens of
 * {@code q} pulled back to {@code p}. The rule finds a firing sequence from m0 to m0', and for each
 * producer {@code u} of {@code q} one from pre(u)' to post(u)'; any other transition has one by
 * moving first. By induction m' is reachable whenever m is, and from m' the move gives every split
 * (A3).
 */
final class PullBackRule extends Rule {
  /** More work for one producer finds longer sequences, and leaves less for other moves. */
  private static final int LIMIT = 1000;

  /** The search from the initial marking may cost more, as it comes only after the others. */
  private static final int INITIAL_LIMIT = 20_000;

  PullBackRule() {
    super(
        "pull-back",
        "Pull-back agglomeration",
        Cost.SEARCH,
        /* condition= */ "The two ends of a move merge when each token that gets to its target could as well have got to its source.",
        /* wording= */ "Each token in {place} could as well have got to {other places}, and {transition} moves it from there at any time. So their tokens can be split between them in any way.",
        /* example= */ "pl p; pl q (1); pl s (1); tr t1 p -> q; tr t2 q s -> r; tr t3 r -> p s");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    SequenceSearch search = new SequenceSearch(net);
    for (Transition move : net.transitions()) {
      if (move.isMove()
          && !work.isSpent()
          && net.inFocus(move)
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

  /**
   * Whether the initial tokens of the target can be pulled back to the source. A sequence that does
   * so with a single token there can be repeated for each, so that short search comes first.
   */
  private static boolean tokensPullBack(Transition move, SequenceSearch search, Work work) {
    long tokens = move.target().tokens;
    return Rewrite.tokensFit(List.of(move.source(), move.target()))
        && ((tokens > 1 && pullsBack(move, 1, search, work))
            || (tokens < INITIAL_LIMIT && pullsBack(move, tokens, search, work)));
  }

  /** Searches from the initial marking with just so many tokens in the target. */
  private static boolean pullsBack(Transition move, long tokens, SequenceSearch search, Work work) {
    search.begin(true);
    search.add(move.target(), tokens - move.target().tokens, -move.target().tokens);
    search.add(move.source(), 0, tokens);
    return search.find(null, INITIAL_LIMIT, work) != null;
  }
}
