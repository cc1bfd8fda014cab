package kong.oracle.supports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import kong.model.Budget;
import kong.oracle.reachability.StateSpace;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The maximal supports of some markings, as a {@link SetDiagram}. The support of a marking is the
 * set of the places that it marks.
 */
public final class MaximalSupports {
  /** Makes a number for the sets of {@code without}, and those of {@code with} plus a place. */
  public interface NodeCopier {
    int copy(int without, int place, int with);
  }

  /** The recursion on so many places fits any thread's stack. More get a thread of their own. */
  private static final int SHALLOW = 200;

  private final SetDiagram diagram;
  private final int[] variableOf;
  private final IntArrayList placeOf = new IntArrayList();
  private boolean safe = true;
  private int root;

  private MaximalSupports(int places, BooleanSupplier proceed) {
    diagram = new SetDiagram(proceed);
    variableOf = new int[places];
    Arrays.fill(variableOf, -1);
  }

  /**
   * Reads a state space.
   *
   * @throws CancellationException if time or memory runs out
   */
  public static MaximalSupports of(StateSpace space, int places, Budget budget) {
    return find(
        places,
        made ->
            space.listed().isPresent() ? made.readList(space, budget) : made.read(space, budget),
        budget);
  }

  /** The same for a list of supports. */
  public static MaximalSupports of(List<BitSet> supports, int places, Budget budget) {
    return find(places, made -> made.ofList(new ArrayList<>(supports)), budget);
  }

  private static MaximalSupports find(
      int places, ToIntFunction<MaximalSupports> supports, Budget budget) {
    if (places <= SHALLOW) {
      return new MaximalSupports(places, () -> !budget.isSpent()).fill(supports);
    }
    AtomicReference<MaximalSupports> result = new AtomicReference<>();
    Task task =
        new Task(
            "sets",
            1,
            places,
            context -> {
              try {
                result.set(new MaximalSupports(places, context::proceed).fill(supports));
              } catch (CancellationException stopped) {
                // The calling thread finds no result, and throws in its turn.
              }
            });
    Scheduler.run(List.of(task), 1, budget, () -> 1);
    MaximalSupports found = result.get();
    if (found == null) {
      throw new CancellationException();
    }
    return found;
  }

  private MaximalSupports fill(ToIntFunction<MaximalSupports> supports) {
    root = diagram.maximal(supports.applyAsInt(this));
    return this;
  }

  /**
   * The weight of a marked place is its variable. A fold goes up from the lowest level, so
   * numbering the places as they come keeps the order of the decision diagram.
   */
  private int read(StateSpace space, Budget budget) {
    StateSpace.TokenWeight<Integer> weight =
        (p, tokens) -> {
          safe &= tokens == 1;
          return diagram.node(variable(p), SetDiagram.NONE, SetDiagram.EMPTY_SET);
        };
    return space
        .fold(weight, SetDiagram.EMPTY_SET, diagram::union, this::times, budget)
        .orElseThrow(CancellationException::new);
  }

  /** Each union of a set of one family with a set of another, over other variables. */
  private int times(int family, int factor) {
    if (factor == SetDiagram.NONE || factor == SetDiagram.EMPTY_SET) {
      return factor == SetDiagram.NONE ? factor : family;
    }
    int with = diagram.with(times(family, diagram.high(factor)), diagram.variable(factor));
    return diagram.union(times(family, diagram.low(factor)), with);
  }

  private int variable(int place) {
    if (variableOf[place] < 0) {
      variableOf[place] = placeOf.size();
      placeOf.add(place);
    }
    return variableOf[place];
  }

  /** Gathers the supports first, since a union for each would leave many nodes behind. */
  private int readList(StateSpace space, Budget budget) {
    List<BitSet> supports = new ArrayList<>();
    BitSet none = new BitSet();
    BitSet first =
        space
            .foldPaths(
                none,
                (before, p, tokens) -> {
                  safe &= tokens <= 1;
                  if (tokens == 0) {
                    return before;
                  }
                  BitSet after = (BitSet) before.clone();
                  after.set(p);
                  return after;
                },
                (kept, next) -> {
                  supports.add(next);
                  return kept;
                },
                budget)
            .orElseThrow(CancellationException::new);
    supports.add(first);
    return ofList(supports);
  }

  private int ofList(List<BitSet> supports) {
    for (int p = 0; p < variableOf.length; p++) {
      variable(p);
    }
    return split(supports, variableOf.length - 1);
  }

  /** The family of the supports, cut down to the places up to {@code last}. It empties the list. */
  private int split(List<BitSet> supports, int last) {
    int top = -1;
    for (int i = 0; i < supports.size() && top < last; i++) {
      top = Math.max(top, supports.get(i).previousSetBit(last));
    }
    if (top < 0) {
      return supports.isEmpty() ? SetDiagram.NONE : SetDiagram.EMPTY_SET;
    }
    List<BitSet> without = new ArrayList<>();
    List<BitSet> with = new ArrayList<>();
    for (BitSet support : supports) {
      (support.get(top) ? with : without).add(support);
    }
    supports.clear();
    return diagram.node(top, split(without, top - 1), split(with, top - 1));
  }

  /** Whether no marking of the state space has two tokens in a place. */
  public boolean isSafe() {
    return safe;
  }

  /**
   * Copies the diagram from the bottom up, and returns the copy of its root. The numbers stand for
   * the family without a set, and for that of the empty set.
   */
  public int copy(int none, int emptySet, NodeCopier copier) {
    boolean[] used = new boolean[root + 1];
    used[root] = true;
    for (int n = root; n > SetDiagram.EMPTY_SET; n--) {
      used[diagram.low(n)] |= used[n];
      used[diagram.high(n)] |= used[n];
    }
    int[] copies = new int[root + 1];
    copies[SetDiagram.NONE] = none;
    copies[SetDiagram.EMPTY_SET] = emptySet;
    for (int n = SetDiagram.EMPTY_SET + 1; n <= root; n++) {
      if (used[n]) {
        int place = placeOf.get(diagram.variable(n));
        copies[n] = copier.copy(copies[diagram.low(n)], place, copies[diagram.high(n)]);
      }
    }
    return copies[root];
  }
}
