package kong.bridge;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.oracle.Oracle;
import kong.reduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Lets a command add {@link Hooks} to an analysis and read what is inside an object of the API. It
 * starts no analysis. It names no type of the API, since the API depends on it.
 */
public abstract class Bridge {
  /** Engines make a task for each thread, so an absurd number would exhaust the heap. */
  public static final int MOST_THREADS = 4096;

  private static volatile @Nullable Bridge installed;

  protected Bridge() {}

  protected static void install(Bridge bridge) {
    installed = bridge;
  }

  protected abstract List<Object> open(Object api);

  protected abstract Object attach(Object kong, Hooks hooks);

  /**
   * Gives the net in a {@code Kong}, the budget in a {@code Cancellation}, the cells in a {@code
   * CellTable}, or an internal result behind an {@code AnalysisResult}, which is kept only if the
   * analysis had hooks. The caller must not change it.
   *
   * @throws InputException if a {@link Net} is asked for and the net has capacities or inhibitor
   *     arcs. A command that honours them asks for the {@link ExtendedNet}, or for {@link #nodes}.
   */
  public static <T> T inside(Object api, Class<T> type) {
    for (Object part : bridge().open(api)) {
      if (type.isInstance(part)) {
        return type.cast(part);
      }
      if (type == Net.class && part instanceof InputException refusal) {
        throw refusal;
      }
    }
    throw new IllegalStateException("there is no " + type + " in " + api);
  }

  /** The net in a {@code Kong} without any capacities and inhibitor arcs, to name its nodes. */
  public static Net nodes(Object kong) {
    return inside(kong, ExtendedNet.class).plain();
  }

  /** A copy of a {@code Kong} whose analyses use these hooks. */
  @SuppressWarnings("unchecked")
  public static <K> K withHooks(K kong, Hooks hooks) {
    return (K) bridge().attach(kong, hooks);
  }

  /** The engines of these names. A command calls it too, to fail before it reads a net. */
  public static Set<String> engines(List<String> names) {
    for (String name : names) {
      if (!Oracle.engines().contains(name)) {
        throw new IllegalArgumentException(
            "unknown engine '"
                + name
                + "'; the engines are "
                + String.join(", ", Oracle.engines()));
      }
    }
    return Set.copyOf(names);
  }

  /** The reducer with the rules of these names, or with all the rules if there is no name. */
  public static Reducer reducer(List<String> rules) {
    return rules.isEmpty() ? Reducer.standard() : Reducer.standard().withRules(rules);
  }

  /** Whether a failure is a full heap, perhaps met while a class was being initialised. */
  public static boolean isOutOfMemory(Throwable problem) {
    return problem instanceof OutOfMemoryError || problem.getCause() instanceof OutOfMemoryError;
  }

  private static Bridge bridge() {
    try {
      Class.forName("kong.api.KongOptions$Internals");
    } catch (ClassNotFoundException missing) {
      throw new LinkageError("the API is missing", missing);
    }
    return Objects.requireNonNull(installed);
  }
}
