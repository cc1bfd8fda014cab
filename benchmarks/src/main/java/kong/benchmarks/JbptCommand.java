package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import kong.api.Answer;
import kong.api.ConcurrentTransitions;
import kong.api.Kong;
import kong.benchmarks.report.MarkdownTable;
import kong.bridge.Bridge;
import kong.model.Net;
import org.jbpt.petri.NetSystem;
import org.jbpt.petri.Node;
import org.jbpt.petri.Place;
import org.jbpt.petri.Transition;
import org.jbpt.petri.behavior.ConcurrencyRelation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Sets Kong's concurrent transitions beside jBPT's, in one JVM. Each tool is timed from its own
 * form of the net in memory until it has its matrix. The diagonal is not compared, since jBPT's
 * says whether a transition is concurrent with itself.
 */
@Command(name = "jbpt", description = "Compare concurrent transitions with jBPT's, in process.")
final class JbptCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "Holds .pnml files, at any depth.")
  Path folder = Path.of("");

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each net (default: 10).")
  int timeout = 10;

  @Option(names = "--each", description = "Print a line for each net on which the two disagree.")
  boolean each;

  private final Map<String, Integer> causes = new TreeMap<>();
  private long kongNanos;
  private long jbptNanos;
  private int complete;
  private int unexplained;

  @Override
  public Integer call() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(file -> file.toString().endsWith(".pnml")).sorted().toList();
    }
    if (files.isEmpty()) {
      throw new IOException(folder + " holds no .pnml file");
    }
    for (Path file : files) {
      compare(file);
    }
    MarkdownTable table = new MarkdownTable("", "value");
    table.add("nets", files.size());
    table.add("complete in Kong", complete);
    table.add("Kong, seconds", MarkdownTable.number(kongNanos / 1e9, 2));
    table.add("jBPT, seconds", MarkdownTable.number(jbptNanos / 1e9, 2));
    causes.forEach((cause, nets) -> table.add("nets that disagree, " + cause, nets));
    table.add("nets that disagree, unexplained", unexplained);
    System.out.print(table);
    return Benchmarks.status(unexplained == 0);
  }

  private void compare(Path file) throws IOException {
    Kong kong = Kong.read(file).withTimeout(Duration.ofSeconds(timeout));
    Net net = Bridge.inside(kong, Net.class);
    Transition[] transitions = new Transition[net.transitionCount()];
    NetSystem system = convert(net, transitions);

    long start = System.nanoTime();
    ConcurrentTransitions ours = kong.concurrentTransitions();
    long middle = System.nanoTime();
    ConcurrencyRelation theirs = new ConcurrencyRelation(system);
    if (transitions.length > 0) {
      // jBPT computes its whole matrix when it is first asked for a cell.
      theirs.areConcurrent(0, 0);
    }
    jbptNanos += System.nanoTime() - middle;
    kongNanos += middle - start;
    complete += ours.isComplete() ? 1 : 0;

    // jBPT numbers the nodes in this order, and searches the list if it is given the nodes.
    List<Node> nodes = new ArrayList<>(system.getNodes());
    int[] index = Arrays.stream(transitions).mapToInt(nodes::indexOf).toArray();
    int cells = 0;
    for (int t = 0; t < index.length; t++) {
      for (int u = 0; u < t; u++) {
        Answer opposite = theirs.areConcurrent(index[t], index[u]) ? Answer.NO : Answer.YES;
        cells += ours.concurrent(t, u) == opposite ? 1 : 0;
      }
    }
    if (cells > 0) {
      String cause = JbptAssumptions.brokenBy(net, Duration.ofSeconds(timeout)).orElse(null);
      if (cause == null) {
        unexplained++;
      } else {
        causes.merge(cause, 1, Integer::sum);
      }
      if (each || cause == null) {
        System.out.println(
            file + ": " + cells + " cells, " + (cause == null ? "unexplained" : cause));
      }
    }
  }

  /** The net for jBPT, which has no weights. Fills in its transitions. */
  private static NetSystem convert(Net net, Transition[] transitions) {
    NetSystem system = new NetSystem();
    Place[] places = new Place[net.placeCount()];
    for (int p = 0; p < places.length; p++) {
      places[p] = new Place(net.placeId(p));
      system.addPlace(places[p]);
      system.putTokens(places[p], (int) Math.min(Integer.MAX_VALUE, net.initial().tokens(p)));
    }
    for (int t = 0; t < transitions.length; t++) {
      transitions[t] = new Transition(net.transitionId(t));
      system.addTransition(transitions[t]);
      for (int p : net.pre(t).nodes()) {
        system.addFlow(places[p], transitions[t]);
      }
      for (int p : net.post(t).nodes()) {
        system.addFlow(transitions[t], places[p]);
      }
    }
    return system;
  }
}
