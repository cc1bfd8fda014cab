package kong.questions;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.TokenSum;
import kong.model.relation.Truth;
import kong.oracle.bound.Maximiser;
import kong.oracle.bound.ValueRange;
import kong.oracle.core.OracleOptions;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Bounds weighted sums of tokens, and decides constraints on them. The sums are carried to the
 * parts of the residual net, which take turns in growing {@link Round}s.
 */
public final class Maxima {
  /** The share of the time for verdicts on constraints. More leaves less for their sequences. */
  private static final double SHARE_OF_VERDICTS = 0.8;

  private final ReducedNet reduced;
  private final List<TokenSum> sums;
  private final OracleOptions options;
  private final boolean reducesAgain;
  private final Budget budget;
  private final ResidualSums residual;
  private final IntObjectHashMap<int[]> sequences = new IntObjectHashMap<>();
  private int firstOpen;

  private Maxima(
      ReducedNet reduced,
      List<TokenSum> sums,
      List<ValueRange> known,
      PipelineOptions options,
      Budget budget) {
    this.reduced = reduced;
    this.sums = sums;
    this.options = options.oracle();
    reducesAgain = options.reduce();
    this.budget = budget;
    residual = carry(known);
  }

  /** The answers, in the order of the sums. They are sound whenever the work stops. */
  public static List<Maximum> of(
      ReducedNet reduced, List<TokenSum> sums, PipelineOptions options, Budget budget) {
    Marking initial = reduced.net().initial();
    List<ValueRange> known =
        sums.stream().map(sum -> ValueRange.atLeast(TokenSum.value(sum.terms(), initial))).toList();
    Maxima maxima = new Maxima(reduced, sums, known, options, budget);
    // A violation that is found late still needs time for its sequence.
    boolean constrained = sums.stream().anyMatch(sum -> sum.limit() != null);
    reduced.ask(() -> maxima.solve(constrained ? budget.share(SHARE_OF_VERDICTS) : budget), false);
    reduced.ask(maxima::findSequences, false);
    return IntStream.range(0, sums.size()).mapToObj(maxima::answer).toList();
  }

  /** Narrows what is known of each sum, and seeks no sequence. */
  static List<ValueRange> ranges(
      ReducedNet reduced,
      List<TokenSum> sums,
      List<ValueRange> known,
      PipelineOptions options,
      Budget budget) {
    Maxima maxima = new Maxima(reduced, sums, known, options, budget);
    reduced.ask(() -> maxima.solve(budget), false);
    return IntStream.range(0, sums.size()).mapToObj(maxima.residual::range).toList();
  }

  private ResidualSums carry(List<ValueRange> known) {
    try {
      return new ResidualSums(reduced, sums, known, budget);
    } catch (ArithmeticException weightsTooLarge) {
      PipelineOptions asItIs = PipelineOptions.standard().withReduce(false).withOracle(options);
      return new ResidualSums(ReducedNet.of(reduced.net(), asItIs, budget), sums, known, budget);
    }
  }

  private Maximum answer(int number) {
    return new Maximum(sums.get(number), residual.range(number), sequences.get(number));
  }

  /** Returns whether every sum is decided. */
  private boolean solve(Budget time) {
    for (Maximiser solver : residual.openSolvers()) {
      if (!time.isSpent()) {
        solver.start(options, time);
        solver.checkDeclaration();
      }
    }
    List<Maximiser> open = residual.openSolvers();
    for (Round round = Round.FIRST; !open.isEmpty() && !time.isSpent(); round = round.next()) {
      Set<Maximiser> unfinished = new HashSet<>();
      for (int i = 0; i < open.size() && !time.isSpent() && !isComplete(); i++) {
        if (work(open.get(i), round, open.size() == 1, time.share(1.0 / (open.size() - i)))) {
          unfinished.add(open.get(i));
        }
        open.get(i).checkDeclaration();
      }
      open = residual.openSolvers().stream().filter(unfinished::contains).toList();
    }
    return isComplete();
  }

  /** Gives one part its turn, and returns whether another turn might help. */
  private boolean work(Maximiser solver, Round round, boolean alone, Budget time) {
    OracleOptions seeded = round.reseed(options, share -> {});
    if (round.number() == 0) {
      solver.race(false, this::isComplete, seeded, time.atMost(round.turn()));
      return true;
    }
    boolean cutShort = false;
    if (solver.looksSafe()) {
      Budget cells = time.share(0.5).atMost(round.turn());
      solver.consultOracle(this::isComplete, seeded, cells);
      cutShort = cells.isSpent();
    }
    // A part with no rival is not interrupted any more, since its state space would start again.
    Budget turn = alone && !cutShort && round.number() > 1 ? time : time.atMost(round.turn());
    if (!isComplete() && !(reducesAgain && Narrowing.solve(solver, reduced.net(), seeded, turn))) {
      solver.race(true, this::isComplete, seeded, turn);
    }
    return cutShort || turn.isSpent();
  }

  /** Reports the progress too, since the thread that asked calls this often. */
  private boolean isComplete() {
    while (firstOpen < sums.size() && !residual.isOpen(firstOpen)) {
      firstOpen++;
    }
    options.progress().accept(firstOpen / (double) Math.max(1, sums.size()));
    return firstOpen == sums.size();
  }

  /** Returns whether every violation has its sequence. */
  private boolean findSequences() {
    int[] violated =
        IntStream.range(0, sums.size()).filter(i -> answer(i).holds() == Truth.NO).toArray();
    for (int i = 0; i < violated.length; i++) {
      int number = violated[i];
      Violations.find(
              reduced.net(), sums.get(number), options, budget.share(1.0 / (violated.length - i)))
          .ifPresent(sequence -> sequences.put(number, sequence));
    }
    return sequences.size() == violated.length;
  }
}
