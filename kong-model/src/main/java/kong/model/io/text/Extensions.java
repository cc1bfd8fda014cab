package kong.model.io.text;

import static kong.model.io.text.Messages.quote;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.Net;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/** Collects the capacities and inhibitor arcs of a net, and words the refusal of them. */
public final class Extensions {
  private final IntLongHashMap capacities = new IntLongHashMap();
  private final IntObjectHashMap<IntLongHashMap> inhibitors = new IntObjectHashMap<>();
  private int firstLine;

  public void capacity(int place, long capacity, int line) {
    capacities.put(place, capacity);
    firstLine = firstLine == 0 ? line : firstLine;
  }

  /** Of parallel inhibitor arcs, the lightest decides. */
  public void inhibitor(int place, int transition, long weight, int line) {
    IntLongHashMap arcs = inhibitors.getIfAbsentPut(transition, IntLongHashMap::new);
    arcs.put(place, Math.min(weight, arcs.getIfAbsent(place, weight)));
    firstLine = firstLine == 0 ? line : firstLine;
  }

  public ExtendedNet over(Net plain) {
    long[] limits = new long[capacities.isEmpty() ? 0 : plain.placeCount()];
    for (int p = 0; p < limits.length; p++) {
      limits[p] = capacities.getIfAbsent(p, ExtendedNet.UNLIMITED);
    }
    Arcs[] arcs = new Arcs[inhibitors.isEmpty() ? 0 : plain.transitionCount()];
    for (int t = 0; t < arcs.length; t++) {
      IntLongHashMap weights = inhibitors.get(t);
      arcs[t] = weights == null ? Arcs.NONE : arcs(weights);
    }
    return new ExtendedNet(plain, limits, arcs, firstLine);
  }

  private static Arcs arcs(IntLongHashMap weights) {
    int[] places = weights.keySet().toArray();
    return Arcs.of(places, Arrays.stream(places).mapToLong(weights::get).toArray());
  }

  /** The net as a place/transition net, or the refusal of its first extension. */
  public static Net requirePlain(ExtendedNet net, String file, String holder) {
    if (!net.isPlain()) {
      throw refusal(net, file, holder);
    }
    return net.plain();
  }

  /**
   * Names a capacity of the net or, if it has none, an inhibitor arc.
   *
   * @param holder what cannot hold it, such as "a NUPN file"
   */
  public static InputException refusal(ExtendedNet net, String file, String holder) {
    // The line is that of the first extension of either kind, so it fits only if there is one kind.
    int line = net.capacityCount() == 0 || net.inhibitorCount() == 0 ? net.line() : 0;
    return new InputException(file, line, first(net) + ", which " + holder + " cannot hold");
  }

  private static String first(ExtendedNet net) {
    Net plain = net.plain();
    for (int p = 0; p < plain.placeCount(); p++) {
      if (net.capacity(p) != ExtendedNet.UNLIMITED) {
        return "the net has a capacity (on place " + quote(plain.placeId(p)) + ")";
      }
    }
    int t = 0;
    while (net.inhibitors(t).isEmpty()) {
      t++;
    }
    return ("the net has an inhibitor arc (from " + quote(plain.placeId(net.inhibitors(t).node(0))))
        + (" to " + quote(plain.transitionId(t)) + ")");
  }
}
