package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SetsAndTransitionsTest {
  private static final String TRIANGLE =
      "pl s (1) tr x s -> a b tr y s -> b c tr z s -> a c tr u a -> tr v b ->";

  private static InProcess.Result run(String net, String command, String... arguments) {
    return InProcess.pipe(
        net, Stream.concat(Stream.of(command, "-"), Stream.of(arguments)).toArray());
  }

  @Test
  void theSetsAreListedCutAndCounted() {
    assertThat(run(TRIANGLE, "sets").out().lines())
        .containsExactlyInAnyOrder("s", "a b", "b c", "a c");
    InProcess.Result cut = run(TRIANGLE, "sets", "--limit", "1");
    assertThat(cut.out()).hasLineCount(1);
    assertThat(cut.err()).contains("4 sets; 1 shown");
    assertThat(run(TRIANGLE, "sets", "--count", "--containing", "a").out()).isEqualTo("2\n");
    assertThat(run(TRIANGLE, "sets", "--count", "--containing", "a,b,c").out()).isEqualTo("0\n");
    assertThat(run(TRIANGLE, "sets", "--containing", "a,c", "--format", "json").out())
        .contains("\"answer\":\"1\",\"complete\":true,\"sets\":[[\"a\",\"c\"]]");
  }

  @Test
  void aStoppedRunSaysSo() {
    // No engine that is allowed here builds a state space.
    InProcess.Result result =
        run(TRIANGLE, "sets", "--count", "--no-reduce", "--engine", "runs", "--require-complete");
    assertThat(result.out()).isEqualTo("UNKNOWN\n");
    assertThat(result.err()).contains("partial");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  void whyTakesManyPlacesOrTwoTransitions() {
    assertThat(run(TRIANGLE, "why", "a", "b", "c").out()).startsWith("NOT CONCURRENT\nreason: ");
    assertThat(run(TRIANGLE, "why", "--transitions", "x", "y").out()).startsWith("NOT CONCURRENT");
    assertThat(run(TRIANGLE, "why", "--transitions", "u", "v", "--format", "json").out())
        .contains("\"transitions\":[\"u\",\"v\"],\"concurrent\":true,\"sequence\":[\"x\"]");
    assertThat(run(TRIANGLE, "conc", "--transitions", "--format", "list").out())
        .isEqualTo("u || v\n");
  }

  @Test
  void badRequestsAreRefused() {
    String inhibited = "pl a (1) pl b (1) tr t a b?-1 -> c";
    assertThat(run(inhibited, "sets").status()).isEqualTo(4);
    assertThat(run(inhibited, "conc", "--transitions").status()).isEqualTo(4);
    assertThat(run(inhibited, "why", "--transitions", "t").status()).isEqualTo(4);
    assertThat(run(TRIANGLE, "why", "--transitions", "a").err()).contains("no transition 'a'");
    assertThat(run(TRIANGLE, "why", "--transitions", "x", "y", "z").err()).contains("one or two");
    assertThat(run(TRIANGLE, "conc", "--transitions", "--units").err()).contains("exclude");
    assertThat(run(TRIANGLE, "sets", "--limit", "-1").err()).contains("--limit");
    assertThat(run(TRIANGLE, "sets", "--containing", "a,x").err()).contains("no place 'x'");
  }
}
