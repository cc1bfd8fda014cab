package kong.api;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;

/**
 * What every analysis finds. Immutable. A place is given by its index in {@link #places}; any other
 * number throws {@link IndexOutOfBoundsException}.
 */
public abstract sealed class Result permits ConcurrentPlaces, DeadPlaces {
  private final List<String> places;
  private final Verdicts live;
  private final boolean complete;
  private final double filling;
  private final double reduction;
  private final Answer safe;
  private final OptionalInt unsafePlace;

  Result(List<String> places, Verdicts live, Analysis<?> analysis) {
    this.places = places;
    this.live = live;
    complete = analysis.isComplete();
    filling = analysis.filling();
    reduction = analysis.prepared().reduction().ratio();
    safe = Answer.of(analysis.safe());
    unsafePlace = analysis.unsafePlace();
  }

  /** {@return the ids of the places, in document order} */
  public List<String> places() {
    return places;
  }

  /**
   * {@return whether no reachable marking has a token in a place}
   *
   * @param place the index of the place
   */
  public Answer dead(int place) {
    return Answer.of(live.get(Objects.checkIndex(place, places.size())).not());
  }

  /** {@return whether every cell of the matrix, or of the vector, is decided} */
  public boolean isComplete() {
    return complete;
  }

  /** {@return the share of the cells that are decided, from 0 to 1} */
  public double fillingRatio() {
    return filling;
  }

  /** {@return the share of the places that reductions removed, from 0 to 1} */
  public double reductionRatio() {
    return reduction;
  }

  /**
   * Tells whether no place ever holds two tokens. A unit-safe declaration counts as a proof. This
   * can be unknown in a complete result, since the work stops when the cells are decided.
   *
   * @return what is known of the net's safety
   */
  public Answer safe() {
    return safe;
  }

  /** {@return a place that can hold two tokens, exactly when {@link #safe} is no} */
  public OptionalInt unsafePlace() {
    return unsafePlace;
  }

  Verdicts live() {
    return live;
  }
}
