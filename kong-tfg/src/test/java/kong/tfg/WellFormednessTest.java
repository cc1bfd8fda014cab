package kong.tfg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class WellFormednessTest {
  /** Each violation as its condition and the line of its equation. */
  private static List<String> faults(String places, String residual, String... equations) {
    return WellFormedness.violations(Graphs.reduction(places, residual, equations)).stream()
        .map(violation -> violation.condition().label() + "@" + violation.line())
        .toList();
  }

  @Test
  void acceptsEquationsInAnyOrder() {
    assertThat(faults("p q r", "r", "R a = r", "A a = p + q")).isEmpty();
  }

  @Test
  void namesMustBeKnown() {
    assertThat(faults("p q", "q", "R p = typo")).containsExactly("T1@1");
    assertThat(faults("p", "p stranger")).containsExactly("T1@0");
  }

  @Test
  void aConstantIsNoPart() {
    assertThat(faults("p", "a", "A a = p + 1")).containsExactly("T2@1");
  }

  @Test
  void aNodeIsRemovedOnce() {
    assertThat(faults("p q r", "a r", "A a = p + q", "R p = r")).containsExactly("T3@2");
  }

  @Test
  void arcsMustSpellTheEquations() {
    assertThat(faults("p q", "q", "R p = q + q")).containsExactly("T4@1");
    assertThat(faults("p q r s", "a", "A a = p + q", "A a = r + s")).containsExactly("T4@2");
  }

  @Test
  void aCyclePassesT3() {
    assertThat(faults("r p q", "", "R r = p", "R p = q", "R q = p")).containsExactly("acyclic@2");
    assertThat(faults("p", "", "R p = p")).containsExactly("acyclic@1");
  }

  @Test
  void theRootsAreTheResidualPlaces() {
    assertThat(faults("p q", "p q", "R p = q")).containsExactly("roots@1");
    assertThat(faults("p q", "p")).containsExactly("roots@0");
  }

  @Test
  void theMessageNamesConditionAndEquation() {
    assertThatThrownBy(() -> TokenFlowGraph.of(Graphs.reduction("p q", "q", "R p = q", "R p = 1")))
        .isInstanceOf(IllFormedException.class)
        .hasMessage(
            "T3 (nodes are removed only once) fails at `R |- p = 1`:"
                + " p is already removed by `R |- p = q` (line 1)");
  }
}
