package kong.oracle.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.linear.SparseVector;
import kong.oracle.linear.CoverEquation;
import kong.oracle.linear.FlowBounds;
import kong.oracle.linear.Inequality;
import kong.oracle.linear.TokenLimits;

/** All that is known not to be coverable: by limits, by inequalities, and by earlier searches. */
final class Refutations {
  /** The inequalities that are tried for a place. More refute more, and slow every test. */
  private static final int PER_PLACE = 12;

  /** The most demands that are kept. More spare later searches work, and take more memory. */
  private static final int MOST_DEMANDS = 200_000;

  private final Net net;
  private final TokenLimits limits;
  private final CoverProver.Proofs proofs;
  private final BooleanSupplier proceed;

  /** By place: inequalities in which it has a positive weight, the one used last first. */
  private final List<List<Inequality>> byPlace = new ArrayList<>();

  private DemandTrie<Arcs> demands = new DemandTrie<>();
  private CoverEquation equation;
  private int demandCount;
  private long work;

  Refutations(Net net, TokenLimits limits, CoverProver.Proofs proofs, BooleanSupplier proceed) {
    this.net = net;
    this.limits = limits;
    this.proofs = proofs;
    this.proceed = proceed;
    for (int p = 0; p < net.placeCount(); p++) {
      byPlace.add(new ArrayList<>(0));
    }
    List<Inequality> flows = new FlowBounds(net, limits, proceed).inequalities();
    for (int i = flows.size() - 1; i >= 0 && proceed.getAsBoolean(); i--) {
      learn(flows.get(i));
    }
    equation = new CoverEquation(net, limits, this::learn, proceed);
  }

  /** Drops from the state equation the transitions that have been found dead meanwhile. */
  void refresh() {
    work += equation.work();
    equation = new CoverEquation(net, limits, this::learn, proceed);
  }

  CoverEquation equation() {
    return equation;
  }

  TokenLimits limits() {
    return limits;
  }

  /** The work of all tests and solves so far. */
  long work() {
    return work + 8 * demands.work() + equation.work();
  }

  private void learn(Inequality inequality) {
    inequality.tighten(limits);
    SparseVector weights = inequality.weights();
    for (int i = 0; i < weights.size(); i++) {
      if (weights.value(i) > 0) {
        List<Inequality> list = byPlace.get(weights.index(i));
        if (list.size() == PER_PLACE) {
          list.remove(PER_PLACE - 1);
        }
        list.add(0, inequality);
      }
    }
    proofs.holds(inequality, limits);
  }

  /** Records a proof that a demand cannot be covered. */
  void add(Arcs demand) {
    if (++demandCount > MOST_DEMANDS) {
      work += 8 * demands.work();
      demands = new DemandTrie<>();
      demandCount = 1;
    }
    demands.put(demand, demand);
    if (demand.size() == 1) {
      limits.lower(demand.node(0), demand.weight(0) - 1);
    }
    proofs.refuted(demand);
  }

  /** Whether a limit, a pair or an earlier search refutes the demand. */
  boolean has(Arcs demand) {
    work += (long) demand.size() * demand.size();
    return limits.refutes(demand) || demands.findWithin(demand, any -> true) != null;
  }

  /** Whether an inequality that is at hand refutes the demand. */
  boolean hasInequality(Arcs demand) {
    for (int p : demand.nodes()) {
      List<Inequality> list = byPlace.get(p);
      for (int i = 0; i < list.size(); i++) {
        work += 8L * demand.size();
        if (list.get(i).refutes(demand, limits)) {
          list.add(0, list.remove(i));
          return true;
        }
      }
    }
    return false;
  }
}
