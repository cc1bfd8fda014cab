package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.Units;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.Nets;
import kong.pipeline.FalseFactException.Source;
import org.eclipse.collections.impl.factory.Lists;
import org.junit.jupiter.api.Test;

/** What happens when something that a run takes on trust is false. */
class TrustTest {
  private static final PipelineOptions STANDARD = PipelineOptions.standard();
  private static final Net FORK = Nets.parse("pl s (1); tr t s -> p q; tr u p -> r");

  private static Net declared(Net net, int... unitOf) {
    return net.withUnits(
        new Units(new String[] {"top", "u1", "u2"}, new int[] {-1, 0, 0}, unitOf, true));
  }

  @Test
  void aFalseDeclarationNamesPlacesAndUnits() {
    assertThatThrownBy(
            () -> Pipeline.dead(declared(FORK, 0, 1, 2, 2), null, STANDARD, Budget.unlimited()))
        .isInstanceOf(FalseDeclarationException.class)
        .hasMessageEndingWith("q and r, both in unit u2, can be marked together");
    assertThatThrownBy(
            () -> Pipeline.concurrent(declared(FORK, 0, 1, 2, 0), STANDARD, Budget.unlimited()))
        .hasMessageEndingWith("q and r, in the nested units u2 and top, can be marked together");
  }

  @Test
  void aSecondTokenRefutesTheDeclaration() {
    Net net = declared(Nets.parse("pl s (1); tr t s -> p*2"), 1, 1);
    assertThatThrownBy(() -> Pipeline.concurrent(net, STANDARD, Budget.unlimited()))
        .isInstanceOf(FalseDeclarationException.class)
        .hasMessageEndingWith("p can hold two tokens");
  }

  @Test
  void theGraphRefutesWhatRandomRunsMiss() {
    StringBuilder text = new StringBuilder("pl x (1); pl p0 (1)");
    for (int p = 1; p < 60; p++) {
      text.append("; tr on%d p%d -> p%d; tr back%1$d p%3$d -> p0".formatted(p, p - 1, p));
    }
    int[] unitOf = IntStream.range(0, 61).map(p -> p == 0 || p == 60 ? 2 : 1).toArray();
    Net net = declared(Nets.parse(text.toString()), unitOf);
    FalseDeclarationException.probe(net, 0);
    assertThatThrownBy(() -> Pipeline.concurrent(net, STANDARD, Budget.unlimited()))
        .isInstanceOf(FalseDeclarationException.class)
        .hasMessageContainingAll("x", "p59", "both in unit u2");
    assertThatThrownBy(() -> Pipeline.dead(net, null, STANDARD, Budget.unlimited()))
        .isInstanceOf(FalseDeclarationException.class);
  }

  @Test
  void aClashInAQuestionIsPutDownToWhatWasTrusted() {
    Supplier<String> question =
        () -> {
          throw ClashException.together("p", "r");
        };
    ReducedNet units = ReducedNet.of(declared(FORK, 0, 1, 2, 1), STANDARD, Budget.unlimited());
    assertThatThrownBy(() -> units.ask(question, ""))
        .isInstanceOf(FalseDeclarationException.class)
        .hasMessageEndingWith("p and r, both in unit u1, can be marked together");
    Reduction same = new Reduction(FORK, FORK, Lists.immutable.of(), Lists.immutable.of());
    ReducedNet given = ReducedNet.of(FORK, STANDARD.withGiven(same), Budget.unlimited());
    assertThatThrownBy(() -> given.ask(question, ""))
        .isInstanceOfSatisfying(
            FalseFactException.class, e -> assertThat(e.source()).isEqualTo(Source.EQUATIONS));
  }

  @Test
  void aWrongKnownCellIsBadInput() {
    ConcurrencyRelation zero = ConcurrencyRelation.unknown(4);
    zero.possible().clearPair(1, 2);
    ConcurrencyRelation one = ConcurrencyRelation.unknown(4);
    one.sure().setPair(0, 1);
    for (ConcurrencyRelation known : new ConcurrencyRelation[] {zero, one}) {
      assertThatThrownBy(() -> Pipeline.concurrent(FORK, known, STANDARD, Budget.unlimited()))
          .isInstanceOfSatisfying(
              FalseFactException.class, e -> assertThat(e.source()).isEqualTo(Source.KNOWN));
    }
  }

  @Test
  void aGivenEquationThatARunBreaksIsRefusedByLine() {
    Equation twin = new Equation(Equation.Kind.REDUNDANCY, "q", Lists.immutable.of("p"), 0, 7);
    Net residual = Nets.parse("pl s (1); tr t s -> p; tr u p -> r");
    Reduction given = new Reduction(FORK, residual, Lists.immutable.of(twin), Lists.immutable.of());
    assertThatThrownBy(() -> ReducedNet.of(FORK, STANDARD.withGiven(given), Budget.unlimited()))
        .hasMessage("`R |- q = p` is false in a marking reached by u")
        .isInstanceOfSatisfying(FalseFactException.class, e -> assertThat(e.line()).isEqualTo(7));
  }

  @Test
  void aMatrixThatCannotFitSaysWhatItNeedsAndDeadPlacesStillWork() {
    NetBuilder builder = new NetBuilder("wide");
    int places = (int) Math.sqrt(4.0 * Runtime.getRuntime().maxMemory());
    for (int p = 0; p < places; p++) {
      builder.place("p" + p, p % 2);
    }
    Net net = builder.build();
    PipelineOptions options = STANDARD.withReduce(false);
    assertThatThrownBy(() -> Pipeline.concurrent(net, options, Budget.unlimited()))
        .isInstanceOf(TooLargeException.class)
        .hasMessageMatching("the matrix of \\d+ places needs a heap of about \\d+ MB.*");
    assertThat(Pipeline.dead(net, null, options, Budget.unlimited()).isComplete()).isTrue();
  }
}
