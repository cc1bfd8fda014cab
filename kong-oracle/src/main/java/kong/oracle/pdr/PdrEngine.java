package kong.oracle.pdr;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.order.SharedVariables;
import kong.oracle.mdd.order.Variables;
import kong.oracle.proofs.Attempts;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Decides the last open cells of a safe net, either way, by {@link Pdr}. It suits protocols: nets
 * whose processes test shared variables, and so have rare markings and long proofs.
 */
public final class PdrEngine {
  /** The checks of the shortest attempt. A failure loses little, since its lemmas are kept. */
  private static final long UNIT = 2000;

  /** The boxes reached before any guess. More prevent false guesses, and delay the first proof. */
  private static final int FIRST_BOXES = 1000;

  /** On more places, boxes are so long that a single check takes too much time. */
  private static final int MOST_PLACES = 5000;

  /**
   * A long proof closes no cell until it ends, so the weight is scaled by at least this, times the
   * square of the share of the moves that read. More finishes protocols sooner, and delays other
   * nets with many read arcs.
   */
  private static final double PROTOCOL_FACTOR = 16;

  public static final Engine ENGINE =
      Engine.single("pdr", Gives.BOTH, PdrEngine::work)
          .onlyIf(shared -> shared.net().placeCount() <= MOST_PLACES);

  private PdrEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    Variables variables =
        Provers.awaitStart(shared, context) ? SharedVariables.variables(shared, context) : null;
    if (variables != null && !hasCounter(variables.groups())) {
      Moves moves = new Moves(variables);
      long bytes = Pdr.MOST_BYTES + KnownInvariants.bytes(shared, moves.domains());
      shared.heap().with(bytes, () -> search(shared, moves, context));
    }
  }

  private static boolean hasCounter(Encoding encoding) {
    return IntStream.range(0, encoding.levels()).anyMatch(encoding::isCounter);
  }

  private static void search(SharedRelation shared, Moves moves, TaskContext context) {
    GiveUpPolicy policy = Provers.policy(shared, context);
    policy.keepAtLeast(PROTOCOL_FACTOR * Math.pow(moves.readingShare(), 2));
    KnownInvariants known = new KnownInvariants(shared, moves, context::proceed);
    SplittableRandom random = new SplittableRandom(shared.options().seed());
    Attempts attempts = new Attempts(UNIT);
    while (context.proceed()) {
      Pdr pdr = new Pdr(shared, moves, known, random.split(), context::proceed);
      pdr.explore(FIRST_BOXES);
      do {
        int[] cell = draw(shared, random);
        if (cell.length == 0) {
          return;
        }
        pdr.decide(cell[0], cell[1], attempts.effort());
        boolean closed = !shared.isOpen(cell[0], cell[1]);
        attempts.record(closed);
        if (!policy.continuesAfter(closed)) {
          return;
        }
      } while (!pdr.isFull());
    }
  }

  /** The places of a random open cell; none if no cell is open. */
  private static int[] draw(SharedRelation shared, SplittableRandom random) {
    int places = shared.net().placeCount();
    long[] row = Bits.empty(places);
    int first = random.nextInt(Math.max(1, places));
    for (int i = 0; i < places; i++) {
      int p = (first + i) % places;
      if (shared.openRow(p, row)) {
        return new int[] {p, Bits.nth(row, random.nextInt(Bits.count(row)))};
      }
    }
    return new int[0];
  }
}
