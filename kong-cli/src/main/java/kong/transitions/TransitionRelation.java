package kong.transitions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.oracle.Contribution;
import kong.oracle.Oracle;
import kong.oracle.pairs.PairsEngine;
import kong.pipeline.Analysis;
import kong.pipeline.Phase;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;
import kong.pipeline.TooLargeException;
import kong.questions.Coverable;
import kong.questions.ObserverPlaces;
import org.eclipse.collections.api.tuple.primitive.IntIntPair;
import org.eclipse.collections.impl.tuple.primitive.PrimitiveTuples;

/**
 * Decides which transitions are concurrent: some reachable marking holds the inputs of both at
 * once, so a place that they share needs tokens for each.
 *
 * <p>Each stage works on the cells that those before it left open: the pair invariant and runs,
 * which settle most small nets without a reduction or a thread; the matrix of the places; that of
 * {@link ObserverPlaces}; and a question of coverability for each cell.
 */
public final class TransitionRelation {
  /** Up to so many places, the pair invariant costs less than reducing the net. */
  private static final int SMALL = 1_000;

  /** The runs end after so many turns without a new cell. More leave the later stages less. */
  private static final int IDLE_TURNS = 4;

  /** More questions at once share more work, and each gets less time. */
  private static final int MOST_DEMANDS = 2_000;

  private final Net net;
  private final PipelineOptions options;
  private final Budget budget;
  private final Arcs[] inputs;
  private final TransitionCells cells;
  private final CausalRuns runs;
  private final Verdicts twice;
  private final List<Contribution> contributions = new ArrayList<>();
  private final Map<Phase, Duration> times = new EnumMap<>(Phase.class);

  private TransitionRelation(Net net, PipelineOptions options, Budget budget) {
    this.net = net;
    this.options = options;
    this.budget = options.oracleTime() == null ? budget : budget.atMost(options.oracleTime());
    inputs = new Arcs[net.transitionCount()];
    Arrays.setAll(inputs, net::pre);
    cells = new TransitionCells(net);
    runs = new CausalRuns(net, cells, options.oracle().seed());
    twice = Verdicts.unknown(net.placeCount());
  }

  /**
   * The relation, which is sound however the run ends.
   *
   * @throws TooLargeException if its two matrices cannot fit in the heap
   */
  public static Analysis<ConcurrencyRelation> of(Net net, PipelineOptions options, Budget budget) {
    if (2 * BitMatrix.bytes(net.transitionCount()) > Runtime.getRuntime().maxMemory()) {
      throw TooLargeException.exhausted();
    }
    return new TransitionRelation(net, options, budget).solve();
  }

  /**
   * The tokens that a marking holds if the transitions are concurrent, or for t = u if t is
   * enabled. It is empty if a place would need more tokens than Kong can count.
   */
  public static Optional<Arcs> demand(Net net, int t, int u) {
    Arcs first = net.pre(t);
    Arcs second = t == u ? Arcs.NONE : net.pre(u);
    int[] places =
        IntStream.concat(IntStream.of(first.nodes()), IntStream.of(second.nodes())).toArray();
    long[] weights = new long[places.length];
    Arrays.setAll(
        weights, i -> i < first.size() ? first.weight(i) : second.weight(i - first.size()));
    try {
      return Optional.of(Arcs.of(places, weights));
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  private Analysis<ConcurrencyRelation> solve() {
    long start = System.nanoTime();
    if (net.placeCount() <= SMALL && options.oracle().selects(PairsEngine.ENGINE.name())) {
      refuteByPairs();
    }
    play(budget.share(0.25).atMost(Round.FIRST.turn()));
    boolean settled = cells.open() == 0 && !options.strict() && options.given() == null;
    ReducedNet reduced =
        settled ? ReducedNet.of(net, options.withReduce(false), budget) : solveByReducing();
    ConcurrencyRelation relation =
        reduced
            .ask(() -> Optional.of(cells.finish()), Optional.<ConcurrencyRelation>empty())
            .orElseThrow(TooLargeException::exhausted);
    Duration others = times.values().stream().reduce(Duration.ZERO, Duration::plus);
    times.merge(
        Phase.ORACLE, Duration.ofNanos(System.nanoTime() - start).minus(others), Duration::plus);
    Analysis.Ending ending = budget.isSpent() ? Analysis.Ending.BUDGET : Analysis.Ending.STALLED;
    return new Analysis<>(
        relation, relation, reduced, twice, relation.open(), ending, contributions, times);
  }

  private void refuteByPairs() {
    PairInvariant invariant = new PairInvariant(net, false);
    if (invariant.close(work -> work < 64 || !budget.isSpent())) {
      Bits.and(twice.possible(), invariant.twice());
      BitMatrix noPairs = BitMatrix.empty(net.placeCount());
      cells.read(inputs, new ConcurrencyRelation(noPairs, invariant.pairs(), twice), budget);
    }
  }

  /** Plays runs in ever longer turns, for as long as they decide cells. */
  private void play(Budget time) {
    long steps = 2L * inputs.length;
    long open = Long.MAX_VALUE;
    int idle = 0;
    do {
      runs.play(steps, time);
      cells.close(time);
      long left = cells.open();
      idle = left < open ? 0 : idle + 1;
      open = left;
      steps += steps / 2;
    } while (open > 0 && idle < IDLE_TURNS && !time.isSpent());
  }

  private ReducedNet solveByReducing() {
    Analysis<ConcurrencyRelation> places = Pipeline.concurrent(net, options, budget.share(0.5));
    contributions.addAll(places.contributions());
    times.putAll(places.times());
    twice.merge(places.twice());
    cells.read(inputs, places.answer(), budget);
    close();
    if (cells.open() > MOST_DEMANDS) {
      play(budget.share(1.0 / 3).atMost(Round.FIRST.next().next().turn()));
    }
    if (cells.open() > MOST_DEMANDS && !budget.isSpent()) {
      observe();
    }
    askEach(places.reduced());
    return places.reduced();
  }

  /** Lets one place stand for the inputs of each transition that has open cells. */
  private void observe() {
    Map<Arcs, Integer> observers = new LinkedHashMap<>();
    Arcs[] standIns = inputs.clone();
    for (int t = 0; t < inputs.length; t++) {
      if (!inputs[t].isEmpty()
          && !TransitionCells.isOneToken(inputs[t])
          && !Bits.isEmpty(cells.openWith(t))) {
        observers.putIfAbsent(inputs[t], net.placeCount() + observers.size());
        standIns[t] = Arcs.of(observers.getOrDefault(inputs[t], -1));
      }
    }
    Net observed = ObserverPlaces.added(net, List.copyOf(observers.keySet()));
    if (!observers.isEmpty() && Oracle.hasRoomForMatrices(observed)) {
      PipelineOptions unseen =
          PipelineOptions.standard().withReduce(options.reduce()).withOracle(options.oracle());
      cells.read(
          standIns, Pipeline.concurrent(observed, unseen, budget.share(0.5)).answer(), budget);
      close();
    }
  }

  /** Asks for each open cell whether its tokens can be covered, some rows at a time. */
  private void askEach(ReducedNet reduced) {
    for (int t = 0; t < inputs.length && !budget.isSpent(); ) {
      Map<Arcs, List<IntIntPair>> asked = new LinkedHashMap<>();
      for (; t < inputs.length && asked.size() < MOST_DEMANDS && !budget.isSpent(); t++) {
        long[] open = cells.openWith(t);
        for (int u = Bits.next(open, 0); u >= 0 && u <= t; u = Bits.next(open, u + 1)) {
          IntIntPair cell = PrimitiveTuples.pair(t, u);
          demand(net, t, u)
              .ifPresent(tokens -> asked.computeIfAbsent(tokens, k -> new ArrayList<>()).add(cell));
        }
      }
      if (!asked.isEmpty()) {
        Verdicts covered =
            Coverable.among(reduced, List.copyOf(asked.keySet()), options.oracle(), budget);
        int number = 0;
        for (List<IntIntPair> alike : asked.values()) {
          for (IntIntPair cell : alike) {
            cells.set(cell.getOne(), cell.getTwo(), covered.get(number));
          }
          number++;
        }
        close();
      }
    }
  }

  /** Passing 1s on is slow where many transitions share places, so it gets only a short turn. */
  private void close() {
    cells.close(budget.share(0.25).atMost(Round.FIRST.turn()));
  }
}
