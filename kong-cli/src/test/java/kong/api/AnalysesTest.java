package kong.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import kong.api.AnalysisResult.StopReason;
import kong.api.KongException.Reason;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The analyses beyond dead and concurrent places, and the inputs that they take. */
class AnalysesTest {
  private static final String FORK =
      """
      pl start (1)
      tr fork start -> left right
      tr step left -> done
      tr join done right -> start
      tr jam left done -> error
      """;
  private static final String TWO_UNITS =
      """
      !unit_safe
      places #3 0...2
      initial place 0
      units #3 0...2
      root unit 0
      U0 #1 0...0 #2 1 2
      U1 #1 1...1 #0
      U2 #1 2...2 #0
      transitions #1 0...0
      T0 #1 0 #2 1 2
      """;

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static Kong read(String text) throws IOException {
    return Kong.read(bytes(text), "model");
  }

  private static CellTable table(String text) throws IOException {
    return CellTable.read(bytes(text), "table");
  }

  private static void assertFails(ThrowingCallable call, Reason reason, String start) {
    assertThatThrownBy(call)
        .hasMessageStartingWith(start)
        .isInstanceOfSatisfying(KongException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void aBuiltNetGivesBackWhatWasPutInAndRefusesMistakes() {
    PetriNet.Builder builder =
        new PetriNet.Builder("n")
            .place("p", 3)
            .place("q", 0)
            .transition("t", Map.of("p", 2L), Map.of("q", 5L, "p", 1L));
    for (ThrowingCallable mistake :
        List.<ThrowingCallable>of(
            () -> builder.place("p", 0),
            () -> builder.place("r", -1),
            () -> builder.transition("t", Map.of(), Map.of()),
            () -> builder.transition("u", Map.of("r", 1L), Map.of()),
            () -> builder.transition("u", Map.of("p", 0L), Map.of()),
            () -> Kong.of(builder.build()).reach(Map.of("p", -1L)),
            () -> Kong.of(builder.build()).withEngines("none"),
            () -> Kong.of(builder.build()).reduce("none"),
            () -> Kong.of(builder.build()).check(Kong.of(builder.build()).reduce()))) {
      assertThatIllegalArgumentException().isThrownBy(mistake);
    }
    PetriNet net = builder.build();
    assertThat(net.placeLabels()).isEqualTo(net.places()).containsExactly("p", "q");
    assertThat(net.transitionLabels()).isEqualTo(net.transitions()).containsExactly("t");
    assertThat(net.inputs(0)).isEqualTo(Map.of("p", 2L));
    assertThat(net.outputs(0)).isEqualTo(Map.of("q", 5L, "p", 1L));
    assertThat(net.initialMarking()).isEqualTo(Map.of("p", 3L));
    assertThat(Kong.of(net).count().value()).contains(BigInteger.valueOf(3));
    assertThat(Kong.of(net).maxTokens().value()).contains(BigInteger.valueOf(11));
  }

  @Test
  void anAnswerComesWithASequenceOrAProof() throws IOException {
    Kong kong = read(FORK);
    Evidence together = kong.why(kong.indexOf("done"), kong.indexOf("right"));
    assertThat(together.sequence()).contains(List.of("fork", "step"));
    assertThat(together.marking()).contains(Map.of("right", 1L, "done", 1L));
    assertThat(together.proof()).isEmpty();
    Evidence apart = kong.why(kong.indexOf("left"), kong.indexOf("done"));
    assertThat(apart.answer()).isEqualTo(Answer.NO);
    assertThat(apart.proofKind()).isPresent();
    assertThat(kong.reach(Map.of("done", 1L, "right", 1L)).answer()).isEqualTo(Answer.YES);

    Kong growing = read("pl p (1)\ntr t p -> p q\n");
    assertThat(growing.safe().answer()).isEqualTo(Answer.NO);
    assertThat(growing.safe().places()).containsExactly("q");
    assertThat(growing.count().bounded()).isEqualTo(Answer.NO);
    assertThat(growing.count().value()).isEmpty();
  }

  @Test
  void unitsAreKeptButNotTheirDeclarationWhenTheMarkingChanges() throws IOException {
    Kong kong = read(TWO_UNITS);
    assertThat(kong.net().units()).hasSize(3);
    assertThat(kong.concurrentUnits().concurrent(1, 2)).isEqualTo(Answer.YES);
    assertThat(kong.concurrentUnits().concurrent(0, 1)).isEqualTo(Answer.NO);
    Kong doubled = Kong.of(kong.net().withInitialMarking(Map.of(kong.places().get(0), 2L)));
    assertThat(doubled.net().units()).hasSize(3);
    assertThat(doubled.concurrentPlaces().concurrent(0, 1)).isEqualTo(Answer.YES);
    assertFails(read(FORK)::concurrentUnits, Reason.BAD_INPUT, "model: the net has no units");
  }

  @Test
  void aReductionSurvivesItsFileAndAFalseOneIsRefuted() throws IOException {
    Kong kong = read(FORK);
    NetReduction ours = kong.reduceWithSteps();
    assertThat(ours.steps().stream().flatMap(step -> step.equations().stream()))
        .isNotEmpty()
        .isEqualTo(ours.equations());
    assertThat(Kong.rules()).contains(ours.steps().get(0).rule());
    assertThat(ours.residual().places().size()).isLessThan(5);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ours.writeTo(file);
    NetReduction again = kong.readReduction(bytes(file.toString(UTF_8)), "ours");
    assertThat(kong.check(again).holds()).isEqualTo(Answer.YES);
    assertThat(kong.withGivenReduction(again).count().value()).contains(BigInteger.valueOf(3));

    Kong step = read("pl p (1)\ntr t p -> q\n");
    NetReduction wrong = step.readReduction(bytes("# R |- q = p\npl p (1)\n"), "wrong");
    assertThat(wrong.faults()).isEmpty();
    assertThat(step.check(wrong).holds()).isEqualTo(Answer.NO);
    assertThat(step.compare(wrong, step.reduce()).sameMatrix()).isEqualTo(Answer.NO);
    assertThat(step.compare(wrong, step.reduce()).remark().orElseThrow()).startsWith("wrong: ");
    assertFails(step.withGivenReduction(wrong)::deadPlaces, Reason.BAD_INPUT, "wrong:1: ");
  }

  @Test
  void tablesMergeWithoutChangingAndAKnownOneIsTrusted() throws IOException {
    CellTable first = table("1\n..\n");
    CellTable merged = CellTable.merge(List.of(first, table(".\n0.\n")));
    assertThat(List.of(merged.cells(), merged.ones(), merged.undecided()))
        .containsExactly(3L, 1L, 1L);
    assertThat(merged.get(0, 1)).isEqualTo(Answer.NO);
    assertThat(first.get(0, 1)).isEqualTo(Answer.UNKNOWN);
    CellTable other = table("1\n11\n");
    assertThat(merged.clashes(other)).containsExactly(new CellTable.ClashingCell(1, 0));
    assertFails(() -> CellTable.merge(List.of(merged, other)), Reason.CLASH, "table clashes");

    Kong step = read("pl p (1)\ntr t p -> q\n").withTimeout(Duration.ZERO);
    assertThat(step.concurrentPlaces().isComplete()).isFalse();
    assertThat(step.withKnown(table("1\n01\n")).concurrentPlaces().isComplete()).isTrue();
    assertFails(step.withKnown(table("0\n0.\n"))::concurrentPlaces, Reason.BAD_INPUT, "table: ");
    assertFails(() -> read(FORK).withKnown(first), Reason.BAD_INPUT, "table: holds a matrix of 2");
  }

  @Test
  void everyAnalysisSaysWhyItStopped() throws IOException {
    Kong kong = read(FORK);
    NetReduction reduction = kong.reduce();
    List<Function<Kong, AnalysisResult>> analyses =
        List.of(
            Kong::concurrentPlaces,
            Kong::deadPlaces,
            Kong::deadTransitions,
            Kong::safe,
            Kong::count,
            Kong::reduce,
            k -> k.why(k.indexOf("done"), k.indexOf("right")),
            k -> k.check(reduction));
    for (Function<Kong, AnalysisResult> analysis : analyses) {
      assertThat(analysis.apply(kong).stopReason()).isEqualTo(StopReason.COMPLETE);
      assertThat(analysis.apply(kong.withTimeout(Duration.ZERO)).stopReason())
          .isEqualTo(StopReason.TIMEOUT);
      Thread.currentThread().interrupt();
      StopReason interrupted = analysis.apply(kong).stopReason();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(interrupted).isEqualTo(StopReason.CANCELLED);
    }
  }

  @Test
  void analysesRunSideBySideAndThreadsAreCapped() throws IOException {
    Kong kong = read(FORK).withReductions(false);
    CompletableFuture<ConcurrentPlaces> other =
        CompletableFuture.supplyAsync(kong::concurrentPlaces);
    ConcurrentPlaces own = kong.concurrentPlaces();
    assertThat(kong.withThreads(Integer.MAX_VALUE).settings.threads).isEqualTo(4096);
    assertThat(own.isComplete() && other.join().isComplete()).isTrue();
    assertThat(own.table().clashes(other.join().table())).isEmpty();
  }
}
