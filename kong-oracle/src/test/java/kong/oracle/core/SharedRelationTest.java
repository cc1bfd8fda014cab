package kong.oracle.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.SymmetricClosure;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of 2,200 places are mirrored in a later pass, and shorter ones cell by cell. */
class SharedRelationTest {
  private static final int THREADS = 4;

  private static SharedRelation blank(int places) {
    NetBuilder builder = new NetBuilder("blank");
    for (int p = 0; p < places; p++) {
      builder.place("p" + p, 0);
    }
    Net net = builder.build();
    Question all = new Question(true, Bits.full(places));
    return new SharedRelation(
        net, ConcurrencyRelation.unknown(places), all, OracleOptions.standard());
  }

  /** An arbitrary symmetric relation with a full diagonal. */
  private static BitMatrix truth(int places) {
    BitMatrix truth = BitMatrix.empty(places);
    for (int p = 0; p < places; p++) {
      for (int q = 0; q <= p; q++) {
        if (p == q || (p * q + p + q) % 7 < 3) {
          truth.setPair(p, q);
        }
      }
    }
    return truth;
  }

  private static List<CompletableFuture<Void>> start(IntConsumer body) {
    List<CompletableFuture<Void>> threads = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int number = i;
      threads.add(
          CompletableFuture.runAsync(() -> body.accept(number), r -> new Thread(r).start()));
    }
    return threads;
  }

  /** Writes the 1s of every other row and the 0s of the others. */
  private static void write(SharedRelation shared, BitMatrix truth, int p) {
    if (p % 2 == 0) {
      shared.addSure(p, truth.row(p));
      shared.addTwice(p);
    } else {
      shared.restrict(p, truth.row(p));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 2200})
  void threadsLoseNoCellAndExhaustionRefutesExactlyTheRest(int places) {
    BitMatrix truth = truth(places);
    SharedRelation shared = blank(places);
    List<CompletableFuture<Void>> threads =
        start(
            number -> {
              for (int p = number; p < places; p += THREADS) {
                write(shared, truth, p);
                long[] oneDirection = Bits.empty(places);
                Bits.or(oneDirection, truth.row(p));
                for (int q = 0; q < p; q++) {
                  Bits.clear(oneDirection, q);
                }
                shared.addSure(p, oneDirection);
              }
            });
    while (!threads.stream().allMatch(CompletableFuture::isDone)) {
      shared.settle();
      LockSupport.parkNanos(100_000);
    }
    threads.forEach(CompletableFuture::join);
    shared.exhausted();
    shared.seal();
    assertThat(shared.relation().sure()).isEqualTo(truth);
    assertThat(shared.relation().possible()).isEqualTo(truth);
    assertThat(shared.relation().twice()).hasToString("10".repeat(places / 2));
    assertThat(shared.openCells()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 2200})
  void aSealAmidWritersLeavesASymmetricRelationThatNeverChanges(int places) throws Exception {
    BitMatrix truth = truth(places);
    for (int round = 0; round < 10; round++) {
      SharedRelation shared = blank(places);
      CountDownLatch writing = new CountDownLatch(20);
      List<CompletableFuture<Void>> threads =
          start(
              number -> {
                for (int p = number; p < places; p += THREADS) {
                  write(shared, truth, p);
                  writing.countDown();
                }
              });
      writing.await();
      shared.seal();
      ConcurrencyRelation atSeal = shared.relation().copy();
      threads.forEach(CompletableFuture::join);
      shared.exhausted();
      SymmetricClosure.union(atSeal.sure());
      SymmetricClosure.intersection(atSeal.possible());
      assertThat(shared.relation().sure()).isEqualTo(atSeal.sure());
      assertThat(shared.relation().possible()).isEqualTo(atSeal.possible());
      assertThat(shared.relation().twice()).hasToString(atSeal.twice().toString());
    }
  }

  @Test
  void theSealThrowsAClashThatItsTaskNeverReported() {
    SharedRelation pair = blank(2);
    pair.exclude(0, 1);
    assertThatThrownBy(() -> pair.addSure(1, 0)).isInstanceOf(ClashException.class);
    assertThatThrownBy(pair::seal).isInstanceOf(ClashException.class);
    SharedRelation twice = blank(2);
    twice.addTwice(1);
    assertThatThrownBy(() -> twice.excludeTwice(1)).isInstanceOf(ClashException.class);
    assertThatThrownBy(twice::seal).isInstanceOf(ClashException.class);
  }
}
