package kong.model.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class BreadthFirstSearchTest {
  private static List<Marking> markings(BreadthFirstSearch search) {
    return IntStream.range(0, search.size()).mapToObj(search::get).toList();
  }

  @Test
  void listsEveryReachableMarkingInOrderHoweverOftenItIsStopped() {
    for (Net net : RandomNets.bounded(1, 200).toList()) {
      BreadthFirstSearch search = new BreadthFirstSearch(net);
      int[] polls = {0};
      while (!search.isComplete()) {
        search.advance(() -> ++polls[0] % 3 != 0);
      }
      assertThat(markings(search)).as("%s", net).isEqualTo(List.copyOf(BruteForce.markings(net)));
      Marking reached = net.initial();
      for (int t : search.pathTo(search.size() - 1)) {
        reached = reached.fire(net, t);
      }
      assertThat(reached).isEqualTo(search.get(search.size() - 1));
      assertThat(search.contains(reached)).isTrue();
    }
  }

  @Test
  void stopsJustPastItsLimit() {
    BreadthFirstSearch search = new BreadthFirstSearch(Nets.parse("pl a; tr t -> a"));
    search.grow(300, Budget.unlimited());
    assertThat(search.size()).isEqualTo(301);
    assertThat(search.isComplete()).isFalse();
    assertThat(search.contains(Marking.of(300))).isTrue();
    assertThat(search.contains(Marking.of(301))).isFalse();
  }

  @Test
  void staysIncompleteAtAnOverflow() {
    Net net = Nets.parse("pl a; tr t -> a").withInitial(Marking.of(Long.MAX_VALUE - 1));
    BreadthFirstSearch search = new BreadthFirstSearch(net);
    search.grow(10, Budget.unlimited());
    assertThat(markings(search)).containsExactly(net.initial(), Marking.of(Long.MAX_VALUE));
    assertThat(search.isComplete()).isFalse();
  }
}
