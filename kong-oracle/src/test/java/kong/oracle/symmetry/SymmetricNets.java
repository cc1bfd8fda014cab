package kong.oracle.symmetry;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.testing.Nets;

/** Bounded nets of identical processes. */
public final class SymmetricNets {
  private static final int PROCESSES = 5;
  private static final int STATES = 3;
  private static final int VALUES = 2;

  private SymmetricNets() {}

  /**
   * The processes move alone, in pairs, or with one shared variable. One net in four is not safe.
   */
  public static Stream<Net> random(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random(random)).limit(count);
  }

  private static Net random(SplittableRandom random) {
    StringBuilder text = new StringBuilder("pl v0 (" + (random.nextInt(4) == 0 ? 2 : 1) + ");");
    for (int i = 0; i < PROCESSES; i++) {
      text.append("pl s0_").append(i).append(" (1);");
    }
    int name = 0;
    for (int rules = 2 + random.nextInt(4), r = 0; r < rules; r++) {
      int kind = random.nextInt(5);
      String pre = "s" + random.nextInt(Math.min(STATES, r + 1)) + "_#";
      String post = "s" + random.nextInt(STATES) + "_#";
      if (kind == 0) {
        pre += " s" + random.nextInt(STATES) + "_@";
        post += " s" + random.nextInt(STATES) + "_@";
      } else if (kind > 1) {
        pre += " v" + random.nextInt(Math.min(VALUES, r + 1));
        post += " v" + random.nextInt(VALUES);
      }
      for (int i = 0; i < PROCESSES; i++) {
        for (int j = 0; j < PROCESSES; j++) {
          if ((kind == 0) == (i != j)) {
            String rule = "tr t" + name++ + " " + pre + " -> " + post + ";";
            text.append(rule.replace("#", "" + i).replace("@", "" + j));
          }
        }
      }
    }
    return Nets.parse(text.toString());
  }

  /** Each of n processes draws the next of n tickets, and waits until it is served. */
  public static Net ticketLock(int n) {
    StringBuilder text = new StringBuilder("pl next0 (1); pl served0 (1);");
    for (int i = 0; i < n; i++) {
      text.append("pl idle").append(i).append(" (1);");
      for (int k = 0; k < n; k++) {
        text.append(
            ("tr draw#_@ idle# next@ -> holds#_@ next&; tr enter#_@ holds#_@ served@ -> in#_@ served@;"
                    + "tr leave#_@ in#_@ served@ -> idle# served&;")
                .replace("#", "" + i)
                .replace("@", "" + k)
                .replace("&", "" + (k + 1) % n));
      }
    }
    return Nets.parse(text.toString());
  }
}
