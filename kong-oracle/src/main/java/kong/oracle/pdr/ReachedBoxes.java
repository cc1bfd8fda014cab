package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.pdr.Moves.Move;

/**
 * Boxes of reachable states, found by {@link BoxRun}s. Each reports its pairs to the shared
 * relation, and refutes the lemmas that it meets.
 */
final class ReachedBoxes {
  /** An exploring run records one box in so many, since neighbours differ little. */
  private static final int STRIDE = 6;

  private static final int BOXES_PER_RUN = 50;

  /** The steps without a refutation after which a run from a refuted lemma ends. */
  private static final int IDLE_STEPS = 20;

  private final SharedRelation shared;
  private final Domains domains;
  private final Lemmas lemmas;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final BoxRun run;
  private final BoxIndex index;
  private final List<long[]> boxes = new ArrayList<>();

  /** Starts with the initial state. */
  ReachedBoxes(
      SharedRelation shared,
      Moves moves,
      Lemmas lemmas,
      SplittableRandom random,
      BooleanSupplier proceed) {
    this.proceed = proceed;
    this.shared = shared;
    domains = moves.domains();
    this.lemmas = lemmas;
    this.random = random;
    run = new BoxRun(moves, random);
    index = new BoxIndex(domains);
    run.load(domains.initial());
    record();
  }

  int size() {
    return boxes.size();
  }

  Selection select(long[] box) {
    return new Selection(domains, index, box);
  }

  /** Records about so many boxes of random runs, each of which starts from an earlier box. */
  void explore(int count) {
    for (int i = 0; i < count && proceed.getAsBoolean(); i++) {
      if (i % BOXES_PER_RUN == 0) {
        run.load(boxes.get(random.nextInt(boxes.size())));
      }
      int steps = 0;
      while (steps < STRIDE && run.step()) {
        steps++;
      }
      if (steps > 0) {
        lemmas.refute(run.box());
        record();
      }
    }
  }

  /**
   * Fires a move from the newest of some boxes, which must enable it. The run then goes on for as
   * long as it keeps refuting lemmas, since the states near a surprising one tend to be surprising
   * too.
   */
  void extend(long[] enabling, Move move) {
    run.load(boxes.get(Bits.nth(enabling, Bits.count(enabling) - 1)));
    run.fire(move);
    lemmas.refute(run.box());
    record();
    for (int idle = 1; idle <= IDLE_STEPS && proceed.getAsBoolean() && run.step(); idle++) {
      if (lemmas.refute(run.box())) {
        record();
        idle = 0;
      }
    }
  }

  private void record() {
    long[] box = run.box().clone();
    index.add(box);
    boxes.add(box);
    long[] earlier = Bits.empty(shared.net().placeCount());
    for (int v = 0; v < domains.variables(); v++) {
      int[] places = domains.places(box, v);
      for (int p : places) {
        shared.addSure(p, p);
        shared.addSure(p, earlier);
      }
      for (int p : places) {
        Bits.set(earlier, p);
      }
    }
  }
}
