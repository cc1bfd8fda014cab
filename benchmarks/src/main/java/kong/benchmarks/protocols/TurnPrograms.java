package kong.benchmarks.protocols;

import static kong.benchmarks.protocols.Program.at;
import static kong.benchmarks.protocols.Program.others;
import static kong.benchmarks.protocols.Program.read;
import static kong.benchmarks.protocols.Program.write;

import kong.benchmarks.protocols.Program.Access;
import kong.benchmarks.protocols.Program.Location;
import kong.benchmarks.protocols.Program.Variable;

/** Protocols in which a shared turn picks one of the processes that want to enter. */
final class TurnPrograms {
  private static final int IDLE = 0;
  private static final int WAITING = 1;
  private static final int ACTIVE = 2;

  private TurnPrograms() {}

  private static Variable flag(int i) {
    return new Variable("flag" + i, 3);
  }

  private static Variable turn(int n) {
    return new Variable("turn", n);
  }

  /** Dijkstra, 1965. */
  static Access dijkstra(int n, int i, Location at) {
    int j = at.j();
    return switch (at.line()) {
      case "idle", "retry" -> write(flag(i), WAITING, at("turn"));
      case "turn" -> read(turn(n), v -> v == i ? at("claim") : at("owner", v));
      case "owner" -> read(flag(j), v -> at(v == IDLE ? "take" : "turn"));
      case "take" -> write(turn(n), i, at("turn"));
      case "claim" -> write(flag(i), ACTIVE, others(n, i, "scan", 0, 0, at("critical")));
      case "scan" ->
          read(
              flag(j),
              v -> v == ACTIVE ? at("retry") : others(n, i, "scan", j + 1, 0, at("critical")));
      default -> write(flag(i), IDLE, at("idle"));
    };
  }

  /** Knuth, 1966. */
  static Access knuth(int n, int i, Location at) {
    int j = at.j();
    return switch (at.line()) {
      case "idle", "retry" -> write(flag(i), WAITING, at("turn"));
      case "turn" -> read(turn(n), v -> ahead(i, v));
      case "ahead" -> read(flag(j), v -> v == IDLE ? ahead(i, (j + n - 1) % n) : at("turn"));
      case "claim" -> write(flag(i), ACTIVE, others(n, i, "scan", 0, 0, at("take")));
      case "scan" ->
          read(
              flag(j), v -> v == ACTIVE ? at("retry") : others(n, i, "scan", j + 1, 0, at("take")));
      case "take" -> write(turn(n), i, at("critical"));
      case "critical" -> write(turn(n), (i + n - 1) % n, at("leave"));
      default -> write(flag(i), IDLE, at("idle"));
    };
  }

  /** Eisenberg and McGuire, 1972. */
  static Access eisenberg(int n, int i, Location at) {
    int j = at.j();
    return switch (at.line()) {
      case "idle", "retry" -> write(flag(i), WAITING, at("turn"));
      case "turn" -> read(turn(n), v -> ahead(i, v));
      case "ahead" -> read(flag(j), v -> v == IDLE ? ahead(i, (j + 1) % n) : at("turn"));
      case "claim" -> write(flag(i), ACTIVE, others(n, i, "scan", 0, 0, at("check")));
      case "scan" ->
          read(
              flag(j),
              v -> v == ACTIVE ? at("retry") : others(n, i, "scan", j + 1, 0, at("check")));
      case "check" -> read(turn(n), v -> v == i ? at("take") : at("owner", v));
      case "owner" -> read(flag(j), v -> at(v == IDLE ? "take" : "retry"));
      case "take" -> write(turn(n), i, at("critical"));
      case "critical" -> read(turn(n), v -> at("seek", (v + 1) % n));
      case "seek" -> read(flag(j), v -> v == IDLE ? at("seek", (j + 1) % n) : at("pass", j));
      case "pass" -> write(turn(n), j, at("leave"));
      default -> write(flag(i), IDLE, at("idle"));
    };
  }

  /** Process i looks at those between the turn and itself. */
  private static Location ahead(int i, int j) {
    return j == i ? at("claim") : at("ahead", j);
  }
}
