package kong.oracle.backward;

import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.model.relation.Truth;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.counting.PairGoals;
import kong.oracle.counting.SecondToken;
import kong.oracle.linear.Inequality;
import kong.oracle.linear.TokenLimits;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Decides the last open cells of a net that is not safe, or not bounded, with a {@link
 * CoverProver}. It takes the cells in random order. As 0s come in, it repeats the pair invariant,
 * which turns each of them into many.
 */
public final class BackwardEngine implements CoverProver.Proofs {
  public static final Engine ENGINE =
      Engine.single("backward", Gives.BOTH, BackwardEngine::work)
          .onlyIf(shared -> !shared.isSafe());

  /** The pair invariant waits for this many times its own time: less spreads the 0s sooner. */
  private static final int INVARIANT_PAUSE = 5;

  /** A row with this many open cells is tried whole, which costs a few solves and may save many. */
  private static final int WIDE = 4;

  /** Rows that refute nothing get this fraction of the work: more finds the good rows sooner. */
  private static final int ROW_SHARE = 8;

  /** The further work that rows get for each 0 that they prove. More tries more rows. */
  private static final long CELL_WORK = 1_000_000;

  private final SharedRelation shared;
  private final TaskContext context;
  private long zeros;
  private long rowCredit;
  private long zerosAtInvariant;
  private long nextInvariant;

  private BackwardEngine(SharedRelation shared, TaskContext context) {
    this.shared = shared;
    this.context = context;
  }

  private static void work(SharedRelation shared, TaskContext context) {
    if (SecondToken.await(shared, context) && Provers.awaitStart(shared, context)) {
      int places = shared.net().placeCount();
      long bytes = CoverProver.bytes(places) + BitMatrix.bytes(places);
      shared.heap().with(bytes, new BackwardEngine(shared, context)::decideCells);
    }
  }

  private void decideCells() {
    SplittableRandom random = new SplittableRandom(shared.options().seed());
    Incidence incidence = shared.instanceOf(Incidence.class, unused -> Incidence.of(shared.net()));
    PairGoals goals = new PairGoals(shared, random);
    CoverProver prover =
        new CoverProver(incidence, shared.relation(), goals, this, random, context::proceed);
    GiveUpPolicy policy = Provers.policy(shared, context);
    for (boolean more = true; more; ) {
      Arcs cell = goals.draw(random);
      if (cell.isEmpty()) {
        return;
      }
      long before = zeros + goals.finds();
      long start = prover.work();
      Truth truth = prover.attempt(cell);
      record(cell, truth);
      rowCredit += (prover.work() - start) / ROW_SHARE;
      if (rowCredit > 0) {
        refuteRow(prover, cell.node(random.nextInt(cell.size())));
      }
      if (zeros > zerosAtInvariant && context.nanos() >= nextInvariant) {
        repeatInvariant(prover);
      }
      more = policy.continuesAfter(truth != Truth.UNKNOWN || zeros + goals.finds() > before);
    }
  }

  /** Asks the state equation to refute all open cells of a row at once. */
  private void refuteRow(CoverProver prover, int p) {
    long[] open = Bits.empty(shared.net().placeCount());
    shared.openRow(p, open);
    Bits.clear(open, p);
    if (Bits.count(open) >= WIDE) {
      long start = prover.work();
      long before = zeros;
      prover.excludeFrom(p, open);
      for (int q : Bits.toArray(open)) {
        refuted(Arcs.of(p, q));
      }
      rowCredit += (zeros - before) * CELL_WORK - (prover.work() - start);
    }
  }

  private void record(Arcs cell, Truth truth) {
    if (truth == Truth.NO) {
      refuted(cell);
    } else if (truth == Truth.YES && cell.isOrdinary()) {
      int p = cell.node(0);
      int q = cell.node(cell.size() - 1);
      shared.addSure(p, q);
      shared.addSure(p, p);
      shared.addSure(q, q);
    } else if (truth == Truth.YES) {
      shared.addTwice(cell.node(0));
    }
  }

  private void repeatInvariant(CoverProver prover) {
    long start = context.nanos();
    PairInvariant invariant = new PairInvariant(shared.net(), shared.relation());
    if (invariant.close(work -> context.proceed())) {
      shared.restrict(invariant.pairs(), invariant.twice());
      prover.refresh();
    }
    zerosAtInvariant = zeros;
    nextInvariant = context.nanos() + INVARIANT_PAUSE * (context.nanos() - start);
  }

  @Override
  public void refuted(Arcs demand) {
    if (demand.isOrdinary() && demand.size() <= 2) {
      int q = demand.node(demand.size() - 1);
      zeros += Bits.get(shared.possible(demand.node(0)), q) ? 1 : 0;
      shared.exclude(demand.node(0), q);
    } else if (demand.size() == 1 && demand.weight(0) == 2) {
      shared.excludeTwice(demand.node(0));
      zeros++;
    }
  }

  @Override
  public void holds(Inequality inequality, TokenLimits limits) {
    SparseVector weights = inequality.weights();
    for (int i = 0; i < weights.size() && context.proceed(); i++) {
      int p = weights.index(i);
      if (Bits.get(shared.twicePossible(), p) && limits.most(p) < 2) {
        refuted(Arcs.of(p, p));
      }
      for (int j = 0; inequality.isTightAt(i) && j < weights.size(); j++) {
        int q = weights.index(j);
        if (weights.value(j) > 0 && shared.isOpen(p, q)) {
          Arcs cell = p == q ? Arcs.of(p) : Arcs.of(p, q);
          if (inequality.refutes(cell, limits)) {
            refuted(cell);
          }
        }
      }
    }
  }
}
