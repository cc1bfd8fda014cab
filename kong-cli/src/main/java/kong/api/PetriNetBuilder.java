package kong.api;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;

/**
 * Builds a net in memory, numbering places and transitions as they come. It throws {@link
 * IllegalArgumentException} for a repeated id, an unknown place, a negative count of tokens or an
 * arc whose weight is not positive. Not thread-safe.
 */
public final class PetriNetBuilder {
  private final NetBuilder builder;
  private final Map<String, Integer> places = new HashMap<>();
  private final Set<String> transitions = new HashSet<>();

  /** Starts an empty net with this name. */
  public PetriNetBuilder(String name) {
    builder = new NetBuilder(Objects.requireNonNull(name));
  }

  /** Adds a place with its initial tokens. */
  public PetriNetBuilder place(String id, long tokens) {
    if (places.containsKey(Objects.requireNonNull(id))) {
      throw new IllegalArgumentException("there is already a place " + id);
    }
    places.put(id, builder.place(id, PetriNet.requireTokens(id, tokens)));
    return this;
  }

  /** Adds a transition, with the weights of its arcs by the ids of places already added. */
  public PetriNetBuilder transition(
      String id, Map<String, Long> inputs, Map<String, Long> outputs) {
    Arcs pre = arcs(inputs);
    Arcs post = arcs(outputs);
    if (!transitions.add(Objects.requireNonNull(id))) {
      throw new IllegalArgumentException("there is already a transition " + id);
    }
    builder.transition(id, pre, post);
    return this;
  }

  /** {@return the net as it stands} */
  public PetriNet build() {
    Net net = builder.build();
    return new PetriNet(net, net.name(), List.of());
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
