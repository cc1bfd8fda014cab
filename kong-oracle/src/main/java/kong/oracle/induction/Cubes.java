package kong.oracle.induction;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;

/**
 * A cube is a conjunction of literals about a marking, stored as a rising array. The literal {@code
 * 2p} asks for a token in place p, and {@code 2p + 1}, only ever beside it, for a second one. A
 * marking meets a cube if it has those tokens.
 */
final class Cubes {
  private Cubes() {}

  static int place(int literal) {
    return literal >> 1;
  }

  static boolean isSecond(int literal) {
    return (literal & 1) != 0;
  }

  /** A token in one place and one more in another, or in the same. */
  static int[] pair(int p, int q) {
    return p == q
        ? new int[] {2 * p, 2 * p + 1}
        : new int[] {2 * Math.min(p, q), 2 * Math.max(p, q)};
  }

  /** What a relation says of a cube of one or two literals, which is one of its cells. */
  static Truth cell(int[] cube, ConcurrencyRelation relation) {
    int last = cube[cube.length - 1];
    return isSecond(last)
        ? relation.twice().get(place(last))
        : relation.get(place(cube[0]), place(last));
  }

  static int[] places(int[] cube) {
    int[] places = new int[cube.length];
    int size = 0;
    for (int literal : cube) {
      if (!isSecond(literal)) {
        places[size++] = place(literal);
      }
    }
    return size == cube.length ? places : Arrays.copyOf(places, size);
  }

  /** The place of each token of a cube. */
  static int[] tokens(int[] cube) {
    int[] places = new int[cube.length];
    Arrays.setAll(places, i -> place(cube[i]));
    return places;
  }

  /** The cube without one literal; the cube itself if a second token rests on that literal. */
  static int[] without(int[] cube, int literal) {
    int at = Arrays.binarySearch(cube, literal);
    if (at + 1 < cube.length && cube[at + 1] == (literal | 1)) {
      return cube;
    }
    int[] smaller = Arrays.copyOf(cube, cube.length - 1);
    System.arraycopy(cube, at + 1, smaller, at, smaller.length - at);
    return smaller;
  }

  /** What a marking must hold for the transition to fire and meet the cube, up to two tokens. */
  static int[] before(int[] cube, Net net, int transition) {
    return replace(cube, net.post(transition), net.pre(transition));
  }

  /** What a marking holds, up to two tokens, if the transition has just made it meet the cube. */
  static int[] after(int[] cube, Net net, int transition) {
    return replace(cube, net.post(transition), net.post(transition));
  }

  private static int[] replace(int[] cube, Arcs removed, Arcs added) {
    int[] result = new int[cube.length + 2 * added.size()];
    int size = 0;
    for (int i = 0, j = 0; i < cube.length || j < added.size(); ) {
      int p = i < cube.length ? place(cube[i]) : Integer.MAX_VALUE;
      p = j < added.size() ? Math.min(p, added.node(j)) : p;
      long tokens = 0;
      for (; i < cube.length && place(cube[i]) == p; i++) {
        tokens++;
      }
      tokens = tokens == 0 ? 0 : Math.max(0, tokens - removed.weightOf(p));
      if (j < added.size() && added.node(j) == p) {
        tokens += Math.min(2, added.weight(j++));
      }
      for (int k = 0; k < Math.min(2, tokens); k++) {
        result[size++] = 2 * p + k;
      }
    }
    return Arrays.copyOf(result, size);
  }
}
