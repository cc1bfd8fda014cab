package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.List;
import kong.model.bits.Bits;
import kong.oracle.pdr.Lemma.Status;
import org.jspecify.annotations.Nullable;

/**
 * Shows that some lemmas together rule out a box: the satisfiability query of the search. If the
 * box sticks out of a lemma in one variable alone, it loses the values that the lemma has there.
 * That goes on until the box lies within a lemma.
 *
 * <p>It never splits cases, so it may miss a proof. The search then guesses one lemma more.
 */
final class UnitPropagation {
  /** A lemma, and the values that it took from the box. */
  private record Step(Lemma lemma, long[] removed) {}

  private UnitPropagation() {}

  /** The candidates that a proof needs, or null if it finds none. It overwrites their array. */
  static Lemma @Nullable [] refute(Domains domains, long[] start, Lemma[] candidates) {
    int count = 0;
    Lemma best = null;
    boolean anyUnit = false;
    for (Lemma lemma : candidates) {
      int open = lemma.openVariable(start);
      if (open == Lemma.WITHIN && (best == null || cost(lemma) < cost(best))) {
        best = lemma;
      } else if (open != Lemma.DISJOINT) {
        candidates[count++] = lemma;
        anyUnit |= open >= 0;
      }
    }
    if (best != null) {
      return new Lemma[] {best};
    }
    return anyUnit ? propagate(domains, start.clone(), candidates, count) : null;
  }

  /** A lemma that is proved needs no more work, and one that was checked needs little. */
  private static int cost(Lemma lemma) {
    if (lemma.status == Status.PROVED) {
      return 0;
    }
    return lemma.variables.length + (lemma.checked ? 0 : 1 << 30);
  }

  private static Lemma @Nullable [] propagate(
      Domains domains, long[] box, Lemma[] lemmas, int total) {
    List<Step> trail = new ArrayList<>();
    int count = total;
    for (int steps = -1; steps < trail.size(); ) {
      steps = trail.size();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        Lemma lemma = lemmas[i];
        int open = lemma.openVariable(box);
        if (open == Lemma.WITHIN) {
          return needed(lemma, trail);
        } else if (open == Lemma.SEVERAL) {
          lemmas[kept++] = lemma;
        } else if (open >= 0) {
          long[] removed = new long[box.length];
          domains.copy(removed, lemma.box, open);
          Bits.and(removed, box);
          Bits.andNot(box, removed);
          trail.add(new Step(lemma, removed));
        }
      }
      count = kept;
    }
    return null;
  }

  /** The last lemma, and those that removed a value that a needed lemma relied on being gone. */
  private static Lemma[] needed(Lemma last, List<Step> trail) {
    List<Lemma> needed = new ArrayList<>();
    needed.add(last);
    long[] harmless = last.box.clone();
    for (int i = trail.size() - 1; i >= 0; i--) {
      Step step = trail.get(i);
      Bits.andNot(step.removed, harmless);
      if (!Bits.isEmpty(step.removed)) {
        needed.add(step.lemma);
        Bits.and(harmless, step.lemma.box);
      }
    }
    return needed.toArray(new Lemma[0]);
  }
}
