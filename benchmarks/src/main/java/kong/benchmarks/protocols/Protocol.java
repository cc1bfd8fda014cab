package kong.benchmarks.protocols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import kong.benchmarks.protocols.Program.Access;
import kong.benchmarks.protocols.Program.Location;
import kong.benchmarks.protocols.Program.Variable;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;

/**
 * A protocol whose net has a place for each location of each process and for each value of each
 * variable. The critical section of process i is the place {@code pi_critical_0_0}.
 */
public enum Protocol {
  BAKERY(QueuePrograms::bakery),
  BURNS(FlagPrograms::burns),
  DIJKSTRA(TurnPrograms::dijkstra),
  EISENBERG(TurnPrograms::eisenberg),
  FILTER(FlagPrograms::filter),
  KNUTH(TurnPrograms::knuth),
  MCS(QueuePrograms::mcs),
  SZYMANSKI(FlagPrograms::szymanski);

  @SuppressWarnings("ImmutableEnumChecker") // A program is a function without state.
  private final Program program;

  Protocol(Program program) {
    this.program = program;
  }

  /** The net for so many processes, at least two. */
  public Net net(int processes) {
    NetBuilder net = new NetBuilder(name().toLowerCase(Locale.ROOT) + "-" + processes);
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < processes; i++) {
      List<Location> locations = new ArrayList<>(List.of(Program.at("idle")));
      for (int l = 0; l < locations.size(); l++) {
        String here = id(i, locations.get(l));
        Access access = program.step(processes, i, locations.get(l));
        Variable variable = access.variable();
        for (int value = 0; value < variable.values(); value++) {
          Location next = access.next().apply(value);
          if (!locations.contains(next)) {
            locations.add(next);
          }
          int written = access.written().applyAsInt(value);
          int from = place(net, places, here, l == 0);
          int to = place(net, places, id(i, next), next.equals(locations.get(0)));
          int before = place(net, places, variable.name() + "_" + value, value == 0);
          int after = place(net, places, variable.name() + "_" + written, written == 0);
          if (from != to || before != after) {
            net.transition(here + "_on_" + value, Arcs.of(from, before), Arcs.of(to, after));
          }
        }
      }
    }
    return net.build();
  }

  private static String id(int process, Location at) {
    return "p" + process + "_" + at.line() + "_" + at.j() + "_" + at.k();
  }

  private static int place(NetBuilder net, Map<String, Integer> places, String id, boolean marked) {
    return places.computeIfAbsent(id, unused -> net.place(id, marked ? 1 : 0));
  }
}
