package kong.lesson;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import kong.draw.Diagram;
import kong.draw.DisplayNames;
import kong.draw.Figure;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Step;

/**
 * The pictures of a reduction. A small net is laid out once and then only loses and gains nodes; in
 * a larger one, each step has a layout of its own neighbourhood.
 */
final class Storyboard {
  /** The most places and transitions, and the most arcs, of a net that every step shows whole. */
  static final int MOST_NODES = 120;

  static final int MOST_ARCS = 300;

  /** The most nodes and arcs of a net that is drawn whole at all. */
  static final int MOST_DRAWN = 2000;

  /** The most steps that are shown. Each makes the page larger. */
  static final int MOST_SCENES = 1000;

  // These bound the nodes of a neighbourhood, which trades context for legibility.
  private static final int MOST_NEIGHBOURS = 14;
  private static final int MOST_IN_PATTERN = 24;

  /**
   * One step of the reduction, with its pictures.
   *
   * @param pattern the keys of what the rule matched
   * @param equations the number of the first equation that the step adds, and of the next one after
   */
  record Scene(
      String title,
      String justification,
      Set<String> pattern,
      int[] equations,
      Figure before,
      Figure after,
      int[] sizeBefore,
      int[] sizeAfter) {}

  private Storyboard() {}

  /** The numbers of places and of transitions. */
  static int[] size(Net net) {
    return new int[] {net.placeCount(), net.transitionCount()};
  }

  static boolean showsNeighbourhoods(Net net) {
    return net.placeCount() + net.transitionCount() > MOST_NODES || net.arcCount() > MOST_ARCS;
  }

  static boolean isDrawnWhole(Net net) {
    return net.placeCount() + net.transitionCount() + net.arcCount() <= MOST_DRAWN;
  }

  /** The net, or the surroundings of its first token if it is too large. */
  static Figure portrait(Net net, DisplayNames names) {
    NetDiagram diagrams = new NetDiagram(net, names);
    if (isDrawnWhole(net)) {
      return Layout.of(diagrams.whole());
    }
    Set<String> start = Set.of();
    for (int p = net.placeCount() - 1; p >= 0; p--) {
      if (start.isEmpty() || net.initial().tokens(p) > 0) {
        start = Set.of(NetDiagram.placeKey(net.placeId(p)));
      }
    }
    return Layout.of(diagrams.around(start, MOST_NEIGHBOURS, MOST_NEIGHBOURS));
  }

  /** The first steps: as many as the budget and {@link #MOST_SCENES} allow. */
  static List<Scene> scenes(Lesson lesson, Figure portrait, Budget budget) {
    Net net = lesson.reduction().original();
    boolean local = showsNeighbourhoods(net);
    List<Scene> scenes = new ArrayList<>();
    Figure figure = portrait;
    int equations = 0;
    while (scenes.size() < Math.min(MOST_SCENES, NarratedStep.count(lesson)) && !budget.isSpent()) {
      NarratedStep narrated = NarratedStep.of(lesson, scenes.size(), net);
      Set<String> pattern = pattern(narrated.step());
      NetDiagram next = new NetDiagram(narrated.after(), lesson.names());
      Figure before = local ? Layout.of(neighbourhood(net, pattern, lesson.names())) : figure;
      figure =
          Layout.after(before, local ? next.only(keys(before, narrated.step())) : next.whole());
      int[] added = {equations, equations + narrated.step().equations().size()};
      equations = added[1];
      scenes.add(
          new Scene(
              narrated.title(),
              narrated.justification(),
              pattern,
              added,
              before,
              figure,
              size(net),
              size(narrated.after())));
      net = narrated.after();
    }
    return scenes;
  }

  private static Diagram neighbourhood(Net net, Set<String> pattern, DisplayNames names) {
    int most = Math.max(MOST_NEIGHBOURS, Math.min(MOST_IN_PATTERN, pattern.size()));
    return new NetDiagram(net, names).around(pattern, pattern.size() <= 3 ? 2 : 1, most);
  }

  private static Set<String> pattern(Step step) {
    Set<String> keys = new TreeSet<>();
    step.places().forEach(id -> keys.add(NetDiagram.placeKey(id)));
    step.transitions().forEach(id -> keys.add(NetDiagram.transitionKey(id)));
    step.removedTransitions().forEach(id -> keys.add(NetDiagram.transitionKey(id)));
    return keys;
  }

  /** What was in the picture, and what the step makes of it. */
  private static Set<String> keys(Figure before, Step step) {
    Set<String> keys = new HashSet<>();
    before.shapes().forEach(shape -> keys.add(shape.key()));
    step.equations().forEach(equation -> keys.add(NetDiagram.placeKey(equation.left())));
    for (Step.Copy copy : step.copies()) {
      if (keys.contains(NetDiagram.transitionKey(copy.source()))) {
        keys.add(NetDiagram.transitionKey(copy.id()));
      }
    }
    return keys;
  }
}
