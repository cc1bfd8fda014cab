package kong.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;

class KongTest {
  private static final String CHOICE = "pl i (1)\ntr x i -> p\ntr y i -> q\ntr j p q -> o\n";

  private static Kong read(String text) throws IOException {
    return Kong.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "model.net");
  }

  @Test
  void answersForThePapersExample() throws IOException {
    Kong net = Kong.read(Shared.root().resolve("examples/paper.pnml"));
    ConcurrentPlaces result = net.withThreads(1).withSeed(3).concurrentPlaces();
    assertThat(result.concurrent(net.indexOf("p1"), net.indexOf("p4"))).isEqualTo(Answer.YES);
    assertThat(result.concurrent(net.indexOf("p1"), net.indexOf("p2"))).isEqualTo(Answer.NO);
    assertThat(result.isComplete()).isTrue();
    assertThat(result.safe()).isEqualTo(Answer.YES);
    assertThat(result.reductionRatio()).isPositive();
    assertThat(net.withReductions(false).concurrentPlaces().reductionRatio()).isZero();
  }

  @Test
  void writesWhatTheCommandsPrint() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    read(CHOICE).concurrentPlaces().writeTo(out);
    DeadPlaces dead = read(CHOICE).deadPlaces();
    dead.writeTo(out);
    assertThat(out.toString(UTF_8)).isEqualTo("1\n01\n001\n0(4)\n0001\n");
    assertThat(dead.places()).containsExactly("i", "p", "q", "o");
    assertThat(dead.dead(3)).isEqualTo(Answer.YES);
  }

  @Test
  void timeoutCancellationAndInterruptGiveAPartialResult() throws IOException {
    Kong net = read(CHOICE);
    Cancellation stop = new Cancellation();
    List<Result> results = new ArrayList<>();
    results.add(net.withTimeout(Duration.ZERO).concurrentPlaces());
    results.add(net.withCancellation(stop).withProgress(share -> stop.cancel()).deadPlaces());
    Thread.currentThread().interrupt();
    results.add(net.concurrentPlaces());
    assertThat(Thread.interrupted()).isTrue();
    for (Result result : results) {
      assertThat(result.fillingRatio()).isStrictlyBetween(0.0, 1.0);
      assertThat(result.dead(0)).isEqualTo(Answer.NO);
      assertThat(result.dead(3)).isEqualTo(Answer.UNKNOWN);
    }
    assertThat(net.concurrentPlaces().isComplete()).isTrue();
  }

  @Test
  void progressRisesToOne() throws IOException {
    List<Double> shares = new ArrayList<>();
    read(CHOICE).withProgress(shares::add).concurrentPlaces();
    read("pl p (1)\n").withProgress(shares::add).concurrentPlaces();
    assertThat(shares).startsWith(0.0).containsSequence(1.0, 0.0).endsWith(1.0);
  }

  @Test
  void mistakesHaveAReason() throws IOException {
    assertThatThrownBy(() -> read("pl p (1)\ntr t p*x -> q\n"))
        .hasMessageStartingWith("model.net:2:")
        .isInstanceOfSatisfying(
            KongException.class,
            e -> assertThat(e.reason()).isEqualTo(KongException.Reason.BAD_INPUT));
    Kong net = read(CHOICE);
    assertThatThrownBy(() -> net.indexOf("z")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> net.withThreads(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> net.concurrentPlaces().concurrent(0, 4))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aFalseDeclarationCanBeIgnored() throws IOException {
    Kong net =
        read(
            """
            !unit_safe
            places #3 0...2
            initial place 0
            units #1 0...0
            root unit 0
            U0 #3 0...2 #0
            transitions #1 0...0
            T0 #1 0 #2 1 2
            """);
    assertThatThrownBy(net::concurrentPlaces)
        .isInstanceOfSatisfying(
            KongException.class,
            e -> assertThat(e.reason()).isEqualTo(KongException.Reason.NOT_UNIT_SAFE));
    assertThat(net.withUnits(false).concurrentPlaces().concurrent(1, 2)).isEqualTo(Answer.YES);
  }

  @Test
  void exposesNoInternalType() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files =
        Files.list(Shared.root().resolve("kong-cli/src/main/java/kong/api"))) {
      for (Path file : files.filter(f -> !f.endsWith("package-info.java")).toList()) {
        String name = String.valueOf(file.getFileName()).replace(".java", "");
        types.addAll(List.of(Class.forName("kong.api." + name).getNestMembers()));
      }
    }
    List<String> signatures = new ArrayList<>();
    for (Class<?> type : types.stream().filter(t -> Modifier.isPublic(t.getModifiers())).toList()) {
      signatures.add(type.getGenericSuperclass() + Arrays.toString(type.getGenericInterfaces()));
      Stream.of(type.getMethods()).map(Executable::toGenericString).forEach(signatures::add);
      Stream.of(type.getConstructors()).map(Executable::toGenericString).forEach(signatures::add);
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
    }
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(signature -> signature.matches(".*(kong\\.(?!api\\.)|org\\.).*"));
  }
}
