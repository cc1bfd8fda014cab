/**
 * Counts the markings of a net, or finds its max-marking, from those of the residual net. A {@link
 * kong.tfg.count.TokenWeighting} says what each residual marking stands for. The paper's conclusion
 * proposes both uses of the graph.
 */
package kong.tfg.count;
