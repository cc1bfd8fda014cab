/**
 * Multi-valued decision diagrams. An {@link kong.oracle.mdd.Encoding} turns markings into tuples
 * and transitions into events, the {@link kong.oracle.mdd.Saturator} builds the reachable tuples,
 * and a {@link kong.oracle.mdd.DecisionDiagram} holds the result, whose levels a {@link
 * kong.oracle.mdd.LevelSwapper} can exchange. Nothing here knows the engines.
 */
package kong.oracle.mdd;
