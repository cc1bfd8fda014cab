package kong.draw;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/** Boxes that are already drawn, hashed by grid square so that a look-up reads only its own. */
final class CollisionGrid {
  /** The side of a square. A smaller one holds fewer boxes, and a box lies in more of them. */
  private static final double SQUARE = 64;

  private record Obstacle(String owner, Box box) {}

  private final LongObjectHashMap<List<Obstacle>> grid = new LongObjectHashMap<>();

  void add(String owner, Box box) {
    Obstacle obstacle = new Obstacle(owner, box);
    for (long square : squares(box)) {
      grid.getIfAbsentPut(square, ArrayList::new).add(obstacle);
    }
  }

  /** Whether the box meets one that belongs to neither of two owners. */
  boolean meets(Box box, String spared, String alsoSpared) {
    for (long square : squares(box)) {
      for (Obstacle other : grid.getIfAbsent(square, List::of)) {
        if (other.box().overlaps(box)
            && !other.owner().equals(spared)
            && !other.owner().equals(alsoSpared)) {
          return true;
        }
      }
    }
    return false;
  }

  /** How many samples of a line lie on something other than its two ends. */
  int crossings(Link link) {
    int count = 0;
    for (Point point : link.samples()) {
      count += meets(new Box(point, 8, 8), link.edge().from(), link.edge().to()) ? 1 : 0;
    }
    return count;
  }

  private static long[] squares(Box box) {
    LongArrayList squares = new LongArrayList(4);
    for (long x = square(box.left()); x <= square(box.right()); x++) {
      for (long y = square(box.top()); y <= square(box.bottom()); y++) {
        squares.add(x * 1_000_003 + y);
      }
    }
    return squares.toArray();
  }

  private static long square(double coordinate) {
    return (long) Math.floor(coordinate / SQUARE);
  }
}
