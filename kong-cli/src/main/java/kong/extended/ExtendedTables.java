package kong.extended;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.PartialResult;
import kong.model.relation.Verdicts;
import kong.oracle.Contribution;
import kong.pipeline.Analysis;
import kong.pipeline.Analysis.Ending;
import kong.pipeline.Phase;
import kong.pipeline.Pipeline;
import kong.questions.TransitionSolver;
import org.jspecify.annotations.Nullable;

/** The matrix and the vectors of an extended net. */
public final class ExtendedTables {
  private final ExtendedRun run;
  private final BitSelection places;

  public ExtendedTables(ExtendedRun run) {
    this.run = run;
    places = new BitSelection(IntStream.range(0, run.plain().placeCount()).toArray());
  }

  /**
   * The concurrency relation, with the cells of an earlier result.
   *
   * @throws ClashException if the two contradict each other
   */
  public Analysis<ConcurrencyRelation> concurrent(@Nullable ConcurrencyRelation known) {
    Analysis<ConcurrencyRelation> found =
        solve(
            (net, time) -> Pipeline.concurrent(net, run.options, time),
            relation -> relation.select(places),
            (lower, upper) ->
                new ConcurrencyRelation(
                    lower.sure(), upper.possible(), between(lower.twice(), upper.twice())));
    return finish(found, known);
  }

  /** The dead places, in the same way. */
  public Analysis<Diagonal> dead(@Nullable Diagonal known) {
    Analysis<Diagonal> found =
        solve(
            (net, time) -> Pipeline.dead(net, null, run.options, time),
            diagonal -> diagonal.select(places),
            (lower, upper) ->
                new Diagonal(
                    between(lower.live(), upper.live()), between(lower.twice(), upper.twice())));
    return finish(found, known);
  }

  /** Which transitions can fire. */
  public Analysis<Verdicts> liveTransitions() {
    Analysis<Verdicts> found =
        solve(
            (net, time) -> TransitionSolver.analyse(net, run.options, time),
            live -> live,
            ExtendedTables::between);
    return with(found, Verdicts.unknown(places.size()), found.answer().open());
  }

  private static Verdicts between(Verdicts lower, Verdicts upper) {
    return new Verdicts(lower.size(), lower.sure(), upper.possible());
  }

  /** The result has the right answer, ending and statistics, and is yet to be finished. */
  private <T> Analysis<T> solve(
      BiFunction<Net, Budget, Analysis<T>> analyse, UnaryOperator<T> hide, BinaryOperator<T> join) {
    Bounds bounds = run.bounds();
    List<Analysis<T>> parts = new ArrayList<>();
    if (!bounds.isExact()) {
      parts.add(analyse.apply(bounds.lower(run.plain().initial()).net(), run.half()));
    }
    parts.add(analyse.apply(bounds.upper().net(), run.budget));
    T answer = parts.stream().map(Analysis::answer).map(hide).reduce(join).orElseThrow();
    Ending ending = Ending.STALLED;
    List<Contribution> contributions = new ArrayList<>();
    Map<Phase, Duration> times = new EnumMap<>(Phase.class);
    for (Analysis<T> part : parts) {
      boolean stopped = part.ending() == Ending.BUDGET || part.ending() == Ending.MEMORY;
      ending = stopped ? part.ending() : ending;
      contributions.addAll(part.contributions());
      part.times().forEach((phase, time) -> times.merge(phase, time, Duration::plus));
    }
    ending = run.proofWasCutShort() ? Ending.BUDGET : ending;
    Verdicts twice = Verdicts.unknown(places.size());
    return new Analysis<>(answer, answer, run.unreduced(), twice, 0, ending, contributions, times);
  }

  private <T extends PartialResult<T>> Analysis<T> finish(Analysis<T> found, @Nullable T known) {
    T answer = found.answer();
    if (known != null) {
      answer.merge(run.plain(), known);
    }
    return with(found, answer.twice(), answer.open());
  }

  private static <T> Analysis<T> with(Analysis<T> found, Verdicts twice, long open) {
    return new Analysis<>(
        found.answer(),
        found.answer(),
        found.reduced(),
        twice,
        open,
        open == 0 ? Ending.COMPLETE : found.ending(),
        found.contributions(),
        found.times());
  }
}
