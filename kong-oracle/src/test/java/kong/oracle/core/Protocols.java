package kong.oracle.core;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.testing.Nets;

/** Safe nets of processes that test and set shared variables. */
public final class Protocols {
  /** Peterson's lock for two, whose critical sections are places 0 and 1. */
  public static final Net LOCK =
      Nets.parse(
          "pl inA; pl inB; pl idleA (1); pl idleB (1); pl downA (1); pl downB (1); pl turnA (1);"
              + side("A", "B")
              + side("B", "A"));

  private Protocols() {}

  private static String side(String me, String other) {
    return ("tr raise# idle# down# -> asks#; tr give# asks# turn# -> waits# turn@;"
            + "tr leave# asks# turn@ -> waits# turn@; tr alone# waits# down@ -> in# down@;"
            + "tr mine# waits# turn# -> in# turn#; tr exit# in# -> idle# down#;")
        .replace("#", me)
        .replace("@", other);
  }

  /** Random programs over three variables, with a process for each number of locations. */
  public static Stream<Net> random(long seed, int count, int... locations) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> program(random, locations)).limit(count);
  }

  private static Net program(SplittableRandom random, int[] locations) {
    StringBuilder text = new StringBuilder("pl v0_0 (1); pl v1_0 (1); pl v2_0 (1);");
    for (int i = 0; i < locations.length; i++) {
      text.append("pl p%d_0 (1);".formatted(i));
      for (int at = 0; at < locations[i]; at++) {
        int variable = random.nextInt(3);
        int written = random.nextInt(3) == 0 ? random.nextInt(2 + variable / 2) : -1;
        for (int value = 0; value < 2 + variable / 2; value++) {
          boolean back = random.nextInt(locations[i]) < 2;
          int next = back ? random.nextInt(at + 1) : (at + 1) % locations[i];
          text.append(
              "tr t%1$d_%2$d_%4$d p%1$d_%2$d v%3$d_%4$d -> p%1$d_%5$d v%3$d_%6$d;"
                  .formatted(i, at, variable, value, next, written < 0 ? value : written));
        }
      }
    }
    return Nets.parse(text.toString());
  }
}
