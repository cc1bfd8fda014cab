package kong.oracle.core;

import java.util.Set;
import java.util.function.BooleanSupplier;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/** Shared relations for the tests of the engines. */
public final class SharedRelations {
  private SharedRelations() {}

  public static SharedRelation knowing(Net net, ConcurrencyRelation known) {
    return new SharedRelation(
        net, known, new Question(true, Bits.full(net.placeCount())), OracleOptions.standard());
  }

  public static SharedRelation blank(Net net) {
    return knowing(net, ConcurrencyRelation.unknown(net.placeCount()));
  }

  /** What one engine finds alone. */
  public static ConcurrencyRelation solve(Net net, String engine) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    OracleOptions options = new OracleOptions(1, 0, Set.of(engine), -1, share -> {});
    Oracle.concurrent(net, relation, Bits.full(net.placeCount()), options, Budget.unlimited());
    return relation;
  }

  /** The same in so many polls, on a clock by which the engine never runs out of patience. */
  public static ConcurrencyRelation solve(Net net, Engine engine, int polls) {
    SharedRelation shared = blank(net);
    shared.addGivens();
    engine.tasks().apply(shared).forEach(task -> task.body().accept(new Patient(polls)));
    shared.seal();
    return shared.relation();
  }

  private static final class Patient implements TaskContext {
    private final int most;
    private long polls;

    Patient(int most) {
      this.most = most;
    }

    @Override
    public boolean proceed() {
      return ++polls < most;
    }

    @Override
    public boolean rest() {
      return proceed();
    }

    @Override
    public boolean awaitChange() {
      return false;
    }

    @Override
    public BooleanSupplier spawn(Task task) {
      task.body().accept(new Patient(most));
      return () -> false;
    }

    @Override
    public long clock() {
      return polls * 10_000_000;
    }

    @Override
    public long nanos() {
      return 0;
    }

    @Override
    public void weigh(double factor) {}
  }

  /** Knows about half of the true 0s, as if other engines had found them. */
  public static SharedRelation withSomeZeros(Net net, ConcurrencyRelation truth) {
    SharedRelation shared = blank(net);
    for (int p = 0; p < net.placeCount(); p++) {
      if (!Bits.get(truth.twice().sure(), p) && p % 4 != 0) {
        shared.excludeTwice(p);
      }
      for (int q = p % 2; q < p; q += 2) {
        if (!truth.sure().get(p, q)) {
          shared.exclude(p, q);
        }
      }
    }
    return shared;
  }
}
