package kong.model;

import java.util.List;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/**
 * The claim that a net and its residual net are E-equivalent: the equations E relate the reachable
 * markings of the one to those of the other. Conditions A1 to A3 of the paper make that precise,
 * and {@code kong.tfg.EEquivalence} checks them.
 *
 * @param equations E, in the order the rules were applied
 * @param steps how E came about; empty for a reduction that was read from a file
 * @param slips a sentence for each comment of that file that seems to be meant as an equation
 */
public record Reduction(
    Net original,
    Net residual,
    ImmutableList<Equation> equations,
    ImmutableList<Step> steps,
    ImmutableList<String> slips) {
  public Reduction(
      Net original, Net residual, ImmutableList<Equation> equations, ImmutableList<Step> steps) {
    this(original, residual, equations, steps, Lists.immutable.empty());
  }

  /** A reduction whose steps are not known. */
  public static Reduction of(Net original, Net residual, List<Equation> equations) {
    return new Reduction(
        original, residual, Lists.immutable.withAll(equations), Lists.immutable.empty());
  }

  public Reduction withSlips(List<String> found) {
    return new Reduction(original, residual, equations, steps, Lists.immutable.withAll(found));
  }

  /** The share of the places that the reduction removes. */
  public double ratio() {
    int places = original.placeCount();
    return places == 0 ? 0 : (places - residual.placeCount()) / (double) places;
  }
}
