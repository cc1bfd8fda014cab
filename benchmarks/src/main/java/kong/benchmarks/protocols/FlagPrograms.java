package kong.benchmarks.protocols;

import static kong.benchmarks.protocols.Program.at;
import static kong.benchmarks.protocols.Program.others;
import static kong.benchmarks.protocols.Program.read;
import static kong.benchmarks.protocols.Program.write;

import kong.benchmarks.protocols.Program.Access;
import kong.benchmarks.protocols.Program.Location;
import kong.benchmarks.protocols.Program.Variable;

/** Protocols in which each process shows its progress in a flag, and reads all the others. */
final class FlagPrograms {
  private FlagPrograms() {}

  private static Variable flag(int i, int values) {
    return new Variable("flag" + i, values);
  }

  /** Burns, 1978. */
  static Access burns(int n, int i, Location at) {
    int j = at.j();
    Location higher = others(n, i, "higher", i, 0, at("critical"));
    return switch (at.line()) {
      case "idle" -> write(flag(i, 2), 0, others(i, i, "first", 0, 0, at("raise")));
      case "first" ->
          read(flag(j, 2), v -> v == 1 ? at("idle") : others(i, i, "first", j + 1, 0, at("raise")));
      case "raise" -> write(flag(i, 2), 1, others(i, i, "second", 0, 0, higher));
      case "second" ->
          read(flag(j, 2), v -> v == 1 ? at("idle") : others(i, i, "second", j + 1, 0, higher));
      case "higher" ->
          read(flag(j, 2), v -> v == 1 ? at : others(n, i, "higher", j + 1, 0, at("critical")));
      default -> write(flag(i, 2), 0, at("idle"));
    };
  }

  /** Peterson's filter, 1981, whose flags hold a level k. */
  static Access filter(int n, int i, Location at) {
    int j = at.j();
    int k = Math.max(1, at.k());
    Variable victim = new Variable("victim" + k, n);
    Location passed = k + 1 < n ? new Location("climb", 0, k + 1) : at("critical");
    Location scan = others(n, i, "scan", 0, k, passed);
    return switch (at.line()) {
      case "idle", "climb" -> write(flag(i, n), k, new Location("yield", 0, k));
      case "yield" -> write(victim, i, new Location("victim", 0, k));
      case "victim" -> read(victim, v -> v == i ? scan : passed);
      case "scan" ->
          read(
              flag(j, n),
              v -> v >= k ? new Location("victim", 0, k) : others(n, i, "scan", j + 1, k, passed));
      default -> write(flag(i, n), 0, at("idle"));
    };
  }

  /** Szymański, 1988, with one read for each flag that a condition names. */
  static Access szymanski(int n, int i, Location at) {
    int j = at.j();
    Variable own = flag(i, 5);
    Variable other = flag(j, 5);
    Location any = others(n, i, "any", 0, 0, at);
    return switch (at.line()) {
      case "idle" -> write(own, 1, others(n, i, "door", 0, 0, at("enter")));
      case "door" -> read(other, v -> v < 3 ? others(n, i, "door", j + 1, 0, at("enter")) : at);
      case "enter" -> write(own, 3, others(n, i, "late", 0, 0, at("close")));
      case "late" ->
          read(other, v -> v == 1 ? at("wait") : others(n, i, "late", j + 1, 0, at("close")));
      case "wait" -> write(own, 2, any);
      case "any" -> read(other, v -> v == 4 ? at("close") : others(n, i, "any", j + 1, 0, any));
      case "close" -> write(own, 4, others(i, i, "lower", 0, 0, at("critical")));
      case "lower" ->
          read(other, v -> v < 2 ? others(i, i, "lower", j + 1, 0, at("critical")) : at);
      case "critical" -> read(own, v -> others(n, i, "higher", i, 0, at("leave")));
      case "higher" ->
          read(other, v -> v == 2 || v == 3 ? at : others(n, i, "higher", j + 1, 0, at("leave")));
      default -> write(own, 0, at("idle"));
    };
  }
}
