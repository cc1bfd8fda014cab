package kong.api;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;

/**
 * What an analysis of places finds. A place is given by its index in {@link #places}; any other
 * number throws {@link IndexOutOfBoundsException}.
 */
public abstract sealed class Result extends TableResult permits ConcurrentPlaces, DeadPlaces {
  private final List<String> places;
  private final Verdicts live;
  private final Answer safe;
  private final OptionalInt unsafePlace;

  Result(Inquiry run, Analysis<?> analysis, CellTable table, Verdicts live) {
    super(run, analysis, table);
    this.live = live;
    places = run.source.places();
    safe = Answer.of(analysis.safe());
    unsafePlace = analysis.unsafePlace();
  }

  /** {@return the ids of the places, in document order} */
  public List<String> places() {
    return places;
  }

  /** {@return whether no reachable marking has a token in a place} */
  public Answer dead(int place) {
    return Answer.of(live.get(Objects.checkIndex(place, places.size())).not());
  }

  /**
   * Tells whether no place ever holds two tokens. A unit-safe declaration counts as a proof. This
   * can be unknown in a complete result, since the work stops when the cells are decided.
   */
  public Answer safe() {
    return safe;
  }

  /** {@return a place that can hold two tokens, exactly when {@link #safe} is no} */
  public OptionalInt unsafePlace() {
    return unsafePlace;
  }
}
