package kong.oracle.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.BreadthFirstSearch;
import kong.model.behaviour.Incidence;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Looks for a firing sequence to a target, in any net.
 *
 * <p>A small net is searched breadth first, which gives a shortest sequence or a proof that there
 * is none. Beyond that, directed searches race it; for an exact marking they also run backward from
 * the target, and {@link BidirectionalAnnealing} works from both ends. Every sequence is replayed
 * before it is returned.
 */
public final class Search {
  /**
   * The firings times places of a brief exploration, which takes some milliseconds. More gives more
   * nets a shortest witness, but delays the directed searches.
   */
  private static final long BRIEF_WORK = 1_000_000;

  private final Net net;
  private final Target target;
  private final Incidence incidence;
  private volatile Finding finding = new Finding.Unknown();

  /** Prepares a search, in time linear in the net. */
  public Search(Net net, Target target) {
    this.net = net;
    this.target = target;
    incidence = RelevantTransitions.of(net, target);
    int blocked = RelevantTransitions.blocked(incidence, target);
    if (target.accepts(net.initial().toArray())) {
      finding = new Finding.Found(new int[0]);
    } else if (blocked >= 0) {
      finding = new Finding.Blocked(blocked);
    }
  }

  /** Searches until there is an answer or the budget is spent. */
  public static Finding find(Net net, Target target, OracleOptions options, Budget budget) {
    Search search = new Search(net, target);
    if (!budget.isSpent()) {
      search.exploreBriefly();
    }
    return search.race(options, budget);
  }

  /** Runs the {@link #tasks} until one has an answer or the budget is spent. */
  public Finding race(OracleOptions options, Budget budget) {
    if (isOpen() && !budget.isSpent()) {
      List<Task> tasks = tasks(options.seed(), MemoryQuota.available());
      Scheduler.run(tasks, options.threads(), budget, () -> isOpen() ? 1 : 0);
    }
    return finding;
  }

  /** A firing sequence that marks p and q together, or p alone if they are the same. */
  public static Optional<int[]> witness(Net net, int p, int q, Budget budget) {
    return find(net, Target.marked(net, p, q), OracleOptions.standard(), budget)
            instanceof Finding.Found found
        ? Optional.of(found.sequence())
        : Optional.empty();
  }

  /**
   * Whether some marking strictly covers one on the way to it. Given time and memory, that is found
   * in every unbounded net (Karp and Miller, 1969); false proves nothing.
   */
  public static boolean showsUnbounded(Net net, MemoryQuota quota, BooleanSupplier proceed) {
    BreadthFirstSearch search = new BreadthFirstSearch(net);
    return explore(search, search::latestCoversAncestor, quota, proceed) instanceof Finding.Found;
  }

  /** What is known so far. */
  public Finding finding() {
    return finding;
  }

  private boolean isOpen() {
    return finding instanceof Finding.Unknown;
  }

  /**
   * Explores breadth first on the calling thread, briefly and repeatably. It settles small nets.
   */
  public Finding exploreBriefly() {
    long[] left = {BRIEF_WORK / (net.placeCount() + 40)};
    attempt(() -> breadthFirst(MemoryQuota.available(), () -> left[0]-- > 0));
    return finding;
  }

  /** Runs a directed search on the calling thread, which evaluates at most this many markings. */
  public Finding probe(int markings, long seed, Budget budget) {
    int[] left = {markings};
    BooleanSupplier proceed = () -> left[0]-- > 0 && !budget.isSpent();
    attempt(() -> found(forward(seed, proceed).allAtOnce()));
    return finding;
  }

  /**
   * The tasks of the race, for a caller that adds its own. They end once one has an answer. Each
   * number is a task's share of the time: what one method gains, the nets that need another lose.
   */
  public List<Task> tasks(long seed, MemoryQuota quota) {
    List<Task> tasks = new ArrayList<>();
    tasks.add(task(1, go -> found(forward(seed, go).allAtOnce())));
    tasks.add(task(0.5, go -> found(forward(seed + 1, go).oneByOne())));
    tasks.add(task(0.5, go -> found(forward(seed, go).withBacktracking())));
    if (target.exact()) {
      tasks.add(task(1.5, go -> found(annealer(seed).run(go))));
      tasks.add(task(0.5, go -> found(backward(seed, go).withBacktracking().map(Search::reverse))));
      tasks.add(task(0.5, go -> found(backward(seed, go).oneByOne().map(Search::reverse))));
      tasks.add(task(0.5, go -> found(backward(seed + 1, go).allAtOnce().map(Search::reverse))));
    }
    tasks.add(task(0.2, go -> breadthFirst(quota, go)));
    return tasks;
  }

  private Task task(double weight, Function<BooleanSupplier, Finding> body) {
    return new Task(
        "search", weight, t -> attempt(() -> body.apply(() -> isOpen() && t.proceed())));
  }

  private void attempt(Supplier<Finding> method) {
    try {
      Finding result = isOpen() ? method.get() : finding;
      if (result instanceof Finding.Found found) {
        Sequences.confirm(net, found.sequence(), target);
      }
      if (isOpen() && !(result instanceof Finding.Unknown)) {
        finding = result;
      }
    } catch (ArithmeticException tooManyTokens) {
      // This method cannot tell, but another may.
    }
  }

  private Finding breadthFirst(MemoryQuota quota, BooleanSupplier proceed) {
    BreadthFirstSearch search = new BreadthFirstSearch(incidence);
    return explore(search, () -> target.accepts(search.latest()), quota, proceed);
  }

  /** Advances a search until its latest marking is wanted, as far as the memory allows. */
  private static Finding explore(
      BreadthFirstSearch search,
      BooleanSupplier wanted,
      MemoryQuota quota,
      BooleanSupplier proceed) {
    long reserved = 0;
    try {
      while (search.advance(proceed)) {
        if (wanted.getAsBoolean()) {
          return new Finding.Found(search.pathTo(search.size() - 1));
        }
        if (!quota.reserve(search.latestBytes())) {
          break;
        }
        reserved += search.latestBytes();
      }
      return search.isComplete() ? new Finding.Exhausted(search.size()) : new Finding.Unknown();
    } finally {
      quota.release(reserved);
    }
  }

  DirectedSearch forward(long seed, BooleanSupplier proceed) {
    return new DirectedSearch(incidence, net.initial(), target, seed, proceed);
  }

  DirectedSearch backward(long seed, BooleanSupplier proceed) {
    return new DirectedSearch(
        reversed(), target.tokens(), Target.exactly(net.initial()), seed, proceed);
  }

  BidirectionalAnnealing annealer(long seed) {
    return new BidirectionalAnnealing(
        new UndoableRun(incidence, net.initial()),
        new UndoableRun(reversed(), target.tokens()),
        seed);
  }

  private Incidence reversed() {
    return new Incidence(net, incidence.transitions(), true);
  }

  private static int[] reverse(int[] sequence) {
    return new IntArrayList(sequence).reverseThis().toArray();
  }

  private Finding found(Optional<int[]> sequence) {
    if (sequence.isEmpty()) {
      return new Finding.Unknown();
    }
    return new Finding.Found(
        target.exact() ? sequence.get() : Sequences.trim(net, sequence.get(), target.tokens()));
  }
}
