package kong.model.linear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.TokenSum;

/**
 * Finds weighted sums of tokens that every firing changes by a multiple of a small prime (Desel,
 * Neuendorf and Radola, 1996). Such a sum keeps its remainder, and so never falls below it, which
 * the state equation over the reals does not see.
 */
public final class Congruences {
  /** Every reachable marking gives the sum at least this value, which is positive. */
  public record Floor(Arcs sum, long least) {}

  /** More primes find more invariants, and each costs an elimination. */
  private static final int[] PRIMES = {2, 3, 5};

  /** The most places squared times nodes. The elimination is dense, so more takes long. */
  private static final long MOST_WORK = 2_000_000;

  private Congruences() {}

  /** The floors of a basis of the invariants for each prime; none for a large net. */
  public static List<Floor> floors(Net net) {
    List<Floor> floors = new ArrayList<>();
    double places = net.placeCount();
    if (places * places * (places + net.transitionCount()) <= MOST_WORK) {
      for (int prime : PRIMES) {
        eliminate(net, prime, floors);
      }
    }
    return floors;
  }

  /** A row holds what each transition does to a sum, and then the weights of that sum. */
  private static void eliminate(Net net, int prime, List<Floor> floors) {
    int transitions = net.transitionCount();
    List<int[]> rows = new ArrayList<>();
    for (int p = 0; p < net.placeCount(); p++) {
      int[] row = new int[transitions + net.placeCount()];
      for (int t = 0; t < transitions; t++) {
        row[t] = Math.floorMod(net.post(t).weightOf(p) - net.pre(t).weightOf(p), prime);
      }
      row[transitions + p] = 1;
      rows.add(row);
    }
    for (int t = 0; t < transitions; t++) {
      int column = t;
      int[] pivot = rows.stream().filter(row -> row[column] != 0).findFirst().orElse(null);
      if (pivot != null) {
        rows.remove(pivot);
        for (int[] row : rows) {
          while (row[t] != 0) {
            Arrays.setAll(row, i -> (row[i] + pivot[i]) % prime);
          }
        }
      }
    }
    for (int[] row : rows) {
      int[] places =
          IntStream.range(0, net.placeCount()).filter(p -> row[transitions + p] > 0).toArray();
      Arcs sum =
          Arcs.of(places, Arrays.stream(places).mapToLong(p -> row[transitions + p]).toArray());
      long remainder =
          TokenSum.value(sum, net.initial()).mod(BigInteger.valueOf(prime)).longValue();
      if (remainder > 0) {
        floors.add(new Floor(sum, remainder));
      }
    }
  }
}
