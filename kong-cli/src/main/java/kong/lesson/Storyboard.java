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
import kong.draw.Point;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Step;

/**
 * The pictures of a reduction. A net that is legible as a whole is laid out once, and then only
 * loses and gains nodes. In any other, each step has a layout of its pattern and its neighbours.
 */
public final class Storyboard {
  /** The most places and transitions, and the most arcs, of a net that is shown all at once. */
  static final int MOST_NODES = 120;

  static final int MOST_ARCS = 300;

  /** The most nodes and arcs of a net that is drawn whole at all. */
  static final int MOST_DRAWN = 2000;

  /** The most steps that are shown. Each makes the page larger. */
  static final int MOST_SCENES = 1000;

  // These bound the nodes of a neighbourhood, which trades context for legibility.
  private static final int MOST_NEIGHBOURS = 14;
  private static final int FEWEST_NEIGHBOURS = 4;
  private static final int MOST_IN_PATTERN = 60;

  /** The pixels that a step's picture has on a screen of 1280 by 720. */
  private static final Point ROOM = new Point(700, 340);

  /** The least scale at which names can be read. A higher one leaves out more neighbours. */
  private static final double LEGIBLE = 0.65;

  /**
   * One step of the reduction, with its pictures.
   *
   * @param local whether the pictures are of the pattern's neighbourhood, and not of the whole net
   * @param partial whether some node of the pattern, or some neighbour, is left out
   * @param pattern the keys of what the rule matched
   * @param equations the number of the first equation that the step adds, and of the next one after
   */
  record Scene(
      String title,
      String justification,
      boolean local,
      boolean partial,
      Set<String> pattern,
      int[] equations,
      Figure before,
      Figure after,
      int[] sizeBefore,
      int[] sizeAfter) {}

  private Storyboard() {}

  /** The numbers of places and of transitions. */
  public static int[] size(Net net) {
    return new int[] {net.placeCount(), net.transitionCount()};
  }

  static boolean showsNeighbourhoods(Net net) {
    return net.placeCount() + net.transitionCount() > MOST_NODES || net.arcCount() > MOST_ARCS;
  }

  /** Whether the figure is all of the net, and can be read when it is all on screen. */
  public static boolean showsWhole(Net net, Figure figure) {
    return !showsNeighbourhoods(net) && figure.scaleIn(ROOM) >= LEGIBLE;
  }

  public static boolean isDrawnWhole(Net net) {
    return net.placeCount() + net.transitionCount() + net.arcCount() <= MOST_DRAWN;
  }

  /** The net, or the surroundings of its first token if it is too large. */
  public static Figure portrait(Net net, DisplayNames names) {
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
    boolean local = !showsWhole(net, portrait);
    List<Scene> scenes = new ArrayList<>();
    Figure figure = portrait;
    int equations = 0;
    while (scenes.size() < Math.min(MOST_SCENES, NarratedStep.count(lesson)) && !budget.isSpent()) {
      NarratedStep narrated = NarratedStep.of(lesson, scenes.size(), net);
      Set<String> pattern = pattern(narrated.step());
      NetDiagram next = new NetDiagram(narrated.after(), lesson.names());
      Figure before = local ? neighbourhood(net, pattern, lesson.names()) : figure;
      figure =
          Layout.after(before, local ? next.only(keys(before, narrated.step())) : next.whole());
      int[] added = {equations, equations + narrated.step().equations().size()};
      equations = added[1];
      scenes.add(
          new Scene(
              narrated.title(),
              narrated.justification(),
              local,
              local
                  && before.shapes().size()
                      < new NetDiagram(net, lesson.names()).sizeAround(pattern),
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

  /** The pattern and its neighbours: those two arcs away too, or only a few, as the room allows. */
  private static Figure neighbourhood(Net net, Set<String> pattern, DisplayNames names) {
    NetDiagram diagrams = new NetDiagram(net, names);
    int core = Math.min(MOST_IN_PATTERN, pattern.size());
    Diagram near = diagrams.around(pattern, 1, core + MOST_NEIGHBOURS);
    if (near.vertices().size() <= MOST_NEIGHBOURS / 2) {
      Figure wide = Layout.of(diagrams.around(pattern, 2, MOST_NEIGHBOURS));
      if (wide.scaleIn(ROOM) >= LEGIBLE) {
        return wide;
      }
    }
    Figure figure = Layout.within(near, ROOM);
    return figure.scaleIn(ROOM) >= LEGIBLE || near.vertices().size() <= core + FEWEST_NEIGHBOURS
        ? figure
        : Layout.within(diagrams.around(pattern, 1, core + FEWEST_NEIGHBOURS), ROOM);
  }

  /** The keys of the nodes that a step matches or removes. */
  public static Set<String> pattern(Step step) {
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
