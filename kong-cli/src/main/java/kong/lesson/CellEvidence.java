package kong.lesson;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.Finding;
import kong.oracle.search.Search;
import kong.oracle.search.Target;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Reason;
import kong.questions.Why;

/** Finds witnesses and proofs for the cells of a matrix, until the budget is spent. */
final class CellEvidence {
  /** Up to this many places each cell has a search of its own: a shortest witness, or a proof. */
  private static final int FEW_PLACES = 24;

  // Higher limits give more cells their evidence, and make the page slower to write and larger.
  private static final int PROBED_MARKINGS = 500;
  private static final int MOST_FIRINGS = 400_000;
  private static final Duration TIME_PER_SEARCH = Duration.ofSeconds(1);

  private CellEvidence() {}

  /** For each 0 of a small net, by "row,column", the reason that {@code kong why} would give. */
  static Map<String, String> proofs(Net net, ConcurrencyRelation relation, Budget budget) {
    Map<String, String> proofs = new TreeMap<>();
    if (net.placeCount() <= FEW_PLACES) {
      ReducedNet plain = ReducedNet.of(net, PipelineOptions.standard().withReduce(false), budget);
      for (int p = 0; p < net.placeCount(); p++) {
        for (int q = 0; q <= p && !budget.isSpent(); q++) {
          if (relation.get(p, q) == Truth.NO) {
            Budget share = budget.atMost(TIME_PER_SEARCH);
            Reason reason = Why.of(plain, q, p, OracleOptions.standard(), share).reason();
            if (reason != null) {
              proofs.put(p + "," + q, reason.text());
            }
          }
        }
      }
    }
    return proofs;
  }

  /**
   * Firing sequences that together pass through a marking for each 1. The page cuts a cell's
   * witness out of them, which takes far less room than a witness for each cell.
   */
  static List<int[]> runs(Net net, ConcurrencyRelation relation, Budget budget) {
    BitMatrix shown = BitMatrix.empty(net.placeCount());
    shown.setPairs(net.initial().support());
    List<int[]> runs = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    int firings = 0;
    for (int p = net.placeCount() - 1; p >= 0; p--) {
      for (int q = p; q >= 0 && firings < MOST_FIRINGS && !budget.isSpent(); q--) {
        if (relation.sure().get(p, q)
            && (net.placeCount() <= FEW_PLACES || !(shown.get(p, q) || shown.get(q, p)))) {
          int[] run = witness(net, p, q, budget.atMost(TIME_PER_SEARCH)).orElse(null);
          if (run != null && seen.add(Arrays.toString(run))) {
            addPairs(net, run, shown);
            runs.add(run);
            firings += run.length;
          }
        }
      }
    }
    return runs;
  }

  /** In a larger net, a directed probe finds most cells far sooner than a shortest sequence. */
  private static Optional<int[]> witness(Net net, int p, int q, Budget budget) {
    if (net.placeCount() > FEW_PLACES
        && new Search(net, Target.marked(net, p, q)).probe(PROBED_MARKINGS, 0, budget)
            instanceof Finding.Found found) {
      return Optional.of(found.sequence());
    }
    return Search.witness(net, p, q, budget);
  }

  /** Adds each marking on the way to the rows of the places that have just been marked. */
  private static void addPairs(Net net, int[] run, BitMatrix shown) {
    Marking marking = net.initial();

    for (int t : run) {
      marking = marking.fire(net, t);
      long[] marked = marking.support();
      for (int p : net.post(t).nodes()) {
        Bits.or(shown.row(p), marked);
      }
    }
  }
}
