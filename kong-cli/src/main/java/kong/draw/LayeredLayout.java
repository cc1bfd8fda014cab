package kong.draw;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Sugiyama's layered layout, by the Eclipse Layout Kernel. No other class loads that library. */
final class LayeredLayout {
  /** How long to wait for a better picture than a plain grid. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

  /** The library recurses as deep as the longest path. */
  private static final long STACK_BYTES = 256L << 20;

  /** A net that is wider than this, and a thin strip, is folded into rows. */
  private static final double WIDEST_STRIP = 2000;

  private static final double NET_ASPECT = 2;
  private static final int MOST_ROOTS_IN_A_ROW = 4;

  static {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  private LayeredLayout() {}

  /** The result is empty if the library fails on this graph, or takes too long. */
  static Optional<Placement> of(Diagram diagram) {
    return inTime(() -> place(diagram));
  }

  /** The same, folded into rows so that it is about so many times as wide as it is high. */
  static Optional<Placement> folded(Diagram diagram, double aspect) {
    return inTime(() -> fold(diagram, aspect));
  }

  private static Optional<Placement> inTime(Callable<Placement> layout) {
    FutureTask<Placement> task = new FutureTask<>(layout);
    Thread thread = new Thread(null, task, "layout", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return Optional.of(task.get(TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      if (e.getCause() instanceof LinkageError broken) {
        throw broken;
      }
    } finally {
      task.cancel(true); // The library stops at the end of its current phase.
    }
    return Optional.empty();
  }

  private static Placement place(Diagram diagram) {
    ElkNode graph = graph(diagram);
    Placement placement = run(diagram, graph);
    if (diagram.flowsDown() || graph.getWidth() < Math.max(WIDEST_STRIP, 4 * graph.getHeight())) {
      return placement;
    }
    return fold(diagram, NET_ASPECT);
  }

  private static Placement fold(Diagram diagram, double aspect) {
    ElkNode folded = graph(diagram);
    folded.setProperty(LayeredOptions.ASPECT_RATIO, aspect);
    folded.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
    return run(diagram, folded);
  }

  private static ElkNode graph(Diagram diagram) {
    boolean down = diagram.flowsDown();
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, down ? Direction.DOWN : Direction.RIGHT);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    graph.setProperty(LayeredOptions.ASPECT_RATIO, down ? 1.6 : NET_ASPECT);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 20.0);
    graph.setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 30.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 38.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 12.0);
    graph.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
    graph.setProperty(LayeredOptions.THOROUGHNESS, diagram.size() > 500 ? 1 : 7);
    if (down) {
      graph.setProperty(LayeredOptions.LAYERING_STRATEGY, LayeringStrategy.LONGEST_PATH_SOURCE);
      graph.setProperty(
          LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, roots(diagram) > MOST_ROOTS_IN_A_ROW);
    } else {
      graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.MODEL_ORDER);
    }
    return graph;
  }

  private static long roots(Diagram diagram) {
    return diagram.vertices().size() - diagram.edges().stream().map(Edge::to).distinct().count();
  }

  private static Placement run(Diagram diagram, ElkNode graph) {
    Map<String, ElkNode> nodes = new HashMap<>();
    for (Vertex vertex : diagram.flowsDown() ? diagram.vertices() : FlowOrder.of(diagram)) {
      nodes.put(vertex.key(), node(vertex, graph));
    }
    Map<Edge, ElkEdge> edges = new LinkedHashMap<>();
    for (Edge edge : diagram.edges()) {
      edges.put(edge, ElkGraphUtil.createSimpleEdge(nodes.get(edge.from()), nodes.get(edge.to())));
    }
    new LayeredLayoutProvider()
        .layout(
            graph,
            new BasicProgressMonitor() {
              @Override
              public boolean isCanceled() {
                return Thread.currentThread().isInterrupted();
              }
            });
    Map<String, Point> centres = new HashMap<>();
    nodes.forEach(
        (key, n) ->
            centres.put(key, new Point(n.getX() + n.getWidth() / 2, n.getY() + n.getHeight() / 2)));
    Map<Edge, List<Point>> bends = new HashMap<>();
    edges.forEach((edge, routed) -> bends.put(edge, bends(routed)));
    return new Placement(centres, bends);
  }

  private static ElkNode node(Vertex vertex, ElkNode graph) {
    Shape shape = Shape.of(vertex, new Point(0, 0), false);
    ElkNode node = ElkGraphUtil.createNode(graph);
    node.setDimensions(Math.max(shape.box().width(), Shape.DIAMETER), shape.box().height());
    node.setProperty(LayeredOptions.ALIGNMENT, Alignment.CENTER);
    if (!vertex.isNamedInside()) {
      node.setProperty(
          LayeredOptions.NODE_LABELS_PLACEMENT, NodeLabelPlacement.outsideBottomCenter());
      Box text = shape.label().box();
      ElkGraphUtil.createLabel("label", node).setDimensions(text.width(), text.height());
    }
    return node;
  }

  private static List<Point> bends(ElkEdge edge) {
    return edge.getSections().stream()
        .flatMap(section -> section.getBendPoints().stream())
        .map(bend -> new Point(bend.getX(), bend.getY()))
        .toList();
  }
}
