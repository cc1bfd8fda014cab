package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.List;
import kong.model.bits.Bits;
import kong.oracle.pdr.Lemma.Status;

/** The lemmas that are proved or assumed. */
final class Lemmas {
  private final Domains domains;
  private final BoxIndex index;
  private final List<Lemma> byNumber = new ArrayList<>();
  private long dropped;

  Lemmas(Domains domains) {
    this.domains = domains;
    index = new BoxIndex(domains);
  }

  Lemma assume(long[] box) {
    Lemma lemma = new Lemma(domains, box, index.add(box));
    if (lemma.number == byNumber.size()) {
      byNumber.add(lemma);
    } else {
      byNumber.set(lemma.number, lemma);
    }
    return lemma;
  }

  /** The most lemmas that there have been at one time. */
  int peak() {
    return byNumber.size();
  }

  /** How many lemmas have been dropped so far. */
  long dropped() {
    return dropped;
  }

  Selection select(long[] box) {
    return new Selection(domains, index, box);
  }

  /** The lemmas with some numbers, after those of a list. */
  Lemma[] list(List<Lemma> first, long[] numbers) {
    int count = first.size();
    Lemma[] lemmas = first.toArray(new Lemma[count + Bits.count(numbers)]);
    for (int w = 0; w < numbers.length; w++) {
      for (long word = numbers[w]; word != 0; word &= word - 1) {
        lemmas[count++] = byNumber.get(w << 6 | Bits.lowest(word));
      }
    }
    return lemmas;
  }

  /**
   * Drops the assumed lemmas that a box of reachable states meets, and answers whether it meets any
   * lemma. It can meet a proved one only if the user has declared something false.
   */
  boolean refute(long[] reachable) {
    Lemma[] refuted = list(List.of(), index.meeting(reachable));
    for (Lemma lemma : refuted) {
      if (lemma.status == Status.ASSUMED) {
        drop(lemma);
      }
    }
    return refuted.length > 0;
  }

  /** Withdraws an assumed lemma, which leaves the obligations that rest on it unmet. */
  void drop(Lemma lemma) {
    if (lemma.status != Status.ASSUMED) {
      throw new IllegalStateException("dropped a lemma that is " + lemma.status);
    }
    lemma.status = Status.DROPPED;
    lemma.obligations = List.of();
    index.remove(lemma.number, lemma.box);
    dropped++;
  }
}
