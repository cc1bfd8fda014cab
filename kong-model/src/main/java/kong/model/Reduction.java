package kong.model;

import org.eclipse.collections.api.list.ImmutableList;

/**
 * The claim that two nets are E-equivalent.
 *
 * @param equations E, in the order the rules were applied
 * @param steps how E came about; empty for a reduction that was read from a file
 */
public record Reduction(
    Net original, Net residual, ImmutableList<Equation> equations, ImmutableList<Step> steps) {
  /** Places removed over places. */
  public double ratio() {
    int places = original.placeCount();
    return places == 0 ? 0 : (places - residual.placeCount()) / (double) places;
  }
}
