package kong.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import kong.bridge.Bridge;
import kong.model.io.ReducedNetFile;
import kong.oracle.Oracle;
import kong.reduce.rules.Rules;
import kong.tfg.count.Measure;

/**
 * A Petri net, and the options with which to analyse it.
 *
 * <pre>{@code
 * Kong net = Kong.read(Path.of("model.pnml")).withTimeout(Duration.ofSeconds(10));
 * ConcurrentPlaces result = net.concurrentPlaces();
 * Answer answer = result.concurrent(net.indexOf("p1"), net.indexOf("p4"));
 * }</pre>
 *
 * <p>Each {@code with} method returns a copy and leaves this object as it is. An analysis blocks
 * the calling thread. A timeout, a {@link Cancellation} or an interrupt ends it early, with a
 * result in which every yes and no is still right. It throws a {@link KongException} if it refutes
 * something that it was told to trust, or if its matrix cannot fit in the heap. A net with
 * capacities or inhibitor arcs has no reduction, so what needs one refuses it in the same way.
 */
public final class Kong {
  private final PetriNet net;
  final KongOptions settings;

  Kong(PetriNet net, KongOptions settings) {
    this.net = net;
    this.settings = settings;
  }

  /** Takes a net, with the default options. */
  public static Kong of(PetriNet net) {
    return new Kong(Objects.requireNonNull(net), new KongOptions());
  }

  /** Reads a file's only net, as {@link PetriNet#read(Path, String)} does. */
  public static Kong read(Path file) throws IOException {
    return of(PetriNet.read(file, null));
  }

  /** Reads a stream's only net, as {@link PetriNet#read(InputStream, String, String)} does. */
  public static Kong read(InputStream in, String name) throws IOException {
    return of(PetriNet.read(in, name, null));
  }

  /** {@return the names that {@link #withEngines} takes} */
  public static List<String> engines() {
    return Oracle.engines();
  }

  /** {@return the names that {@link #reduce} takes, in the order in which the rules are tried} */
  public static List<String> rules() {
    return List.copyOf(Rules.names());
  }

  /** {@return the net} */
  public PetriNet net() {
    return net;
  }

  /** {@return the ids of the places, in document order} */
  public List<String> places() {
    return net.places();
  }

  /**
   * {@return the index of a place in {@link #places}, in constant time}
   *
   * @throws IllegalArgumentException if no place has this id
   */
  public int indexOf(String id) {
    return net.indexOf(id);
  }

  /** {@return a line for each kind of thing in the file that was ignored} */
  public List<String> warnings() {
    return net.warnings();
  }

  /** Bounds each analysis, from its start. Without a bound, a hard one may never end. */
  public Kong withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("the timeout is negative: " + timeout);
    }
    KongOptions next = settings.copy();
    next.timeout = timeout;
    return new Kong(net, next);
  }

  /** Sets how many threads work at a time: one per core by default, and never more than 4096. */
  public Kong withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread, not " + threads);
    }
    KongOptions next = settings.copy();
    next.threads = Math.min(threads, Bridge.MOST_THREADS);
    return new Kong(net, next);
  }

  /** Seeds the random runs, which can change how full a partial result is. The default is 0. */
  public Kong withSeed(long seed) {
    KongOptions next = settings.copy();
    next.seed = seed;
    return new Kong(net, next);
  }

  /** Uses only these {@link #engines}. With no name, which is the default, it uses them all. */
  public Kong withEngines(String... names) {
    KongOptions next = settings.copy();
    next.engines = Bridge.engines(List.of(names));
    return new Kong(net, next);
  }

  /** Chooses whether an analysis reduces the net first, which is the default. */
  public Kong withReductions(boolean reductions) {
    KongOptions next = settings.copy();
    next.reductions = reductions;
    return new Kong(net, next);
  }

  /** Makes each analysis trust this reduction of the net, whatever {@link #withReductions} says. */
  public Kong withGivenReduction(NetReduction reduction) {
    KongOptions next = settings.copy();
    next.given = reduction.requireOf(net);
    return new Kong(net, next);
  }

  /** Makes the analyses of places trust an earlier result on the places, and go on from it. */
  public Kong withKnown(CellTable earlier) {
    if (earlier.size() != places().size()) {
      throw KongException.badInput(
          earlier.stored.misfit("but the net has " + places().size() + " places"));
    }
    KongOptions next = settings.copy();
    next.known = earlier.stored;
    return new Kong(net, next);
  }

  /** Chooses whether to trust the net's units and its claim to be unit safe, as by default. */
  public Kong withUnits(boolean units) {
    KongOptions next = settings.copy();
    next.units = units;
    return new Kong(net, next);
  }

  /**
   * Tells a listener now and then, on the thread that asked, the share of the residual net's cells
   * that are decided, from 0 to 1. In an analysis of places the share never falls. What the
   * listener throws ends the analysis.
   */
  public Kong withProgress(DoubleConsumer listener) {
    KongOptions next = settings.copy();
    next.progress = Objects.requireNonNull(listener);
    return new Kong(net, next);
  }

  /** Lets another thread, or the progress listener, stop an analysis. */
  public Kong withCancellation(Cancellation cancellation) {
    KongOptions next = settings.copy();
    next.cancellation = Objects.requireNonNull(cancellation);
    return new Kong(net, next);
  }

  /** Decides which pairs of places can be marked together. */
  public ConcurrentPlaces concurrentPlaces() {
    return askOfAnyNet(run -> new ConcurrentPlaces(run, run.matrix()));
  }

  /** Decides which places are never marked, in less time and memory than all the pairs take. */
  public DeadPlaces deadPlaces() {
    return askOfAnyNet(run -> new DeadPlaces(run, run.vector()));
  }

  /** Decides which transitions never fire. */
  public DeadTransitions deadTransitions() {
    return askOfAnyNet(DeadTransitions::of);
  }

  /** Decides which pairs of units can be marked together. The net must have units. */
  public ConcurrentUnits concurrentUnits() {
    return askOfAnyNet(ConcurrentUnits::of);
  }

  /** Decides which pairs of transitions a reachable marking has the inputs of at once. */
  public ConcurrentTransitions concurrentTransitions() {
    return ask(ConcurrentTransitions::of);
  }

  /** Finds the maximal sets of places marked together that contain all the given places. */
  public ConcurrentSets concurrentSets(int... containing) {
    int[] checked = checkedPlaces(containing);
    return ask(run -> ConcurrentSets.of(run, checked));
  }

  /** Shows whether two places are concurrent. Given one place twice, whether it is not dead. */
  public Evidence why(int place, int other) {
    return why(new int[] {place, other});
  }

  /** Shows whether a reachable marking has a token in each of any number of places. */
  public Evidence why(int... places) {
    int[] checked = checkedPlaces(places);
    return askOfAnyNet(run -> Evidence.ofPlaces(run, checked));
  }

  /** Shows whether two transitions are concurrent. Given one twice, whether it is not dead. */
  public Evidence whyTransitions(int transition, int other) {
    Objects.checkIndex(transition, net.transitions().size());
    Objects.checkIndex(other, net.transitions().size());
    return ask(run -> Evidence.ofTransitions(run, transition, other));
  }

  /**
   * Shows whether no place ever holds two tokens. A unit-safe declaration is the proof only if five
   * seconds yield no other, and a false one gives the answer no.
   */
  public Evidence safe() {
    return askOfAnyNet(Evidence::ofSafety);
  }

  /** Decides whether a marking, given as the tokens by place id, is reachable. */
  public Evidence reach(Map<String, Long> marking) {
    return askOfAnyNet(run -> Evidence.ofMarking(run, net.marking(marking)));
  }

  /** Counts the reachable markings. */
  public Quantity count() {
    return askOfAnyNet(run -> Quantity.of(run, Measure.MARKINGS));
  }

  /** Finds the most tokens that one reachable marking holds. */
  public Quantity maxTokens() {
    return askOfAnyNet(run -> Quantity.of(run, Measure.MAX_TOKENS));
  }

  /**
   * Divides the places into units, no two places of a unit concurrent. The result is never worse
   * than the net's own units, if these are unit safe and the format can hold them.
   *
   * @throws KongException if the net is not safe; the message has a place and a firing sequence
   */
  public Decomposition decompose(Decomposition.Goal goal, Decomposition.Format format) {
    Objects.requireNonNull(goal);
    Objects.requireNonNull(format);
    return ask(run -> Decomposition.of(run, goal, format));
  }

  /**
   * Finds the greatest value of each sum, such as {@code "p + 2*q"}, and decides each constraint,
   * such as {@code "p + q <= 1"}. With no sum, it bounds every place. Places go by id or name, in
   * braces if that holds a sign.
   *
   * @throws IllegalArgumentException if a sum is malformed or names no place of the net
   */
  public SumBounds bound(String... sums) {
    return askOfAnyNet(run -> SumBounds.of(run, List.of(sums)));
  }

  /** Reduces the net by these {@link #rules}, or by all of them if none is named. */
  public NetReduction reduce(String... rules) {
    return ask(run -> NetReduction.of(run, List.of(rules), false));
  }

  /** Does as {@link #reduce}, and records {@link NetReduction#steps}, which takes more memory. */
  public NetReduction reduceWithSteps(String... rules) {
    return ask(run -> NetReduction.of(run, List.of(rules), true));
  }

  /** Reads a reduced-net file of Kong, Tina's Reduce or Shrink, without checking its claims. */
  public NetReduction readReduction(Path file) throws IOException {
    return NetReduction.read(this, file.toString(), subject -> ReducedNetFile.read(file, subject));
  }

  /** Reads a stream in the same way, and leaves it open. Messages call it by the given name. */
  public NetReduction readReduction(InputStream in, String name) throws IOException {
    return NetReduction.read(this, name, subject -> ReducedNetFile.read(in, name, subject));
  }

  /**
   * Tests that a reduction of the net is well formed (T1 to T4) and an E-equivalence (A1 to A3).
   */
  public CheckReport check(NetReduction reduction) {
    return ask(run -> CheckReport.of(run, reduction.requireOf(net)));
  }

  /** Tests that two reductions of the net give one matrix. The timeout bounds each matrix. */
  public Agreement compare(NetReduction first, NetReduction second) {
    return ask(run -> Agreement.of(run, first.requireOf(net), second.requireOf(net)));
  }

  private int[] checkedPlaces(int[] indices) {
    return Arrays.stream(indices).map(p -> Objects.checkIndex(p, places().size())).toArray();
  }

  /** Asks a question that knows only place/transition nets, and so refuses any other net. */
  private <T extends AnalysisResult> T ask(Function<Inquiry, T> question) {
    if (!net.isPlain) {
      throw KongException.badInput(net.refusal());
    }
    return askOfAnyNet(question);
  }

  /** Asks a question that honours capacities and inhibitor arcs, through {@link Inquiry#either}. */
  private <T extends AnalysisResult> T askOfAnyNet(Function<Inquiry, T> question) {
    return new Inquiry(net, settings).answer(question);
  }
}
