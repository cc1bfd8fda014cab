package kong.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/** Boxes that are already drawn, hashed by grid square so that a look-up reads only its own. */
final class CollisionGrid {
  private static final double SQUARE = 64;

  private record Obstacle(String owner, Box box) {}

  private final LongObjectHashMap<List<Obstacle>> squares = new LongObjectHashMap<>();

  void add(String owner, Box box) {
    Obstacle obstacle = new Obstacle(owner, box);
    forSquares(box, square -> squares.getIfAbsentPut(square, ArrayList::new).add(obstacle));
  }

  /** Whether the box meets one that belongs to neither of two owners. */
  boolean meets(Box box, String spared, String alsoSpared) {
    boolean[] met = {false};
    forSquares(
        box,
        square -> {
          for (Obstacle other : squares.getIfAbsent(square, List::of)) {
            if (other.box().overlaps(box)
                && !other.owner().equals(spared)
                && !other.owner().equals(alsoSpared)) {
              met[0] = true;
              return;
            }
          }
        });
    return met[0];
  }

  /** How many samples of a line lie on something other than its two ends. */
  int crossings(Link link) {
    int count = 0;
    for (Point point : link.samples()) {
      count += meets(new Box(point, 8, 8), link.edge().from(), link.edge().to()) ? 1 : 0;
    }
    return count;
  }

  private static void forSquares(Box box, LongConsumer action) {
    for (long x = square(box.left()); x <= square(box.right()); x++) {
      for (long y = square(box.top()); y <= square(box.bottom()); y++) {
        action.accept(x * 1_000_003 + y);
      }
    }
  }

  private static long square(double coordinate) {
    return (long) Math.floor(coordinate / SQUARE);
  }
}
