package kong.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kong.cli.InProcess;
import kong.draw.Diagram.Vertex;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.io.NetFiles;
import kong.model.testing.RandomNets;
import kong.reduce.Reducer;
import kong.reduce.StepReplay;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static Diagram diagram(Net net) {
    return new NetDiagram(net, new DisplayNames(net)).whole();
  }

  private static Map<String, Point> centres(Figure figure) {
    return figure.shapes().stream().collect(Collectors.toMap(Shape::key, s -> s.box().centre()));
  }

  private static void assertApart(Figure figure) {
    for (Shape a : figure.shapes()) {
      assertThat(figure.shapes())
          .as("what overlaps %s", a)
          .noneMatch(b -> !a.equals(b) && a.box().overlaps(b.box()));
    }
  }

  @Test
  void keepsTheProportionsOfTheFilesCoordinates() throws IOException {
    Map<String, Point> at =
        centres(Layout.of(diagram(NetFiles.read(Path.of(InProcess.example("paper.pnml"))))));
    double scale = at.get("p:p0").x() / 40;
    assertThat(at.get("p:p5").distance(new Point(380, 260).times(scale))).isLessThan(0.01);
  }

  @Test
  void ignoresCoordinatesThatCoincideOrAreNoNumbers() {
    for (Point same : List.of(new Point(5, 5), new Point(Double.NaN, 0), new Point(1e300, 0))) {
      List<Vertex> vertices =
          IntStream.range(0, 3)
              .mapToObj(i -> new Vertex("k" + i, Vertex.Kind.PLACE, "p", 0, same))
              .toList();
      Figure figure = Layout.of(new Diagram("", vertices, List.of()));
      assertApart(figure);
      assertThat(figure.bounds().width()).isLessThan(500);
    }
  }

  @Test
  void layersFollowTheFlow() throws IOException {
    Figure figure =
        Layout.of(diagram(NetFiles.read(Path.of(InProcess.example("dead-branch.net")))));
    Map<String, Point> at = centres(figure);
    assertThat(figure.links())
        .allMatch(link -> at.get(link.edge().from()).x() < at.get(link.edge().to()).x());
  }

  @Test
  void nodesStayWhereTheyWereAndNeverOverlap() {
    for (Net net : RandomNets.any(3, 25).toList()) {
      Reduction reduction = Reducer.standard().recordingSteps(true).reduce(net);
      assertApart(Layout.of(GraphDiagram.of(reduction, new DisplayNames(net))));
      Figure before = Layout.of(diagram(net));
      Net current = net;
      for (Step step : reduction.steps()) {
        current = StepReplay.apply(current, step);
        Figure after = Layout.after(before, diagram(current));
        Map<String, Point> old = centres(before);
        centres(after).forEach((key, at) -> assertThat(old.getOrDefault(key, at)).isEqualTo(at));
        assertApart(after);
        before = after;
      }
    }
  }

  @Test
  void aHugeDiagramGoesOnAGrid() {
    List<Vertex> vertices =
        IntStream.range(0, 10_000)
            .mapToObj(i -> new Vertex("k" + i, Vertex.Kind.PLACE, "p", 0, null))
            .toList();
    assertThat(
            centres(Layout.of(new Diagram("", vertices, List.of()))).values().stream().distinct())
        .hasSize(10_000);
  }

  @Test
  void aLongNameBreaksAtItsJointsAndKeepsItsEnd() {
    assertThat(Label.of("Send Appeal to Prefecture").lines())
        .containsExactly("Send Appeal to", "Prefecture");
    assertThat(Label.of("x".repeat(90) + "_7").lines()).hasSize(3).last().asString().endsWith("_7");
  }
}
