package kong.extended;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.api.Answer;
import kong.api.ConcurrentPlaces;
import kong.api.DeadPlaces;
import kong.api.DeadTransitions;
import kong.api.Evidence;
import kong.api.Kong;
import kong.api.PetriNet;
import org.jspecify.annotations.Nullable;

/**
 * Lists the markings of a net by the firing rule, written anew, and holds Kong's answers to them.
 */
final class TokenGameOracle {
  private final PetriNet net;
  private final List<Map<String, Long>> markings = new ArrayList<>();
  private final Set<Integer> fired = new HashSet<>();
  final boolean complete;

  TokenGameOracle(PetriNet net, int limit) {
    this.net = net;
    markings.add(net.initialMarking());
    Set<Map<String, Long>> seen = new HashSet<>(markings);
    int transitions = net.transitions().size();
    int done = 0;
    for (; done < markings.size() && done < limit; done++) {
      for (int t = 0; t < transitions; t++) {
        Map<String, Long> next = fire(markings.get(done), t);
        if (next != null) {
          fired.add(t);
          if (seen.add(next)) {
            markings.add(next);
          }
        }
      }
    }
    complete = done == markings.size();
  }

  private @Nullable Map<String, Long> fire(Map<String, Long> marking, int t) {
    Map<String, Long> next = new HashMap<>(marking);
    net.inputs(t).forEach((p, n) -> next.merge(p, -n, Long::sum));
    if (next.values().stream().anyMatch(n -> n < 0)
        || net.inhibitors(t).entrySet().stream()
            .anyMatch(arc -> marking.getOrDefault(arc.getKey(), 0L) >= arc.getValue())) {
      return null;
    }
    net.outputs(t).forEach((p, n) -> next.merge(p, n, Long::sum));
    next.values().removeIf(n -> n == 0);
    return net.capacities().entrySet().stream()
            .anyMatch(limit -> next.getOrDefault(limit.getKey(), 0L) > limit.getValue())
        ? null
        : next;
  }

  private Map<String, Long> replay(Evidence evidence) {
    Map<String, Long> marking = net.initialMarking();
    for (String id : evidence.sequence().orElseThrow()) {
      marking = fire(marking, net.transitions().indexOf(id));
      assertThat(marking).as("%s is enabled", id).isNotNull();
    }
    assertThat(evidence.marking()).contains(marking);
    return marking;
  }

  /** A listing that is cut short can only refute a no. */
  private void check(Answer answer, boolean seen, boolean exact) {
    if (answer == Answer.UNKNOWN) {
      assertThat(exact).as("an answer is due").isFalse();
    } else if (seen || complete) {
      assertThat(answer).isEqualTo(seen ? Answer.YES : Answer.NO);
    }
  }

  private static Answer not(Answer answer) {
    return answer == Answer.UNKNOWN ? answer : answer == Answer.YES ? Answer.NO : Answer.YES;
  }

  private boolean together(int p, int q) {
    List<String> pair = List.of(net.places().get(p), net.places().get(q));
    return markings.stream().anyMatch(marking -> marking.keySet().containsAll(pair));
  }

  private boolean unsafe() {
    return markings.stream().anyMatch(marking -> marking.values().stream().anyMatch(n -> n > 1));
  }

  /** A question on an unbounded net may never end, and its answer may be unknown in any case. */
  private Kong limited(Kong kong) {
    return complete ? kong : kong.withTimeout(Duration.ofMillis(200));
  }

  void checkTables(Kong unlimited) {
    Kong kong = limited(unlimited);
    boolean exact = complete;
    ConcurrentPlaces matrix = kong.concurrentPlaces();
    DeadPlaces vector = kong.deadPlaces();
    assertThat(matrix.table().size()).isEqualTo(net.places().size());
    for (int p = 0; p < net.places().size(); p++) {
      check(not(vector.dead(p)), together(p, p), exact);
      for (int q = 0; q <= p; q++) {
        check(matrix.concurrent(p, q), together(p, q), exact);
      }
    }
    check(not(matrix.safe()), unsafe(), false);
    DeadTransitions transitions = kong.deadTransitions();
    for (int t = 0; t < net.transitions().size(); t++) {
      check(not(transitions.dead(t)), fired.contains(t), exact);
    }
  }

  void checkQuestions(Kong unlimited, int p, int q) {
    Kong kong = limited(unlimited);
    boolean exact = complete;
    Evidence why = kong.why(p, q);
    check(why.answer(), together(p, q), exact);
    if (why.answer() == Answer.YES && (exact || why.sequence().isPresent())) {
      assertThat(replay(why)).containsKeys(net.places().get(p), net.places().get(q));
    }
    Evidence safe = unlimited.safe();
    check(not(safe.answer()), unsafe(), true);
    if (safe.answer() == Answer.NO) {
      assertThat(replay(safe).get(safe.places().get(0))).isGreaterThan(1);
    }
    Map<String, Long> wanted = new HashMap<>(markings.get(Math.min(markings.size() - 1, 20)));
    check(kong.reach(wanted).answer(), true, exact);
    wanted.merge(net.places().get(p), 1L, Long::sum);
    Evidence reach = kong.reach(wanted);
    check(reach.answer(), markings.contains(wanted), exact);
    for (Evidence evidence : List.of(why, safe, reach)) {
      assertThat(net.places()).containsAll(evidence.places());
      assertThat(evidence.proof().orElse("")).doesNotContain("complement");
    }
    if (complete) {
      long most =
          markings.stream()
              .mapToLong(marking -> marking.values().stream().mapToLong(n -> n).sum())
              .max()
              .orElseThrow();
      assertThat(kong.count().value()).contains(BigInteger.valueOf(markings.size()));
      assertThat(kong.maxTokens().value()).contains(BigInteger.valueOf(most));
    }
  }
}
