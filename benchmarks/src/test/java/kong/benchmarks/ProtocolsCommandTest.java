package kong.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import kong.benchmarks.protocols.Protocol;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.BreadthFirstSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProtocolsCommandTest {
  @Test
  void writesEachProtocolAtEachSize(@TempDir Path folder) {
    assertThat(Benchmarks.run("protocols", folder.toString(), "--processes", "2,3")).isZero();
    assertThat(folder.toFile().list())
        .hasSize(2 * Protocol.values().length)
        .contains("bakery-2.pnml", "szymanski-3.pnml");
  }

  @ParameterizedTest
  @EnumSource(Protocol.class)
  void everyProcessEntersItsCriticalSectionAndIsAloneThere(Protocol protocol) {
    Net net = protocol.net(3);
    int[] critical =
        IntStream.range(0, net.placeCount())
            .filter(p -> net.placeId(p).contains("_critical_"))
            .toArray();
    BreadthFirstSearch search = new BreadthFirstSearch(net);
    search.grow(1_000_000, Budget.unlimited());
    assertThat(search.isComplete()).isTrue();
    Set<Integer> entered = new TreeSet<>();
    for (int m = 0; m < search.size(); m++) {
      Marking marking = search.get(m);
      int[] inside = Arrays.stream(critical).filter(p -> marking.tokens(p) > 0).toArray();
      assertThat(inside.length).isLessThan(2);
      Arrays.stream(inside).forEach(entered::add);
    }
    assertThat(entered).hasSize(3);
  }
}
