package kong.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Units;
import kong.model.io.NetFiles;
import kong.model.io.text.Extensions;
import kong.model.io.text.InputException;
import kong.model.io.text.PlaceLabels;
import org.jspecify.annotations.Nullable;

/**
 * A marked place/transition net, perhaps with capacities and inhibitor arcs. Immutable. A marking,
 * or the arcs on one side of a transition, is a map from place ids to tokens that leaves out the
 * zeros. A method that is given an unknown id or a negative count throws {@link
 * IllegalArgumentException}.
 */
public final class PetriNet {
  final ExtendedNet extended;

  /** The net without its capacities and inhibitor arcs. */
  final Net net;

  final boolean isPlain;
  final String source;
  private final List<String> places;
  private final List<String> warnings;

  PetriNet(Net net, String source, List<String> warnings) {
    this(ExtendedNet.of(net), source, warnings);
  }

  private PetriNet(ExtendedNet extended, String source, List<String> warnings) {
    this.extended = extended;
    this.net = extended.plain();
    this.isPlain = extended.isPlain();
    this.source = source;
    this.warnings = List.copyOf(warnings);
    String[] ids = new String[net.placeCount()];
    for (int p = 0; p < ids.length; p++) {
      ids[p] = net.placeId(p);
    }
    places = Collections.unmodifiableList(Arrays.asList(ids));
  }

  /**
   * Reads PNML, NUPN, Tina's {@code .net} or {@code .ndr}, LoLA, Woflan, PEP, petrify or APT,
   * gzipped or not, recognised by its content.
   *
   * @param netId which net of the file to read, or null if it holds only one
   * @throws KongException if the file holds no net that Kong can read faithfully
   */
  public static PetriNet read(Path file, @Nullable String netId) throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      return new PetriNet(
          NetFiles.readExtended(file, netId, warnings::add), file.toString(), warnings);
    } catch (InputException e) {
      throw KongException.badInput(e);
    }
  }

  /** Reads a stream in the same way, and leaves it open. Messages call it by the given name. */
  public static PetriNet read(InputStream in, String name, @Nullable String netId)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      return new PetriNet(NetFiles.readExtended(in, name, netId, warnings::add), name, warnings);
    } catch (InputException e) {
      throw KongException.badInput(e);
    }
  }

  /** {@return a line for each kind of thing in the file that was ignored} */
  public List<String> warnings() {
    return warnings;
  }

  /** {@return the ids of the places, in document order} */
  public List<String> places() {
    return places;
  }

  /** {@return the ids of the transitions, in document order} The list is built by each call. */
  public List<String> transitions() {
    return IntStream.range(0, net.transitionCount()).mapToObj(net::transitionId).toList();
  }

  /** {@return the ids of the units, in document order} The list is built by each call. */
  public List<String> units() {
    return net.units()
        .map(units -> IntStream.range(0, units.count()).mapToObj(units::id).toList())
        .orElse(List.of());
  }

  /**
   * {@return a distinct label for each place: its name if an editor made up its id, else its id}
   */
  public List<String> placeLabels() {
    return PlaceLabels.of(net).all();
  }

  /** {@return a distinct label for each transition, chosen as for places} */
  public List<String> transitionLabels() {
    return PlaceLabels.ofTransitions(net).all();
  }

  /** {@return the tokens that the transition of this index takes} */
  public Map<String, Long> inputs(int transition) {
    return byId(net.pre(transition));
  }

  /** {@return the tokens that the transition of this index puts} */
  public Map<String, Long> outputs(int transition) {
    return byId(net.post(transition));
  }

  /** {@return for the transition of this index, the tokens from which on a place forbids it} */
  public Map<String, Long> inhibitors(int transition) {
    return byId(extended.inhibitors(Objects.checkIndex(transition, net.transitionCount())));
  }

  /** {@return the most tokens that a firing may leave in a place, for those that have a limit} */
  public Map<String, Long> capacities() {
    Map<String, Long> capacities = new LinkedHashMap<>();
    for (int p = 0; p < places.size(); p++) {
      if (extended.capacity(p) != ExtendedNet.UNLIMITED) {
        capacities.put(places.get(p), extended.capacity(p));
      }
    }
    return Collections.unmodifiableMap(capacities);
  }

  /** {@return the initial marking} */
  public Map<String, Long> initialMarking() {
    return net.initial().byId(net);
  }

  /**
   * Starts from another marking, which must keep to the capacities. A unit-safe declaration holds
   * only for the file's own one.
   */
  public PetriNet withInitialMarking(Map<String, Long> tokens) {
    Marking marking = marking(tokens);
    if (marking.equals(net.initial())) {
      return this;
    }
    Units units = net.units().map(Units::undeclared).orElse(null);
    return new PetriNet(
        extended.withPlain(net.withInitial(marking).withUnits(units)), source, warnings);
  }

  /** The refusal of a net that is not plain, by whatever takes only place/transition nets. */
  InputException refusal() {
    return refusal("this command");
  }

  InputException refusal(String holder) {
    return Extensions.refusal(extended, source, holder);
  }

  int indexOf(String id) {
    int place = net.indexOfPlace(id);
    if (place < 0) {
      throw new IllegalArgumentException("the net has no place " + id);
    }
    return place;
  }

  Marking marking(Map<String, Long> byId) {
    long[] tokens = new long[places.size()];
    byId.forEach((id, count) -> tokens[indexOf(id)] = requireTokens(id, count));
    return Marking.of(tokens);
  }

  private static long requireTokens(String place, long count) {
    if (count < 0) {
      throw new IllegalArgumentException("place " + place + " cannot hold " + count + " tokens");
    }
    return count;
  }

  private Map<String, Long> byId(Arcs arcs) {
    Map<String, Long> tokens = new LinkedHashMap<>();
    for (int i = 0; i < arcs.size(); i++) {
      tokens.put(places.get(arcs.node(i)), arcs.weight(i));
    }
    return Collections.unmodifiableMap(tokens);
  }

  /**
   * Builds a net in memory, numbering places and transitions as they come. It throws {@link
   * IllegalArgumentException} for a repeated id, an unknown place, a negative count of tokens, a
   * weight or a capacity that is not positive, or a place above its capacity. Not thread-safe.
   */
  public static final class Builder {
    private final NetBuilder builder;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, Integer> transitions = new HashMap<>();
    private final Extensions extensions = new Extensions();

    /** Starts an empty net with this name. */
    public Builder(String name) {
      builder = new NetBuilder(Objects.requireNonNull(name));
    }

    /** Adds a place with its initial tokens. */
    public Builder place(String id, long tokens) {
      if (places.containsKey(Objects.requireNonNull(id))) {
        throw new IllegalArgumentException("there is already a place " + id);
      }
      places.put(id, builder.place(id, requireTokens(id, tokens)));
      return this;
    }

    /** Adds a transition, with the weights of its arcs by the ids of places already added. */
    public Builder transition(String id, Map<String, Long> inputs, Map<String, Long> outputs) {
      Arcs pre = arcs(inputs);
      Arcs post = arcs(outputs);
      if (transitions.containsKey(Objects.requireNonNull(id))) {
        throw new IllegalArgumentException("there is already a transition " + id);
      }
      transitions.put(id, builder.transition(id, pre, post));
      return this;
    }

    /** Forbids each firing that would leave more tokens than this in a place already added. */
    public Builder capacity(String place, long tokens) {
      extensions.capacity(indexOf(place), requirePositive(tokens), 0);
      return this;
    }

    /** Forbids a transition already added while a place holds this many tokens or more. */
    public Builder inhibitor(String place, String transition, long weight) {
      Integer t = transitions.get(transition);
      if (t == null) {
        throw new IllegalArgumentException("the net has no transition " + transition);
      }
      extensions.inhibitor(indexOf(place), t, requirePositive(weight), 0);
      return this;
    }

    private static long requirePositive(long count) {
      if (count <= 0) {
        throw new IllegalArgumentException("a capacity or a weight must be positive, not " + count);
      }
      return count;
    }

    /** {@return the net as it stands} */
    public PetriNet build() {
      Net net = builder.build();
      return new PetriNet(extensions.over(net), net.name(), List.of());
    }

    private Arcs arcs(Map<String, Long> weights) {
      return Arcs.of(
          weights.keySet().stream().mapToInt(this::indexOf).toArray(),
          weights.values().stream().mapToLong(Long::longValue).toArray());
    }

    private int indexOf(String id) {
      Integer place = places.get(id);
      if (place == null) {
        throw new IllegalArgumentException("the net has no place " + id);
      }
      return place;
    }
  }
}
