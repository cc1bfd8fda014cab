package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundCommandTest {
  private static final String PUMP = "pl s (1) tr grow s -> s p tr stop s -> e tr use e p*2 -> e q";

  private static String lines(String net, String... arguments) {
    InProcess.Result result = run(net, arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  private static InProcess.Result run(String net, String... arguments) {
    return InProcess.pipe(
        net, Stream.concat(Stream.of("bound", "-"), Stream.of(arguments)).toArray());
  }

  @Test
  void withNoSumEveryPlaceGetsALine() {
    assertThat(lines(PUMP)).isEqualTo("1 s\nUNBOUNDED p\n1 e\nUNBOUNDED q\n");
  }

  @Test
  void aViolationHasItsSequence() {
    assertThat(lines(PUMP, "s+e<=1", "q < 1", "e*3 + 2*s + s", "0*p", "s <= -1").lines())
        .containsExactly(
            "HOLDS s + e <= 1",
            "VIOLATED q <= 0; marking: e q; sequence: grow grow stop use",
            "3 3*s + 3*e",
            "0 0*s",
            "VIOLATED s <= -1; marking: s; sequence:");
    assertThat(lines(PUMP, "q <= 2000")).contains("marking: e q*2001; sequence: grow");
  }

  @Test
  void aSequenceThatIsTooLongIsLeftOutWithANote() {
    InProcess.Result result = run(PUMP, "p <= 99999999999999999999");
    assertThat(result.out()).isEqualTo("VIOLATED p <= 99999999999999999999\n");
    assertThat(result.err()).contains("no firing sequence");
  }

  @Test
  void whatIsPrintedForAnAwkwardNameReadsBack() {
    String net =
        "pl {a+b} (1) pl {x y} (2) pl {2} (3) pl {p-1} (4) pl {<\\}} (5) pl a (6) pl b (7)";
    String all = lines(net);
    assertThat(all).isEqualTo("1 {a+b}\n2 {x y}\n3 2\n4 p-1\n5 {<\\}}\n6 a\n7 b\n");
    assertThat(lines(net, all.lines().map(line -> line.substring(2)).toArray(String[]::new)))
        .isEqualTo(all);
    assertThat(lines(net, "a+b", "x y + 3*2 + p-1", "<}").lines())
        .containsExactly("13 a + b", "15 {x y} + 3*2 + p-1", "5 {<\\}}");
  }

  @Test
  void aBadSumGetsOneLineThatNamesTheMistake() {
    Map.of(
            "", "a place is missing",
            "p +", "a place is missing at the end",
            "p - q", "cannot subtract",
            "2p", "write a sum as",
            "p*q", "a weight must be",
            "p >= 1", "expected +, <= or <",
            "p <= q", "the limit must be",
            "{p", "no closing brace",
            "9223372036854775808*p", "a weight is more than",
            "9223372036854775807*p + p", "add up to more")
        .forEach(
            (sum, message) -> {
              InProcess.Result result = run(PUMP, sum);
              assertThat(result.status()).as(sum).isEqualTo(2);
              assertThat(result.err()).contains("'" + sum + "'", message).hasLineCount(1);
              assertThat(result.out()).isEmpty();
            });
  }

  @Test
  void aStoppedRunPrintsRanges() {
    InProcess.Result result = run(PUMP, "s", "q <= 3", "--timeout", "0", "--require-complete");
    assertThat(result.out()).isEqualTo("1..inf s\nUNKNOWN q <= 3\n");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  void jsonHasTheNumbersAsStrings() {
    assertThat(lines(PUMP, "2*e", "e <= 0", "--format", "json").replace('"', '\''))
        .contains(
            "'complete':true",
            "{'sum':'2*e','answer':'2','bounded':true,'value':'2','low':'2','high':'2'}",
            "'limit':'0','holds':false,'sequence':['stop'],'marking':{'e':1}}");
  }

  @Test
  void inhibitorArcsAreHonoured() {
    assertThat(lines("pl p tr t p?-3 -> p q", "p", "q", "p + q <= 5").lines())
        .containsExactly("3 p", "3 q", "VIOLATED p + q <= 5; marking: p*3 q*3; sequence: t t t");
    // Nothing bounds the place that inhibits here.
    assertThat(lines("pl s (1) tr g -> p tr t s p?-1 -> q", "p", "q"))
        .isEqualTo("UNBOUNDED p\n1 q\n");
  }
}
