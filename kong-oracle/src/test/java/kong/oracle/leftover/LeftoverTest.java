package kong.oracle.leftover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import org.junit.jupiter.api.Test;

class LeftoverTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Attempts each row a few times, knowing the 1s or nothing. */
  private static ConcurrencyRelation refute(Net net, ConcurrencyRelation relation) {
    Question question = new Question(true, Bits.empty(net.placeCount()));
    SharedRelation shared = new SharedRelation(net, relation, question, OracleOptions.standard());
    Firings firings = Firings.of(SafeNetView.of(shared));
    Task task =
        new Task(
            "leftover",
            1,
            context -> {
              for (int i = 0; firings != null && i < 4 * net.placeCount(); i++) {
                new LeftoverEngine.RowProof(shared, context, firings, i / 4).refute();
              }
            });
    Scheduler.run(List.of(task), 1, Budget.unlimited(), () -> 1);
    return relation;
  }

  /** Processes that take one of a few first steps and then a second, sharing some channels. */
  private Net oneShot() {
    StringBuilder text = new StringBuilder("pl c0 (1);");
    for (int process = random.nextInt(1, 5); process > 0; process--) {
      text.append("pl i" + process + " (1);");
      for (int way = random.nextInt(1, 4); way > 0; way--) {
        String w = "w" + process + "_" + way;
        text.append("tr a" + w + " i" + process + channels() + " -> " + w + channels() + ";");
        text.append("tr b" + w + " " + w + channels() + " ->" + channels() + ";");
      }
    }
    for (int relay = random.nextInt(3); relay > 0; relay--) {
      text.append("tr r%d c%d -> c%d;".formatted(relay, random.nextInt(6), random.nextInt(6)));
    }
    return Nets.parse(text.toString());
  }

  private String channels() {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(3), 0, 6).distinct().forEach(c -> text.append(" c" + c));
    return text.toString();
  }

  @Test
  void refutesNothingReachable() {
    long refuted = 0;
    for (int i = 0; i < 1000; i++) {
      Net net = oneShot();
      ConcurrencyRelation found = refute(net, ConcurrencyRelation.unknown(net.placeCount()));
      assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
      refuted += found.cells() - found.open();
    }
    assertThat(refuted).isGreaterThan(10_000);
  }

  /** The echo algorithm: node 0 starts, and hears back from node 1 of a clique of the others. */
  @Test
  void whenAnEchoEndsNoNodeStillWaits() {
    int nodes = 4;
    StringBuilder text = new StringBuilder("pl m0_1 (1); pl w0 (1); tr end w0 m1_0 -> done;");
    for (int v = 1; v <= nodes; v++) {
      int node = v;
      int[] around = IntStream.rangeClosed(v == 1 ? 0 : 1, nodes).filter(u -> u != node).toArray();
      text.append("pl i" + v + " (1);");
      for (int parent : around) {
        List<String> out = new ArrayList<>();
        List<String> in = new ArrayList<>();
        for (int u : around) {
          if (u != parent) {
            out.add("m" + v + "_" + u);
            in.add("m" + u + "_" + v);
          }
        }
        String w = "w" + v + "_" + parent;
        text.append(
            "tr a%s i%d m%d_%d -> %s %s;".formatted(w, v, parent, v, w, String.join(" ", out)));
        text.append("tr b%s %s %s -> m%d_%d;".formatted(w, w, String.join(" ", in), v, parent));
      }
    }
    Net net = Nets.parse(text.toString());
    ConcurrencyRelation found = refute(net, ConcurrencyRelation.unknown(net.placeCount()));
    int done = net.indexOfPlace("done");
    assertThat(BruteForce.agrees(found, BruteForce.relation(net))).isTrue();
    for (int q = 0; q < net.placeCount(); q++) {
      assertThat(found.get(done, q))
          .as(net.placeId(q))
          .isEqualTo(q == done ? Truth.UNKNOWN : Truth.NO);
    }
  }
}
