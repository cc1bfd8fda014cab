package kong.model.io;

import static kong.model.io.Inputs.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetClass;
import kong.model.io.text.PlaceLabels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private final Net net =
      read("pl p1 : wait pl p2 : wait pl p3 : {all done} pl p4 : p1 pl idle : x pl {q(1,2)}");

  @Test
  void labelsPreferNamesAndStayDistinct() {
    assertThat(PlaceLabels.of(net).all())
        .containsExactly("wait (p1)", "wait (p2)", "all done", "p1 (p4)", "idle", "q(1,2)");
  }

  @Test
  void markingsNamePlacesByIdLabelOrName() throws IOException {
    Marking marking = Marking.of(1, 3, 1, 0, 2000, 1);
    String text = "\ufeff# start\r\np1, {wait (p2)} * 2\tp2\r\n{all done} x*2K q(1,2)";
    assertThat(MarkingFormat.read(net, Inputs.stream(text), "f")).isEqualTo(marking);
    assertThat(MarkingFormat.parse(net, MarkingFormat.format(net, marking), "f"))
        .isEqualTo(marking);
  }

  @ParameterizedTest
  @CsvSource({"wait, several places", "p9, no place", "p1*-1, expected", "p1*9E p1*9E, too large"})
  void aBadMarkingIsRefused(String marking, String reason) {
    assertThatThrownBy(() -> MarkingFormat.parse(net, marking, "f")).hasMessageContaining(reason);
  }

  @Test
  void aNetWithoutTokensGetsAHint() {
    assertThat(MarkingFormat.noTokenWarning(read("tr u m -> o tr t i -> m")).orElseThrow())
        .endsWith("--initial-marking \"i\"");
    assertThat(MarkingFormat.noTokenWarning(read("tr t {$(i)} -> o")).orElseThrow())
        .endsWith("--initial-marking '$(i)'");
    assertThat(MarkingFormat.noTokenWarning(net).orElseThrow()).endsWith("\"p1 p2*3\"");
    assertThat(MarkingFormat.noTokenWarning(read("pl p (1)"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tr t a*2 -> b                           | ''
          tr t a -> b tr u a -> b                 | ORDINARY STATE_MACHINE FREE_CHOICE EXTENDED_FREE_CHOICE WORKFLOW
          tr t a -> b c tr u b c -> a             | ORDINARY MARKED_GRAPH FREE_CHOICE EXTENDED_FREE_CHOICE
          tr t a b -> c tr u a b -> c             | ORDINARY EXTENDED_FREE_CHOICE
          tr t a b -> c tr u a d -> c             | ORDINARY
          tr t a -> b tr u a c -> c b             | ORDINARY WORKFLOW
          """)
  void structuralClassesFollowTheirDefinitions(String text, String classes) {
    assertThat(
            Arrays.stream(NetClass.values())
                .filter(c -> c.contains(read(text)))
                .map(NetClass::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(classes);
  }
}
