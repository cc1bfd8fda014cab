package kong.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import kong.model.testing.Nets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JbptCommandTest {
  private static Optional<String> fault(String net, Duration time) {
    return JbptAssumptions.brokenBy(Nets.parse(net), time);
  }

  @Test
  void eachFaultOfAWorkflowNetIsNamedAndASoundOneHasNone() {
    Duration ample = Duration.ofMinutes(1);
    assertThat(fault("pl i (1); tr x i -> a; tr y i -> b; tr j a b -> o", ample))
        .hasValue("not live");
    assertThat(fault("pl i (1); tr f i -> a b; tr x a -> o; tr y b -> o", ample))
        .hasValue("not bounded");
    assertThat(fault("pl i (1); tr f i -> a b; tr x a -> o; tr y a b -> o", ample))
        .hasValue("not free choice");
    assertThat(fault("pl i (1); tr f i -> a b; tr j a b -> o", Duration.ofMillis(50))).isEmpty();
  }

  @Test
  void bothToolsRunOnAFolder(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("two.pnml"),
        """
        <pnml><net id="n">
        <place id="p"><initialMarking><text>1</text></initialMarking></place>
        <place id="q"><initialMarking><text>1</text></initialMarking></place>
        <transition id="t"/><transition id="u"/>
        <arc id="a" source="p" target="t"/><arc id="b" source="t" target="p"/>
        <arc id="c" source="q" target="u"/><arc id="d" source="u" target="q"/>
        </net></pnml>
        """);
    assertThat(Benchmarks.run("jbpt", folder.toString())).isZero();
  }
}
