package kong.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;

/** A large net whose answer is known: small nets side by side, with their places shuffled. */
record Unions(Net net, ConcurrencyRelation truth) {
  /** Keeps the units if every part declares itself unit safe. */
  static Unions of(List<Net> parts, long seed) {
    List<int[]> places = new ArrayList<>();
    int[][] index = new int[parts.size()][];
    for (int i = 0; i < parts.size(); i++) {
      index[i] = new int[parts.get(i).placeCount()];
      for (int p = 0; p < index[i].length; p++) {
        places.add(new int[] {i, p});
      }
    }
    Collections.shuffle(places, new Random(seed));
    NetBuilder builder = new NetBuilder("union");
    for (int[] place : places) {
      long tokens = parts.get(place[0]).initial().tokens(place[1]);
      index[place[0]][place[1]] = builder.place("n" + place[0] + "p" + place[1], tokens);
    }
    for (int i = 0; i < parts.size(); i++) {
      Net part = parts.get(i);
      for (int t = 0; t < part.transitionCount(); t++) {
        builder.transition(
            "n" + i + "t" + t, move(part.pre(t), index[i]), move(part.post(t), index[i]));
      }
    }
    Net net = builder.build();
    boolean declared = parts.stream().allMatch(Net::declaredSafe);
    return new Unions(declared ? net.withUnits(units(parts, places)) : net, truth(parts, places));
  }

  private static Arcs move(Arcs arcs, int[] index) {
    return Arcs.of(
        Arrays.stream(arcs.nodes()).map(p -> index[p]).toArray(),
        IntStream.range(0, arcs.size()).mapToLong(arcs::weight).toArray());
  }

  private static Units units(List<Net> parts, List<int[]> places) {
    List<Integer> parent = new ArrayList<>(List.of(-1));
    int[] first = new int[parts.size()];
    for (int i = 0; i < first.length; i++) {
      Units units = parts.get(i).units().orElseThrow();
      first[i] = parent.size();
      for (int u = 0; u < units.count(); u++) {
        parent.add(u == units.root() ? 0 : first[i] + units.parent(u));
      }
    }
    return new Units(
        IntStream.range(0, parent.size()).mapToObj(u -> "u" + u).toArray(String[]::new),
        parent.stream().mapToInt(u -> u).toArray(),
        places.stream()
            .mapToInt(p -> first[p[0]] + parts.get(p[0]).units().orElseThrow().unitOf(p[1]))
            .toArray(),
        true);
  }

  private static ConcurrencyRelation truth(List<Net> parts, List<int[]> places) {
    List<ConcurrencyRelation> own = parts.stream().map(BruteForce::relation).toList();
    BitMatrix sure = BitMatrix.empty(places.size());
    long[] twice = Bits.empty(places.size());
    for (int a = 0; a < places.size(); a++) {
      int[] p = places.get(a);
      BitMatrix mine = own.get(p[0]).sure();
      for (int b = 0; b <= a && mine.get(p[1], p[1]); b++) {
        int[] q = places.get(b);
        if (p[0] == q[0] ? mine.get(p[1], q[1]) : own.get(q[0]).sure().get(q[1], q[1])) {
          sure.setPair(a, b);
        }
      }
      if (Bits.get(own.get(p[0]).twice().sure(), p[1])) {
        Bits.set(twice, a);
      }
    }
    return new ConcurrencyRelation(sure, sure, new Verdicts(places.size(), twice, twice));
  }
}
