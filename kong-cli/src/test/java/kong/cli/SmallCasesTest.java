package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.io.MatrixFormat;
import kong.model.io.NetFiles;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Small nets of kinds that tools get wrong, with and without reductions. */
class SmallCasesTest {
  @TestFactory
  Stream<DynamicTest> listedCasesHaveTheirAnswers() throws IOException {
    return Files.readAllLines(Shared.path("cases.md")).stream()
        .filter(line -> line.startsWith("|") && line.contains("`"))
        .map(line -> line.split(" *\\| *"))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[1],
                    () -> {
                      String net = row[2].replace("`", "").replace(';', '\n');
                      check(net, row[5], row[7]);
                      checkQuestions(net, row[3], row[4].equals("yes"), row[6]);
                    }));
  }

  @Test
  void parallelArcsMakeAWeight() throws IOException {
    check(
        """
        <pnml><net><place id="p"><initialMarking><text>1</text></initialMarking></place>
        <place id="q"><unheard-of/></place><transition id="t"/><arc source="t" target="q"/>
        <arc source="p" target="t"/><arc source="p" target="t"/></net></pnml>
        """,
        "q",
        "none");
  }

  @Test
  void anUnboundedNetEnds() throws IOException {
    check("pl a\ntr src -> a\ntr t a*3 -> b", "none", "a-b");
  }

  @Test
  void aWideForkIsSolvedWithoutExploringIt() throws IOException {
    StringBuilder net = new StringBuilder("pl s (1)\ntr fork s ->\ntr join -> e\n");
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      net.append("tr fork -> a#\ntr t# a# -> b#\ntr join b# ->\n".replace("#", "" + i));
      for (int j = 0; j < i; j++) {
        pairs.add("aI-aJ aI-bJ bI-aJ bI-bJ".replace("I", "" + i).replace("J", "" + j));
      }
    }
    check(net.toString(), "none", String.join(" ", pairs));
  }

  @Test
  void theLargestTokenCountsDoNotOverflow() throws IOException {
    check("pl p (9E)\npl q (9E)\ntr t p -> q\ntr u q -> p\ntr v z -> z", "z", "p-q");
    check("pl p (2)\ntr t p -> q*9E\ntr u q*9E -> r", "none", "p-q p-r q-r");
  }

  private static void check(String text, String dead, String pairs) throws IOException {
    Net net = NetFiles.read(stream(text), "case", null, warning -> {});
    List<String> deadIds = List.of(dead.split(" "));
    List<String> pairIds = List.of(pairs.split(" "));
    for (String reduction : List.of("--seed=1", "--no-reduce")) {
      ConcurrencyRelation matrix = MatrixFormat.read(answer(text, "conc", "-", reduction), "conc");
      Verdicts vector = MatrixFormat.readVector(answer(text, "dead", "-", reduction), "dead");
      ConcurrencyRelation early =
          MatrixFormat.read(answer(text, "conc", "-", reduction, "--timeout=0"), "early");
      for (int p = 0; p < net.placeCount(); p++) {
        String id = net.placeId(p);
        assertThat(vector.get(p)).as(id).isEqualTo(truth(deadIds.contains(id)));
        for (int q = 0; q <= p; q++) {
          String other = net.placeId(q);
          Truth expected =
              p == q
                  ? vector.get(p).not()
                  : truth(pairIds.contains(id + "-" + other) || pairIds.contains(other + "-" + id));
          assertThat(matrix.get(p, q)).as("%s-%s, %s", id, other, reduction).isEqualTo(expected);
          assertThat(early.get(p, q)).isIn(expected, Truth.UNKNOWN);
        }
      }
    }
  }

  private static void checkQuestions(String net, String markings, boolean safe, String dead) {
    for (String reduction : List.of("--seed=1", "--no-reduce")) {
      assertThat(InProcess.pipe(net, "count", "-", reduction).out()).isEqualTo(markings + "\n");
      assertThat(InProcess.pipe(net, "safe", "-", reduction).out())
          .startsWith(safe ? "SAFE\n" : "NOT SAFE\n");
      assertThat(answer(net, "dead", "-", reduction, "--transitions", "--format=list"))
          .asString(UTF_8)
          .isEqualTo(dead.equals("none") ? "" : dead.replace(' ', '\n') + "\n");
    }
  }

  private static Truth truth(boolean value) {
    return value ? Truth.YES : Truth.NO;
  }

  private static InputStream answer(String net, Object... args) {
    InProcess.Result result = InProcess.pipe(net, args);
    assertThat(result.status()).as(result.err()).isZero();
    return stream(result.out());
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
