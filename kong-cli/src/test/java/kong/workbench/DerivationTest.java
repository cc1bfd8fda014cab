package kong.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import kong.api.Answer;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Step;
import kong.model.io.NetFormat;
import kong.model.testing.RandomNets;
import kong.reduce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivationTest {
  private static final Budget UNLIMITED = Budget.unlimited();
  private static final String FORK = "pl s (1); tr f s -> p q; tr m p -> r; tr j q r -> s";

  static Derivation typing(String net, String... equations) throws IOException {
    Derivation derivation =
        Derivation.start(new Draft("n", net.replace("; ", "\n"), List.of()).read());
    for (String equation : equations) {
      derivation = derivation.after(Derivation.EQUATION + equation, UNLIMITED);
    }
    return derivation;
  }

  static Answer verdict(Derivation derivation) throws IOException {
    return derivation.check(Duration.ofMinutes(1)).holds();
  }

  @Test
  void anyOrderOfSpotsAndThenTheReducerIsRight() throws IOException {
    Random random = new Random(3);
    int steps = 0;
    for (Net net : RandomNets.bounded(5, 25).toList()) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      NetFormat.NET.write(net, text, "n", warning -> {});
      Derivation derivation = typing(text.toString(UTF_8));
      for (int i = 0; i < 3; i++) {
        List<Step> spots = new ArrayList<>();
        for (String rule : Rules.names()) {
          spots.addAll(derivation.spots(rule, UNLIMITED));
        }
        if (!spots.isEmpty()) {
          Step spot = spots.get(random.nextInt(spots.size()));
          derivation = derivation.after(Derivation.moveOf(spot), UNLIMITED);
          steps++;
        }
      }
      assertThat(verdict(derivation.after(Derivation.FINISH, UNLIMITED)))
          .as("%s", text)
          .isEqualTo(Answer.YES);
    }
    assertThat(steps).isGreaterThan(25);
  }

  @ParameterizedTest
  @CsvSource({
    "a = p + r, YES",
    "p + r = a, YES",
    "# A |- a = p + r, YES",
    "q = p + r, YES",
    "p + r = q, YES",
    "p = q, NO",
    "a = p + q, NO",
    "s ≤ 1, NO",
  })
  void aTypedEquationIsChecked(String equation, Answer expected) throws IOException {
    assertThat(verdict(typing(FORK, equation))).isEqualTo(expected);
  }

  @Test
  void whatReadARemovedPlaceReadsItsTermsInEveryWay() throws IOException {
    String net =
        "pl s (2); pl x (1); tr f s -> p sum; tr m p -> q; tr j q sum -> s;"
            + " tr read x sum*2 -> y sum*2";
    Derivation derivation = typing(net, "sum = p + q");
    assertThat(derivation.residual().transitionCount()).isEqualTo(3 + 3);
    assertThat(verdict(derivation)).isEqualTo(Answer.YES);
  }

  @ParameterizedTest
  @CsvSource({
    "p q, There is no =",
    "p = z, no place z",
    "z = p, no place z",
    "p = p + q, only once",
    "f = p + r, The name f has been used. Call the new place a1.",
    "p = +, cannot read",
  })
  void aSlipGetsItsReason(String equation, String reason) {
    assertThatThrownBy(() -> typing(FORK, equation)).hasMessageContaining(reason);
  }
}
