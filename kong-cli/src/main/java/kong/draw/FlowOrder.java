package kong.draw;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/**
 * The order in which tokens reach the vertices: reverse postorder of a depth-first search from the
 * marked places and the roots. Only an arc that closes a cycle runs against it. It takes linear
 * time.
 */
final class FlowOrder {
  private FlowOrder() {}

  static List<Vertex> of(Diagram diagram) {
    Map<String, Vertex> unseen = new HashMap<>();
    diagram.vertices().forEach(vertex -> unseen.put(vertex.key(), vertex));
    Map<String, Deque<String>> successors = new HashMap<>();
    Set<String> targets = new HashSet<>();
    for (Edge edge : diagram.edges()) {
      successors.computeIfAbsent(edge.from(), key -> new ArrayDeque<>(2)).add(edge.to());
      targets.add(edge.to());
    }
    List<Vertex> starts = new ArrayList<>(diagram.vertices());
    starts.sort(
        Comparator.comparing((Vertex v) -> v.tokens() == 0)
            .thenComparing(v -> targets.contains(v.key())));
    Deque<String> roots = new ArrayDeque<>(starts.stream().map(Vertex::key).toList());
    Deque<Vertex> path = new ArrayDeque<>();
    List<Vertex> finished = new ArrayList<>();
    while (!path.isEmpty() || !roots.isEmpty()) {
      Deque<String> waiting = path.isEmpty() ? roots : successors.get(path.getFirst().key());
      if (waiting == null || waiting.isEmpty()) {
        finished.add(path.pop());
      } else {
        Vertex next = unseen.remove(waiting.pop());
        if (next != null) {
          path.push(next);
        }
      }
    }
    Collections.reverse(finished);
    return finished;
  }
}
