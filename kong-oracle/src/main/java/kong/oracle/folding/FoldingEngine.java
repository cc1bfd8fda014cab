package kong.oracle.folding;

import java.util.Arrays;
import java.util.List;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.Abstraction;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.induction.InductionEngine;
import kong.oracle.linear.LinearEngine;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.pdr.PdrEngine;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.TaskContext;
import kong.oracle.symmetry.Folding;

/**
 * Proves 0s on the {@link Folding} of a net of identical processes, with the other provers. An
 * argument by counting, such as that n processes never hold n + 1 tickets, is short there. In the
 * net itself it has a case for each way to name the processes.
 */
public final class FoldingEngine {
  public static final Engine ENGINE = Engine.single("folding", Gives.ZEROS, FoldingEngine::work);

  /** The net must have this many times the places of its folding. Less also tries mirror images. */
  private static final int LEAST_GAIN = 3;

  /** The time between two exchanges of cells with the folded net, beside what one takes. */
  private static final long EXCHANGE_GAP_NANOS = 20_000_000;

  private static final List<Engine> PROVERS =
      List.of(PairsEngine.ENGINE, InductionEngine.ENGINE, LinearEngine.ENGINE);

  /**
   * Their weight. More ends a proof by counting sooner, and delays the engines on the net itself.
   */
  private static final double PROVER_WEIGHT = 8;

  /**
   * Where a net folds, {@code pdr} keeps this share of its weight: it has all those cases to do.
   */
  private static final double PDR_FACTOR = 0.05;

  private FoldingEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    if (!Provers.awaitStart(shared, context)) {
      return;
    }
    int[] classes = Folding.classes(shared.net(), context::proceed);
    if (LEAST_GAIN * (Arrays.stream(classes).max().orElse(0) + 1L) > classes.length) {
      return;
    }
    context.weighEngine(PdrEngine.ENGINE.name(), PDR_FACTOR);
    Folding folding;
    try {
      folding = new Folding(shared.net(), classes);
    } catch (ArithmeticException tooManyTokens) {
      return;
    }
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(folding.net().placeCount());
    Question question = new Question(true, folding.merged());
    try (Abstraction folded =
        new Abstraction(folding.net(), relation, question, shared.options())) {
      folding.foldOnes(shared, folded.shared());
      for (Engine prover : PROVERS) {
        folded.spawn(prover.tasks().apply(folded.shared()), ENGINE.name(), PROVER_WEIGHT, context);
      }
      exchange(shared, folding, folded, context);
    }
  }

  /** Passes 1s to the folded net and 0s back, until its provers have nothing more to do. */
  private static void exchange(
      SharedRelation shared, Folding folding, Abstraction folded, TaskContext context) {
    long zeros = -1;
    for (boolean goOn = true; goOn; ) {
      long start = context.nanos();
      boolean busy = folded.isBusy();
      folding.foldOnes(shared, folded.shared());
      long open = folded.shared().settle();
      if (open == 0 || zeros != folded.shared().zeroWrites()) {
        zeros = folded.shared().zeroWrites();
        folding.unfoldZeros(folded.shared().relation(), shared);
      }
      goOn =
          open > 0
              && (busy
                  ? context.restFor(EXCHANGE_GAP_NANOS + 10 * (context.nanos() - start))
                  : context.awaitChange());
    }
  }
}
