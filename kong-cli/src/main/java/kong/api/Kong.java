package kong.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import kong.api.KongException.Reason;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.NetFiles;
import kong.model.io.text.InputException;
import kong.oracle.core.OracleOptions;
import kong.pipeline.FalseDeclarationException;
import kong.pipeline.Phase;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.TooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * A Petri net, and the options with which to find its dead and concurrent places.
 *
 * <pre>{@code
 * Kong net = Kong.read(Path.of("model.pnml")).withTimeout(Duration.ofSeconds(10));
 * ConcurrentPlaces result = net.concurrentPlaces();
 * Answer answer = result.concurrent(net.indexOf("p1"), net.indexOf("p4"));
 * }</pre>
 *
 * <p>Each {@code with} method returns a new object and leaves this one as it is. An analysis blocks
 * the calling thread. A timeout, a {@link Cancellation} or an interrupt ends it early, with a
 * result in which every yes and no is still right.
 */
public final class Kong {
  private final Net net;
  private final List<String> places;
  private final List<String> warnings;
  private final Settings settings;

  /** Changed only between being copied and being put in a final field. */
  private static final class Settings {
    @Nullable Duration timeout;
    int threads = Runtime.getRuntime().availableProcessors();
    long seed;
    boolean reductions = true;
    boolean units = true;
    DoubleConsumer progress = share -> {};
    Cancellation cancellation = new Cancellation();

    Settings copy() {
      Settings copy = new Settings();
      copy.timeout = timeout;
      copy.threads = threads;
      copy.seed = seed;
      copy.reductions = reductions;
      copy.units = units;
      copy.progress = progress;
      copy.cancellation = cancellation;
      return copy;
    }
  }

  private Kong(Net net, List<String> places, List<String> warnings, Settings settings) {
    this.net = net;
    this.places = places;
    this.warnings = warnings;
    this.settings = settings;
  }

  /**
   * Reads a net in PNML, NUPN or Tina's {@code .net}, gzipped or not, recognised by its content.
   *
   * @param file holds one net
   * @return the net, with the default options
   * @throws IOException if the file cannot be read
   * @throws KongException if it holds no net that Kong can read faithfully
   */
  public static Kong read(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      return of(NetFiles.read(file, null, warnings::add), warnings);
    } catch (InputException e) {
      throw new KongException(Reason.BAD_INPUT, e);
    }
  }

  /**
   * Reads a net from a stream, as {@link #read(Path)} does from a file.
   *
   * @param in is left open
   * @param name what messages call the stream
   * @return the net, with the default options
   * @throws IOException if the stream fails
   * @throws KongException if it holds no net that Kong can read faithfully
   */
  public static Kong read(InputStream in, String name) throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      return of(NetFiles.read(in, name, null, warnings::add), warnings);
    } catch (InputException e) {
      throw new KongException(Reason.BAD_INPUT, e);
    }
  }

  private static Kong of(Net net, List<String> warnings) {
    String[] ids = new String[net.placeCount()];
    for (int p = 0; p < ids.length; p++) {
      ids[p] = net.placeId(p);
    }
    return new Kong(net, List.of(ids), List.copyOf(warnings), new Settings());
  }

  /** {@return the ids of the places, in document order} */
  public List<String> places() {
    return places;
  }

  /**
   * Finds a place in {@link #places}, in constant time.
   *
   * @param id the id of a place
   * @return its index
   * @throws IllegalArgumentException if the net has no such place
   */
  public int indexOf(String id) {
    int place = net.indexOfPlace(id);
    if (place < 0) {
      throw new IllegalArgumentException("the net has no place " + id);
    }
    return place;
  }

  /** {@return a line for each kind of thing in the file that was ignored} */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Bounds each analysis. By default one runs until it is complete or nothing more can be decided.
   *
   * @param timeout not negative; counts from the start of the analysis
   * @return a copy with this option
   */
  public Kong withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("the timeout is negative: " + timeout);
    }
    Settings next = settings.copy();
    next.timeout = timeout;
    return with(next);
  }

  /**
   * Sets how many threads work at a time. The default is one per core.
   *
   * @param threads at least 1
   * @return a copy with this option
   */
  public Kong withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread, not " + threads);
    }
    Settings next = settings.copy();
    next.threads = threads;
    return with(next);
  }

  /**
   * Seeds the random runs, which can change how full a partial result is. The default is 0.
   *
   * @param seed any number
   * @return a copy with this option
   */
  public Kong withSeed(long seed) {
    Settings next = settings.copy();
    next.seed = seed;
    return with(next);
  }

  /**
   * Chooses whether to reduce the net first, which is the default.
   *
   * @param reductions false to solve the net as it is
   * @return a copy with this option
   */
  public Kong withReductions(boolean reductions) {
    Settings next = settings.copy();
    next.reductions = reductions;
    return with(next);
  }

  /**
   * Chooses whether to trust the file's units and its claim to be unit safe, which is the default.
   *
   * @param units false to ignore both
   * @return a copy with this option
   */
  public Kong withUnits(boolean units) {
    Settings next = settings.copy();
    next.units = units;
    return with(next);
  }

  /**
   * Watches each analysis.
   *
   * @param listener told now and then, on the thread that asked, the share of the reduced net's
   *     cells that are decided: from 0 to 1, never falling. What it throws ends the analysis.
   * @return a copy with this option
   */
  public Kong withProgress(DoubleConsumer listener) {
    Settings next = settings.copy();
    next.progress = Objects.requireNonNull(listener);
    return with(next);
  }

  /**
   * Lets another thread, or the progress listener, stop an analysis.
   *
   * @param cancellation may serve any number of analyses
   * @return a copy with this option
   */
  public Kong withCancellation(Cancellation cancellation) {
    Settings next = settings.copy();
    next.cancellation = Objects.requireNonNull(cancellation);
    return with(next);
  }

  private Kong with(Settings next) {
    return new Kong(net, places, warnings, next);
  }

  /**
   * Decides which pairs of places can be marked together.
   *
   * @return the relation, partial if the analysis was cut short or no method could finish it
   * @throws KongException if the matrix cannot fit, or a unit-safe declaration is found false
   */
  public ConcurrentPlaces concurrentPlaces() {
    return new ConcurrentPlaces(
        places, run((options, budget) -> Pipeline.concurrent(subject(), options, budget)));
  }

  /**
   * Decides which places are never marked, with less time and memory than the whole relation takes.
   *
   * @return the vector, partial if the analysis was cut short or no method could finish it
   * @throws KongException if a unit-safe declaration is found false
   */
  public DeadPlaces deadPlaces() {
    return new DeadPlaces(
        places, run((options, budget) -> Pipeline.dead(subject(), options, budget)));
  }

  private Net subject() {
    return settings.units ? net : net.withUnits(null);
  }

  private <T> T run(BiFunction<PipelineOptions, Budget, T> analysis) {
    Budget all = settings.cancellation.budget();
    Budget budget = settings.timeout == null ? all : all.atMost(settings.timeout);
    PipelineOptions options =
        PipelineOptions.standard()
            .withReduce(settings.reductions)
            .withOracle(new OracleOptions(settings.threads, settings.seed, Set.of(), -1, s -> {}))
            .withObserver(new Watcher(settings.progress, budget));
    try {
      return analysis.apply(options, budget);
    } catch (FalseDeclarationException e) {
      throw new KongException(Reason.NOT_UNIT_SAFE, e);
    } catch (TooLargeException e) {
      throw new KongException(Reason.TOO_LARGE, e);
    }
  }

  /** Relays progress, and turns an interrupt of the calling thread into a cancellation. */
  private static final class Watcher implements PipelineListener {
    private final DoubleConsumer listener;
    private final Budget budget;
    private double best;

    Watcher(DoubleConsumer listener, Budget budget) {
      this.listener = listener;
      this.budget = budget;
    }

    @Override
    public void progress(Phase phase, double share) {
      if (Thread.currentThread().isInterrupted()) {
        budget.cancel();
      }
      best = Math.max(best, share);
      listener.accept(best);
    }
  }
}
