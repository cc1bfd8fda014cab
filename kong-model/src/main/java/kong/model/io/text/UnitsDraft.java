package kong.model.io.text;

import static kong.model.io.text.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Net;
import kong.model.Units;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Checks that declared units form a tree and partition the places. */
public final class UnitsDraft {
  private final String file;
  private final int line;
  private final List<String> ids = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();
  private final IntArrayList parent = new IntArrayList();
  private final int[] unitOf;

  public UnitsDraft(String file, int line, int places) {
    this.file = file;
    this.line = line;
    this.unitOf = new int[places];
    Arrays.fill(unitOf, -1);
  }

  public int unit(String id, int unitLine) {
    ids.add(id);
    lines.add(unitLine);
    parent.add(-1);
    return ids.size() - 1;
  }

  public void own(int unit, int place, String placeId) {
    if (unitOf[place] >= 0) {
      throw error(
          unit, "holds place " + quote(placeId) + ", as does " + quote(ids.get(unitOf[place])));
    }
    unitOf[place] = unit;
  }

  public void nest(int unit, int subunit) {
    if (parent.set(subunit, unit) >= 0) {
      throw error(subunit, "is a sub-unit twice");
    }
  }

  public Units build(Net net, int root, boolean declaredSafe) {
    for (int p = 0; p < unitOf.length; p++) {
      if (unitOf[p] < 0) {
        throw new InputException(file, line, "place " + quote(net.placeId(p)) + " is in no unit");
      }
    }
    int[] reachedFrom = new int[ids.size()];
    for (int u = 0; u < ids.size(); u++) {
      if ((parent.get(u) < 0) != (u == root)) {
        throw error(u, u == root ? "is the root, yet a sub-unit" : "lies outside the root unit");
      }
      int above = u;
      while (above >= 0 && reachedFrom[above] == 0) {
        reachedFrom[above] = u + 1;
        above = parent.get(above);
      }
      if (above >= 0 && reachedFrom[above] == u + 1) {
        throw error(above, "contains itself");
      }
    }
    return new Units(ids.toArray(new String[0]), parent.toArray(), unitOf, declaredSafe);
  }

  public InputException error(int unit, String fault) {
    return new InputException(file, lines.get(unit), "unit " + quote(ids.get(unit)) + " " + fault);
  }
}
