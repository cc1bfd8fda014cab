package kong.benchmarks.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModeTest {
  private static final String REFERENCE = "1\n01\n000\n1.01\n1(5)\n";

  private static final List<PublishedBound> BOUNDS =
      List.of(
          new PublishedBound("5", List.of("p", "q.1")),
          new PublishedBound("unbounded", List.of("q")),
          new PublishedBound("", List.of("r")));

  @TempDir Path folder;

  private CellCounts check(Mode mode, String output, Map<String, String> facts) throws IOException {
    Path reference = Files.writeString(folder.resolve("reference"), REFERENCE);
    CorpusNet net = new CorpusNet("net", folder, Optional.of(reference), facts, BOUNDS);
    return mode.check(net, Files.writeString(folder.resolve("output"), output));
  }

  private static List<Long> counts(CellCounts tally) {
    return List.of(tally.cells(), tally.decided(), tally.wrong(), tally.unchecked());
  }

  @Test
  void countsCellsWhereverRunsBreak() throws IOException {
    CellCounts tally = check(Mode.CONC, "1\n=1\n.(3)\n1(4)\n1100~\n", Map.of());
    assertThat(counts(tally)).containsExactly(15L, 11L, 3L, 1L);
    assertThat(tally.note()).isEqualTo("1 in line 4, column 3");
  }

  @Test
  void refusesWhatIsNoMatrixOfThisNet() {
    for (String output :
        List.of(
            "", "1\n01\n", "1\n011\n", "1\n0\n", REFERENCE + "1(6)\n", "x\n", "1(\n", "1(0)\n")) {
      assertThatThrownBy(() -> check(Mode.CONC, output, Map.of()))
          .as(output)
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void deadPlacesAreTheOppositeOfTheDiagonal() throws IOException {
    assertThat(counts(check(Mode.DEAD, "001.0\n", Map.of()))).containsExactly(5L, 4L, 0L, 0L);
    assertThat(check(Mode.DEAD, "0(5)\n", Map.of()).wrong()).isEqualTo(1);
  }

  @Test
  void deadTransitionsMeetThePublishedVerdict() throws IOException {
    Map<String, String> none = Map.of("transitions", "3", "no_dead_transition", "yes");
    Map<String, String> some = Map.of("transitions", "3", "no_dead_transition", "no");
    assertThat(check(Mode.TRANSITIONS, "0.0\n", none).wrong()).isZero();
    assertThat(check(Mode.TRANSITIONS, "0.1\n", none).wrong()).isOne();
    assertThat(check(Mode.TRANSITIONS, "0.0\n", some).wrong()).isZero();
    assertThat(check(Mode.TRANSITIONS, "000\n", some).wrong()).isOne();
  }

  @Test
  void openCellsAreMissedOnlyWhereAMarkingIsKnown() throws IOException {
    assertThat(check(Mode.CONC, ".\n..\n000\n1.01\n1(5)\n", Map.of()).missed()).isEqualTo(2);
    assertThat(check(Mode.DEAD, "0...0\n", Map.of()).missed()).isEqualTo(2);
  }

  @Test
  void aPublishedValueMayBeUnbounded() throws IOException {
    Map<String, String> facts = Map.of("markings", "unbounded", "max_tokens", "4");
    assertThat(counts(check(Mode.COUNT, "UNBOUNDED\n", facts))).containsExactly(1L, 1L, 0L, 0L);
    assertThat(check(Mode.COUNT, "7\n", facts).wrong()).isOne();
    assertThat(check(Mode.MAX_TOKENS, "UNBOUNDED\n", facts).wrong()).isOne();
    assertThat(check(Mode.COUNT, "UNKNOWN\n", facts).missed()).isOne();
  }

  @Test
  void aRangeMustHoldThePublishedBound() throws IOException {
    assertThat(counts(check(Mode.BOUND, "5 p\nUNBOUNDED q\n3 r\n", Map.of())))
        .containsExactly(3L, 3L, 0L, 1L);
    CellCounts open = check(Mode.BOUND, "2..5 p\n9..inf q\n0..1 r\n", Map.of());
    assertThat(counts(open)).containsExactly(3L, 0L, 0L, 0L);
    assertThat(open.missed()).isEqualTo(2);
    for (String first : List.of("4", "6", "6..inf", "1..4", "UNBOUNDED")) {
      assertThat(check(Mode.BOUND, first + " p\n1..inf q\n3 r\n", Map.of()).wrong()).isOne();
    }
    assertThat(check(Mode.BOUND, "5 p\n1..9 q\n3 r\n", Map.of()).wrong()).isOne();
    assertThatThrownBy(() -> check(Mode.BOUND, "5 p\n", Map.of())).isInstanceOf(IOException.class);
  }

  @Test
  void onlyAReplayedSequenceOverrulesAPublishedBound() throws IOException {
    Path file = Files.writeString(folder.resolve("two.net"), "pl s (2) tr t s -> p");
    List<PublishedBound> bounds =
        List.of(new PublishedBound("1", List.of("p")), new PublishedBound("2", List.of("s")));
    CorpusNet net = new CorpusNet("two", file, Optional.empty(), Map.of(), bounds);
    assertThat(counts(PublishedBound.check(net, List.of("2 p", "2 s"))))
        .containsExactly(2L, 2L, 0L, 1L);
    assertThat(PublishedBound.check(net, List.of("2 p", "3 s")).wrong()).isOne();
  }

  @Test
  void wordsAreRightWrongOrUnknown() throws IOException {
    Map<String, String> facts = Map.of("markings", "12");
    assertThat(counts(check(Mode.COUNT, "12\n", facts))).containsExactly(1L, 1L, 0L, 0L);
    assertThat(counts(check(Mode.COUNT, "13\n", facts))).containsExactly(1L, 1L, 1L, 0L);
    assertThat(counts(check(Mode.MAX_TOKENS, "3\n", facts))).containsExactly(1L, 1L, 0L, 1L);
    assertThat(counts(check(Mode.REACH, "UNKNOWN\n", facts))).containsExactly(1L, 0L, 0L, 0L);
    assertThat(check(Mode.REACH, "UNREACHABLE\n", facts).wrong()).isOne();
  }
}
