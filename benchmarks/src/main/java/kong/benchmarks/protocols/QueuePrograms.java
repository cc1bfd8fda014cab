package kong.benchmarks.protocols;

import static kong.benchmarks.protocols.Program.at;
import static kong.benchmarks.protocols.Program.others;
import static kong.benchmarks.protocols.Program.read;
import static kong.benchmarks.protocols.Program.write;

import kong.benchmarks.protocols.Program.Access;
import kong.benchmarks.protocols.Program.Location;
import kong.benchmarks.protocols.Program.Variable;

/** Protocols that serve the processes in the order in which they came. */
final class QueuePrograms {
  private QueuePrograms() {}

  /** Lamport's bakery, 1974. A process that would need a number above n starts again. */
  static Access bakery(int n, int i, Location at) {
    int j = at.j();
    int k = at.k();
    Variable number = new Variable("number" + j, n + 1);
    Variable ownNumber = new Variable("number" + i, n + 1);
    Variable choosing = new Variable("choosing" + i, 2);
    return switch (at.line()) {
      case "idle" -> write(choosing, 1, others(n, i, "max", 0, 0, at));
      case "max" ->
          read(
              number,
              v -> others(n, i, "max", j + 1, Math.max(k, v), at("draw", Math.max(k, v) + 1)));
      case "draw" ->
          j > n ? write(choosing, 0, at("idle")) : write(ownNumber, j, new Location("drawn", 0, j));
      case "drawn" -> write(choosing, 0, others(n, i, "calm", 0, k, at));
      case "calm" ->
          read(new Variable("choosing" + j, 2), v -> v == 0 ? new Location("compare", j, k) : at);
      case "compare" ->
          read(
              number,
              v ->
                  v == 0 || v > k || (v == k && j > i)
                      ? others(n, i, "calm", j + 1, k, at("critical"))
                      : at);
      default -> write(ownNumber, 0, at("idle"));
    };
  }

  /** The list lock of Mellor-Crummey and Scott, 1991. A link is 0, or a process plus 1. */
  static Access mcs(int n, int i, Location at) {
    int j = at.j();
    Variable tail = new Variable("tail", n + 1);
    Variable next = new Variable("next" + i, n + 1);
    Variable locked = new Variable("locked" + i, 2);
    return switch (at.line()) {
      case "idle" -> write(next, 0, at("join"));
      case "join" -> new Access(tail, v -> i + 1, v -> v == 0 ? at("critical") : at("lock", v - 1));
      case "lock" -> write(locked, 1, at("link", j));
      case "link" -> write(new Variable("next" + j, n + 1), i + 1, at("spin"));
      case "spin" -> read(locked, v -> v == 0 ? at("critical") : at);
      case "critical" -> read(next, v -> v == 0 ? at("last") : at("grant", v - 1));
      case "last" ->
          new Access(tail, v -> v == i + 1 ? 0 : v, v -> at(v == i + 1 ? "idle" : "await"));
      case "await" -> read(next, v -> v == 0 ? at : at("grant", v - 1));
      default -> write(new Variable("locked" + j, 2), 0, at("idle"));
    };
  }
}
