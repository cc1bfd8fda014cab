package kong.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.Engine;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import kong.oracle.symmetry.SymmetricNets;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every engine, alone, to brute force. The clock is simulated, so the runs repeat. */
class EnginesTest {
  private record Case(Net net, ConcurrencyRelation truth) {}

  private static final List<Case> SAFE =
      cases(Stream.concat(RandomNets.safe(1, 100), RandomNets.unitSafe(2, 50)));

  private static final List<Case> UNSAFE =
      cases(RandomNets.bounded(3, 2000).filter(net -> !BruteForce.isSafe(net)).limit(100));

  private static final List<Case> SYMMETRIC = cases(SymmetricNets.random(4, 20));

  private static List<Case> cases(Stream<Net> nets) {
    return nets.map(net -> new Case(net, BruteForce.relation(net))).toList();
  }

  static Stream<Named<Engine>> engines() {
    return Engines.all().stream().map(engine -> Named.of(engine.name(), engine));
  }

  @ParameterizedTest
  @MethodSource("engines")
  void hasThePackageThatItsNameSays(Engine engine) throws ReflectiveOperationException {
    String name = engine.name();
    String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Engine";
    assertThat(Class.forName("kong.oracle." + name + "." + type).getField("ENGINE").get(null))
        .isSameAs(engine);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void agreesWithBruteForceAndGivesExactlyWhatItDeclares(Engine engine) {
    SplittableRandom random = new SplittableRandom(1);
    boolean ones = false;
    boolean zeros = false;
    for (Case next : Stream.of(SAFE, UNSAFE, SYMMETRIC).flatMap(List::stream).toList()) {
      SharedRelation shared = start(next, random);
      ConcurrencyRelation found = shared.relation();
      ConcurrencyRelation before = found.copy();
      for (Task task : engine.tasks().apply(shared)) {
        task.body().accept(new Simulated());
      }
      shared.seal();
      assertThat(BruteForce.agrees(found, next.truth)).as("%s", next.net).isTrue();
      ones |= !digits(found, '1').equals(digits(before, '1'));
      zeros |= !digits(found, '0').equals(digits(before, '0'));
    }
    assertThat(ones).as("gives 1s").isEqualTo(engine.gives() != Engine.Gives.ZEROS);
    assertThat(zeros).as("gives 0s").isEqualTo(engine.gives().zeros());
  }

  static Stream<Named<Engine>> exhaustive() {
    return engines().filter(engine -> engine.getPayload().gives().byExhaustion());
  }

  @ParameterizedTest
  @MethodSource("exhaustive")
  void anExhaustiveEngineDecidesEverySafeNet(Engine engine) {
    for (Case next : SAFE.subList(0, 60)) {
      ConcurrencyRelation found = ConcurrencyRelation.unknown(next.net.placeCount());
      OracleOptions options = OracleOptions.standard().withEngines(engine.name());
      Oracle.concurrent(next.net, found, Bits.full(found.size()), options, Budget.unlimited());
      assertThat(found).as("%s", next.net).hasToString(next.truth.toString());
    }
  }

  private static String digits(ConcurrencyRelation relation, char digit) {
    return (relation + " " + relation.twice()).replaceAll("[^" + digit + "]", ".");
  }

  /** A relation that knows nothing, or a random part of the truth as if others had found it. */
  private static SharedRelation start(Case next, SplittableRandom random) {
    int places = next.net.placeCount();
    Question all = new Question(true, Bits.full(places));
    OracleOptions options = new OracleOptions(1, 0, Set.of(), -1, share -> {});
    SharedRelation shared =
        new SharedRelation(next.net, ConcurrencyRelation.unknown(places), all, options);
    shared.addGivens();
    int known = random.nextBoolean() ? 0 : places * places / 3;
    for (int i = 0; i < known; i++) {
      int p = random.nextInt(places);
      int q = random.nextInt(places);
      if (next.truth.sure().get(p, q)) {
        shared.addSure(p, q);
        shared.addSure(p, p);
        shared.addSure(q, q);
      } else {
        shared.exclude(p, q);
      }
    }
    shared.settle();
    return shared;
  }

  /** Lets a task poll a fixed number of times, each after 10 µs of work and 10 ms of waiting. */
  private static final class Simulated implements TaskContext {
    private static final int POLLS = 2000;
    private long polls;

    @Override
    public boolean proceed() {
      return ++polls < POLLS;
    }

    @Override
    public boolean rest() {
      return proceed();
    }

    @Override
    public long clock() {
      return polls * 10_000_000;
    }

    @Override
    public boolean awaitChange() {
      return false;
    }

    @Override
    public long nanos() {
      return polls * 10_000;
    }

    @Override
    public void weigh(double factor) {}
  }
}
