package kong.oracle.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A stack of cubes that finds one whose literals are all in a given cube. Each is listed under one
 * of its literals, with a signature: its literals hashed into one word, which rules out most
 * candidates.
 */
final class CubeIndex {
  private static final long[] NONE = {};

  private final List<int[]> cubes = new ArrayList<>();
  private final IntArrayList listedUnder = new IntArrayList();

  /** By literal: pairs of a cube's signature and its position. */
  private final long[][] lists;

  private final int[] listSize;
  private final boolean[] asked;

  CubeIndex(int places) {
    lists = new long[2 * places][];
    Arrays.fill(lists, NONE);
    listSize = new int[2 * places];
    asked = new boolean[2 * places];
  }

  int size() {
    return cubes.size();
  }

  void push(int[] cube) {
    int key = cube[0];
    for (int literal : cube) {
      key = listSize[literal] < listSize[key] ? literal : key;
    }
    if (listSize[key] == lists[key].length) {
      lists[key] = Arrays.copyOf(lists[key], 2 * listSize[key] + 4);
    }
    lists[key][listSize[key]++] = signature(cube);
    lists[key][listSize[key]++] = cubes.size();
    listedUnder.add(key);
    cubes.add(cube);
  }

  int[] pop() {
    listSize[listedUnder.removeAtIndex(size() - 1)] -= 2;
    return cubes.remove(size() - 1);
  }

  /** The position of a cube that asks for no more than this one, or -1. */
  int findWithin(int[] cube) {
    long outside = ~signature(cube);
    for (int literal : cube) {
      asked[literal] = true;
    }
    int found = -1;
    for (int i = 0; i < cube.length && found < 0; i++) {
      long[] list = lists[cube[i]];
      for (int k = listSize[cube[i]] - 2; k >= 0 && found < 0; k -= 2) {
        if ((list[k] & outside) == 0 && isAsked(cubes.get((int) list[k + 1]))) {
          found = (int) list[k + 1];
        }
      }
    }
    for (int literal : cube) {
      asked[literal] = false;
    }
    return found;
  }

  private boolean isAsked(int[] cube) {
    for (int literal : cube) {
      if (!asked[literal]) {
        return false;
      }
    }
    return true;
  }

  private static long signature(int[] cube) {
    long word = 0;
    for (int literal : cube) {
      word |= 1L << ((literal * 0x9E3779B9) >>> 26);
    }
    return word;
  }
}
