package kong.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Step;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Vertex;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/**
 * The spots at which one rule applies to a net, for someone who reduces it by hand. Each spot is a
 * {@link Step} that {@link StepReplay} can apply to that net.
 *
 * <p>A rule that sweeps counts on each match being applied before it finds the next, so only its
 * first match holds on the unchanged net. To find the others, the rule is asked again with each
 * node in turn listed first.
 */
public final class Spots {
  /** More orders of the nodes find more spots in a larger net, and each costs one sweep. */
  private static final int MOST_ORDERS = 64;

  /** The work that one sweep may do, which is ample for a net that a person can read. */
  private static final long WORK = 2_000_000;

  /** Ends a sweep at its first match. */
  private static final class Matched extends RuntimeException {
    private static final long serialVersionUID = 1;

    Matched() {
      super(null, null, false, false);
    }
  }

  private Spots() {}

  /** As {@link #of(Net, String, Set, Budget)}, for a net that has no earlier steps. */
  public static List<Step> of(Net net, String rule) {
    return of(net, rule, namesIn(net), Budget.unlimited());
  }

  /**
   * Returns the spots that were found within the budget. No two have the same {@link #effect}.
   *
   * @param taken the names that a new node must not get, those of the net among them
   * @throws IllegalArgumentException if there is no rule of this name
   */
  public static List<Step> of(Net net, String rule, Set<String> taken, Budget budget) {
    Map<List<?>, Step> spots = new LinkedHashMap<>();
    int orders = Math.min(MOST_ORDERS, Math.max(net.placeCount(), net.transitionCount()));
    for (int shift = 0; shift < orders && !budget.isSpent() && Reducer.fitsInLongs(net); shift++) {
      WorkNet work = new WorkNet(shift == 0 ? net : rotated(net, shift));
      for (Rewrite match : matches(work, Rules.named(rule), budget)) {
        Step step = step(rule, match, taken);
        spots.putIfAbsent(effect(step), step);
      }
      if (spots.isEmpty()) {
        break;
      }
    }
    return List.copyOf(spots.values());
  }

  /** What tells two spots of a rule apart: the nodes that go, and the sums that replace them. */
  public static List<?> effect(Step step) {
    List<Object> effect = new ArrayList<>();
    for (Equation equation : step.equations()) {
      effect.add(equation.kind() == Equation.Kind.AGGLOMERATION ? "" : equation.left());
      effect.add(equation.terms().toSortedList());
    }
    return effect.isEmpty() ? step.removedTransitions().toSortedList() : effect;
  }

  /** The ids and the names of all the nodes, in a set that the caller may add to. */
  public static Set<String> namesIn(Net net) {
    Set<String> names = new HashSet<>();
    for (int p = 0; p < net.placeCount(); p++) {
      names.addAll(List.of(net.placeId(p), net.place(p).name()));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      names.addAll(List.of(net.transitionId(t), net.transition(t).name()));
    }
    return names;
  }

  /** The stem with the least number, from 1 on, that gives a name in neither collection. */
  public static String freshName(String stem, Set<String> taken, Collection<String> made) {
    int number = 1;
    while (taken.contains(stem + number) || made.contains(stem + number)) {
      number++;
    }
    return stem + number;
  }

  private static List<Rewrite> matches(WorkNet net, Rule rule, Budget budget) {
    List<Rewrite> matches = new ArrayList<>();
    if (rule.cost == Rule.Cost.LOCAL) {
      for (Vertex next; (next = net.nextChanged()) != null; ) {
        Rewrite match =
            next instanceof Place place
                ? rule.atPlace(net, place)
                : rule.atTransition(net, (Transition) next);
        if (match != null) {
          matches.add(match);
        }
      }
      return matches;
    }
    try {
      net.focusAfter(0);
      rule.sweep(
          net,
          new Work(WORK, budget),
          match -> {
            matches.add(match);
            throw new Matched();
          });
      return List.of();
    } catch (Matched first) {
      return matches;
    }
  }

  private static Step step(String rule, Rewrite match, Set<String> taken) {
    List<Step.Copy> copies = new ArrayList<>();
    Set<String> made = new HashSet<>();
    for (Rewrite.Copy copy : match.copies()) {
      String id = freshName(copy.source().id() + "_", taken, made);
      made.add(id);
      copies.add(new Step.Copy(id, copy.source().id(), copy.place().id(), copy.reads()));
    }
    ImmutableList<String> places = ids(match.places());
    Equation.Kind kind = match.kind();
    List<Equation> equations = new ArrayList<>();
    if (kind == Equation.Kind.AGGLOMERATION) {
      equations.add(new Equation(kind, freshName("a", taken, made), places, 0, 0));
    } else if (kind != null) {
      equations.add(new Equation(kind, places.get(0), places.drop(1), match.constant(), 0));
    }
    return new Step(
        rule,
        places,
        ids(match.transitions()),
        Lists.immutable.withAll(copies),
        ids(match.removed()),
        Lists.immutable.withAll(equations));
  }

  private static ImmutableList<String> ids(List<? extends Vertex> vertices) {
    return Lists.immutable.withAll(vertices.stream().map(Vertex::id).toList());
  }

  /** The same net without its units, with its first places and transitions listed last. */
  private static Net rotated(Net net, int shift) {
    NetBuilder builder = new NetBuilder(net.name());
    int[] index = new int[net.placeCount()];
    for (int i = 0; i < index.length; i++) {
      int p = (i + shift) % index.length;
      index[p] = builder.place(net.place(p), net.initial().tokens(p));
    }
    for (int i = 0; i < net.transitionCount(); i++) {
      int t = (i + shift) % net.transitionCount();
      builder.transition(
          net.transition(t), renumbered(net.pre(t), index), renumbered(net.post(t), index));
    }
    return builder.build();
  }

  private static Arcs renumbered(Arcs arcs, int[] index) {
    return Arcs.of(
        Arrays.stream(arcs.nodes()).map(p -> index[p]).toArray(),
        Arrays.stream(arcs.nodes()).mapToLong(arcs::weightOf).toArray());
  }
}
