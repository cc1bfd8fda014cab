package kong.api;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import kong.bridge.Bridge;
import kong.bridge.Hooks;
import kong.bridge.StoredResult;
import kong.model.ExtendedNet;
import kong.model.Net;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Kong}. A copy is changed only before it is put in a final field. */
final class KongOptions implements Cloneable {
  @Nullable Duration timeout;
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), Bridge.MOST_THREADS);
  long seed;
  Set<String> engines = Set.of();
  boolean reductions = true;
  @Nullable NetReduction given;
  @Nullable StoredResult known;
  boolean units = true;
  @Nullable DoubleConsumer progress;
  Cancellation cancellation = new Cancellation();
  @Nullable Hooks hooks;

  /** The net to analyse: without its units if they are to be ignored. */
  ExtendedNet extendedSubject(PetriNet net) {
    return units ? net.extended : net.extended.withPlain(net.net.withUnits(null));
  }

  /** The same, for an analysis that cannot hold capacities and inhibitor arcs. */
  Net subject(PetriNet net) {
    if (!net.isPlain) {
      throw net.refusal();
    }
    return extendedSubject(net).plain();
  }

  KongOptions copy() {
    try {
      return (KongOptions) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** The API's end of the {@link Bridge}, which loads this class by its name. */
  static final class Internals extends Bridge {
    static {
      install(new Internals());
    }

    private Internals() {}

    @Override
    protected List<Object> open(Object api) {
      if (api instanceof Kong kong) {
        ExtendedNet net = kong.settings.extendedSubject(kong.net());
        return List.of(net, kong.net().isPlain ? net.plain() : kong.net().refusal());
      }
      if (api instanceof CellTable table) {
        return table.isMatrix()
            ? List.of(table.stored, table.stored.asMatrix())
            : List.of(table.stored);
      }
      return api instanceof Cancellation stop
          ? List.of(stop.budget())
          : ((AnalysisResult) api).details;
    }

    @Override
    protected Object attach(Object api, Hooks hooks) {
      Kong kong = (Kong) api;
      KongOptions next = kong.settings.copy();
      next.hooks = hooks;
      return new Kong(kong.net(), next);
    }
  }
}
