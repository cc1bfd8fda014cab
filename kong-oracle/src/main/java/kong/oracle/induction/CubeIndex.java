package kong.oracle.induction;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A stack of cubes that finds one within a given cube. Each is filed under one of its demands, with
 * its demands folded into a word that rules most out at a glance.
 */
final class CubeIndex {
  private static final long[] NONE = {};

  private final FastList<int[]> cubes = new FastList<>();
  private final IntArrayList filedUnder = new IntArrayList();

  /** By demand, pairs of a folded cube and its position. */
  private final long[][] files;

  private final int[] fileSize;
  private final boolean[] asked;

  CubeIndex(int places) {
    files = new long[2 * places][];
    Arrays.fill(files, NONE);
    fileSize = new int[2 * places];
    asked = new boolean[2 * places];
  }

  int size() {
    return cubes.size();
  }

  void push(int[] cube) {
    int key = cube[0];
    for (int demand : cube) {
      key = fileSize[demand] < fileSize[key] ? demand : key;
    }
    if (fileSize[key] == files[key].length) {
      files[key] = Arrays.copyOf(files[key], 2 * fileSize[key] + 4);
    }
    files[key][fileSize[key]++] = fold(cube);
    files[key][fileSize[key]++] = cubes.size();
    filedUnder.add(key);
    cubes.add(cube);
  }

  int[] pop() {
    fileSize[filedUnder.removeAtIndex(size() - 1)] -= 2;
    return cubes.remove(size() - 1);
  }

  /** The position of a cube that asks for no more than this one, or -1. */
  int findWithin(int[] cube) {
    long outside = ~fold(cube);
    for (int demand : cube) {
      asked[demand] = true;
    }
    int found = -1;
    for (int i = 0; i < cube.length && found < 0; i++) {
      long[] file = files[cube[i]];
      for (int k = fileSize[cube[i]] - 2; k >= 0 && found < 0; k -= 2) {
        if ((file[k] & outside) == 0 && isAsked(cubes.get((int) file[k + 1]))) {
          found = (int) file[k + 1];
        }
      }
    }
    for (int demand : cube) {
      asked[demand] = false;
    }
    return found;
  }

  private boolean isAsked(int[] cube) {
    for (int demand : cube) {
      if (!asked[demand]) {
        return false;
      }
    }
    return true;
  }

  private static long fold(int[] cube) {
    long word = 0;
    for (int demand : cube) {
      word |= 1L << ((demand * 0x9E3779B9) >>> 26);
    }
    return word;
  }
}
