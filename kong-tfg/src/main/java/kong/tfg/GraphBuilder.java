package kong.tfg;

import java.util.Arrays;
import java.util.List;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.bits.Buckets;
import kong.model.io.ReducedNetFile;
import kong.tfg.Violation.Condition;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.jspecify.annotations.Nullable;

/** The nodes and arcs that some equations spell, and all that is wrong with them. Linear time. */
final class GraphBuilder {
  private static final int[] NONE = {};

  final FastList<Violation> violations = new FastList<>();
  final FastList<String> names = new FastList<>();
  final int[][] parents;
  final int[][] parts;
  final int[][] redundant;
  final @Nullable Equation[] removedBy;
  final @Nullable Equation[] splitBy;
  final int[] residualNodes;
  final int firstConstant;
  final int[] order;

  private final Net original;
  private final ObjectIntHashMap<String> inserted = new ObjectIntHashMap<>();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  GraphBuilder(Reduction reduction) {
    original = reduction.original();
    int constants = nameNodes(reduction);
    firstConstant = names.size();
    int size = firstConstant + constants;
    parts = new int[size][];
    Arrays.fill(parts, NONE);
    removedBy = new Equation[size];
    splitBy = new Equation[size];
    int[] lastUse = new int[size];
    int use = 0;
    for (Equation equation : reduction.equations()) {
      connect(equation, distinctTerms(equation, lastUse, ++use));
    }
    redundant = Buckets.of(sources.toArray(), targets.toArray(), size);
    for (int v = 0; v < size; v++) {
      for (int part : parts[v]) {
        sources.add(v);
        targets.add(part);
      }
    }
    parents = Buckets.of(targets.toArray(), sources.toArray(), size);
    residualNodes = findRoots(reduction.residual());
    order = sort();
  }

  /** Numbers the places, then the inserted nodes, then unknown names. Counts the constants. */
  private int nameNodes(Reduction reduction) {
    for (int p = 0; p < original.placeCount(); p++) {
      names.add(original.placeId(p));
    }
    int constants = 0;
    for (Equation equation : reduction.equations()) {
      if (equation.kind() != Equation.Kind.AGGLOMERATION) {
        constants += equation.hasConstant() ? 1 : 0;
      } else if (node(equation.left()) < 0) {
        insert(equation.left());
      }
    }
    for (Equation equation : reduction.equations()) {
      requireKnown(equation.left(), equation);
      for (String term : equation.terms()) {
        requireKnown(term, equation);
      }
    }
    for (int r = 0; r < reduction.residual().placeCount(); r++) {
      if (!isKept(reduction.residual(), r)) {
        requireKnown(reduction.residual().placeId(r), null);
      }
    }
    return constants;
  }

  /** Spares a net that was not reduced its table of names. */
  private boolean isKept(Net residual, int r) {
    return r < original.placeCount() && residual.placeId(r).equals(original.placeId(r));
  }

  private int node(String name) {
    int place = original.indexOfPlace(name);
    return place >= 0 ? place : inserted.getIfAbsent(name, -1);
  }

  private void insert(String name) {
    inserted.put(name, names.size());
    names.add(name);
  }

  private void requireKnown(String name, @Nullable Equation equation) {
    if (node(name) < 0) {
      insert(name);
      String subject = equation == null ? "the residual place " + name : name;
      fail(Condition.T1, equation, subject + " is no place of the net, and no A equation makes it");
    }
  }

  private int[] distinctTerms(Equation equation, int[] lastUse, int use) {
    IntArrayList terms = new IntArrayList(equation.terms().size());
    for (String term : equation.terms()) {
      int v = node(term);
      if (lastUse[v] == use) {
        fail(Condition.T4, equation, term + " is counted twice, and an arc has no weight");
      } else {
        lastUse[v] = use;
        terms.add(v);
      }
    }
    return terms.toArray();
  }

  private void connect(Equation equation, int[] terms) {
    int left = node(equation.left());
    if (equation.kind() == Equation.Kind.AGGLOMERATION) {
      agglomerate(equation, left, terms);
      return;
    }
    if (equation.kind() == Equation.Kind.AT_MOST && terms.length > 0) {
      fail(Condition.T4, equation, "only a constant can bound a place");
    }
    remove(left, equation);
    for (int term : terms) {
      sources.add(term);
      targets.add(left);
    }
    if (equation.hasConstant()) {
      sources.add(names.size());
      targets.add(left);
      names.add(Long.toString(equation.constant()));
    }
  }

  private void agglomerate(Equation equation, int left, int[] terms) {
    if (equation.hasConstant()) {
      fail(Condition.T2, equation, "a constant cannot be a part of an agglomeration");
    }
    for (int term : terms) {
      remove(term, equation);
    }
    Equation earlier = splitBy[left];
    if (earlier == null) {
      splitBy[left] = equation;
      parts[left] = terms;
    } else {
      fail(Condition.T4, equation, equation.left() + " is already made by " + quote(earlier));
    }
  }

  private void remove(int v, Equation equation) {
    Equation earlier = removedBy[v];
    if (earlier == null) {
      removedBy[v] = equation;
    } else {
      fail(Condition.T3, equation, names.get(v) + " is already removed by " + quote(earlier));
    }
  }

  private int[] findRoots(Net residual) {
    int[] nodes = new int[residual.placeCount()];
    boolean[] kept = new boolean[firstConstant];
    for (int r = 0; r < nodes.length; r++) {
      int v = isKept(residual, r) ? r : node(residual.placeId(r));
      nodes[r] = v;
      kept[v] = true;
      if (removedBy[v] != null) {
        fail(
            Condition.ROOTS,
            removedBy[v],
            names.get(v) + " is removed, yet the residual net has it");
      }
    }
    for (int v = 0; v < firstConstant; v++) {
      if (!kept[v] && removedBy[v] == null && (v < original.placeCount() || splitBy[v] != null)) {
        String reason = names.get(v) + " is not in the residual net, and no equation removes it";
        fail(Condition.ROOTS, splitBy[v], reason);
      }
    }
    return nodes;
  }

  /** Kahn's topological sort. T3 alone does not rule out a cycle: take p = q and q = p. */
  private int[] sort() {
    int[] waiting = new int[parents.length];
    IntArrayList sorted = new IntArrayList(parents.length);
    for (int v = 0; v < parents.length; v++) {
      waiting[v] = parents[v].length;
      if (waiting[v] == 0) {
        sorted.add(v);
      }
    }
    for (int i = 0; i < sorted.size(); i++) {
      release(parts[sorted.get(i)], waiting, sorted);
      release(redundant[sorted.get(i)], waiting, sorted);
    }
    if (sorted.size() < parents.length) {
      reportCycle(waiting);
    }
    return sorted.toArray();
  }

  private static void release(int[] children, int[] waiting, IntArrayList sorted) {
    for (int child : children) {
      if (--waiting[child] == 0) {
        sorted.add(child);
      }
    }
  }

  /** Every unsorted node has an unsorted parent, so climbing from one ends on a cycle. */
  private void reportCycle(int[] waiting) {
    int v = 0;
    while (waiting[v] == 0) {
      v++;
    }
    int[] next = new int[waiting.length];
    Arrays.fill(next, -1);
    for (; next[v] < 0; v = next[v]) {
      next[v] = Arrays.stream(parents[v]).filter(u -> waiting[u] > 0).findFirst().orElseThrow();
    }
    String through = next[v] == v ? "" : ", through " + names.get(next[v]);
    fail(Condition.ACYCLIC, removedBy[v], names.get(v) + " takes its tokens from itself" + through);
  }

  private static String quote(Equation equation) {
    String line = equation.line() > 0 ? " (line " + equation.line() + ")" : "";
    return "`" + ReducedNetFile.format(equation) + "`" + line;
  }

  private void fail(Condition condition, @Nullable Equation equation, String reason) {
    violations.add(new Violation(condition, equation, reason));
  }

  List<Violation> report() {
    return List.copyOf(violations);
  }
}
