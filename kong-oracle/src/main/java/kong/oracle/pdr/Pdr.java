package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.pdr.Lemma.Obligation;
import kong.oracle.pdr.Lemma.Status;
import kong.oracle.pdr.Moves.Move;
import org.jspecify.annotations.Nullable;

/**
 * Property-directed reachability (Bradley, 2011) for one cell after another, with the lemmas of all
 * of them in one store.
 *
 * <p>The goal is the lemma that two places are never marked together. To check a lemma is to rule
 * out, for each move that enters its box, the states from which it does. If the other lemmas are
 * not enough for that, a new one is guessed, and is checked in its turn. If one of those states has
 * been reached, the move is fired: that refutes the lemma, and may refute the ones that rested on
 * it, back to the goal.
 *
 * <p>When all lemmas that the goal needs pass their check, they hold by induction: none has the
 * initial state, and no move leads from outside all their boxes into one.
 *
 * <p>IC3 keeps a frame of lemmas for each depth. Here a guess need only miss the {@link
 * ReachedBoxes}, so there is one frame, however deep the markings lie.
 */
final class Pdr {
  /** The memory for the reached boxes and the lemmas. */
  static final long MOST_BYTES = 64 << 20;

  /** The bytes of a lemma beside its box, roughly. */
  private static final int BYTES_PER_LEMMA = 500;

  private static final Lemma[] NO_LEMMAS = {};

  private final SharedRelation shared;
  private final Domains domains;
  private final Moves moves;
  private final KnownInvariants known;
  private final BooleanSupplier proceed;
  private final Lemmas lemmas;
  private final ReachedBoxes reached;
  private long round;
  private long checks;

  Pdr(
      SharedRelation shared,
      Moves moves,
      KnownInvariants known,
      SplittableRandom random,
      BooleanSupplier proceed) {
    this.shared = shared;
    this.moves = moves;
    this.known = known;
    this.proceed = proceed;
    domains = moves.domains();
    lemmas = new Lemmas(domains);
    reached = new ReachedBoxes(shared, moves, lemmas, random, proceed);
  }

  /** Reaches about so many boxes more, which prevents false guesses. */
  void explore(int boxes) {
    reached.explore(boxes);
  }

  /** Whether its memory is used up, so that it can decide no more. */
  boolean isFull() {
    long perBox = 3L * Long.BYTES * domains.all().length;
    return perBox * reached.size() + (perBox + BYTES_PER_LEMMA) * lemmas.peak() > MOST_BYTES;
  }

  /** Closes the cell of two places either way, unless that takes more than so many checks. */
  void decide(int p, int q, long mostChecks) {
    int a = domains.valueOf(p);
    int b = domains.valueOf(q);
    if (a < 0 || b < 0 || (a != b && domains.variableOf(a) == domains.variableOf(b))) {
      shared.exclude(p, q);
      return;
    }
    long[] box = domains.with(domains.all(), a, b);
    if (!Bits.isEmpty(reached.select(box).with())) {
      shared.addSure(p, q);
      return;
    }
    known.refresh(proceed);
    Lemma goal = lemmas.assume(box);
    long deadline = checks + mostChecks;
    BooleanSupplier goOn =
        () -> checks < deadline && !isFull() && shared.isOpen(p, q) && proceed.getAsBoolean();
    while (goal.status == Status.ASSUMED) {
      long dropped = lemmas.dropped();
      List<Lemma> needed = checkAll(goal, goOn);
      if (needed == null) {
        lemmas.drop(goal);
      } else if (lemmas.dropped() == dropped) {
        needed.forEach(this::conclude);
      }
    }
  }

  /**
   * One round: checks the goal and all that it rests on, depth first. Answers with those lemmas, or
   * null if told to stop. They are proved only if the round dropped none.
   */
  private @Nullable List<Lemma> checkAll(Lemma goal, BooleanSupplier goOn) {
    goal.round = ++round;
    List<Lemma> needed = new ArrayList<>(List.of(goal));
    List<Lemma> path = new ArrayList<>(needed);
    while (!path.isEmpty()) {
      if (!goOn.getAsBoolean()) {
        return null;
      }
      Lemma lemma = path.get(path.size() - 1);
      if (!check(lemma)) {
        int depth = 0;
        while (depth < path.size() && path.get(depth).status != Status.DROPPED) {
          depth++;
        }
        path.subList(depth, path.size()).clear();
        continue;
      }
      Lemma next = lastUnvisitedSupport(lemma);
      if (next == null) {
        path.remove(path.size() - 1);
      } else {
        next.round = round;
        needed.add(next);
        path.add(next);
      }
    }
    return needed;
  }

  private @Nullable Lemma lastUnvisitedSupport(Lemma lemma) {
    Lemma last = null;
    for (Obligation obligation : lemma.obligations) {
      for (Lemma support : obligation.supports()) {
        if (support.status == Status.ASSUMED && support.round != round) {
          last = support;
        }
      }
    }
    return last;
  }

  /** Meets all obligations of a lemma, or answers false if it is refuted or told to stop. */
  private boolean check(Lemma lemma) {
    List<Obligation> unmet = lemma.unmet();
    if (lemma.checked && unmet.isEmpty()) {
      return true;
    }
    checks++;
    long[] part = known.narrow(lemma.box);
    if (!lemma.checked) {
      lemma.checked = true;
      for (Move move : moves.entering(lemma.box, part)) {
        unmet.add(new Obligation(move));
      }
      lemma.obligations = unmet;
    }
    Selection meeting = reached.select(lemma.box);
    for (Obligation obligation : unmet) {
      long[] enabling = meeting.with(obligation.move.before);
      if (!Bits.isEmpty(enabling)) {
        reached.extend(enabling, obligation.move);
        return false;
      }
    }
    Selection near = lemmas.select(part);
    List<Lemma> guesses = new ArrayList<>();
    for (Obligation obligation : unmet) {
      if (isFull() || !proceed.getAsBoolean()) {
        return false;
      }
      Lemma[] supports = supports(part, obligation.move, near, guesses);
      if (supports == null) {
        long[] before = domains.with(lemma.box, obligation.move.before);
        Lemma guess = lemmas.assume(Generalisation.of(before, moves, known, reached));
        guesses.add(guess);
        supports = new Lemma[] {guess};
      }
      obligation.restOn(supports);
    }
    return true;
  }

  /** Lemmas that rule out the states from which a move leads into a box; null if none are found. */
  private Lemma @Nullable [] supports(long[] box, Move move, Selection near, List<Lemma> guesses) {
    long[] before = known.before(box, move);
    if (before == null) {
      return NO_LEMMAS;
    }
    Lemma[] candidates = lemmas.list(guesses, near.with(move.before));
    Lemma[] supports = UnitPropagation.refute(domains, before, candidates);
    return supports == null && known.isTooHeavy(before) ? NO_LEMMAS : supports;
  }

  /** Records a proved lemma. One that constrains one or two variables gives 0s. */
  private void conclude(Lemma lemma) {
    lemma.status = Status.PROVED;
    lemma.obligations = List.of();
    if (lemma.variables.length == 1) {
      for (int p : domains.places(lemma.box, lemma.variables[0])) {
        shared.exclude(p, p);
      }
    } else if (lemma.variables.length == 2) {
      int[] others = domains.places(lemma.box, lemma.variables[1]);
      for (int p : domains.places(lemma.box, lemma.variables[0])) {
        for (int q : others) {
          shared.exclude(p, q);
        }
      }
    }
  }
}
