package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.List;
import kong.oracle.pdr.Moves.Move;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * The claim that no reachable state lies in a box. As a clause, it says that some variable has a
 * value outside the box.
 */
final class Lemma {
  enum Status {
    ASSUMED,
    PROVED,
    DROPPED
  }

  /** A move that enters the box. Other lemmas must rule out the states from which it does. */
  static final class Obligation {
    final Move move;

    private Lemma[] supports = {};
    private boolean supported;

    Obligation(Move move) {
      this.move = move;
    }

    /** Those lemmas, once they are found. */
    Lemma[] supports() {
      return supports;
    }

    void restOn(Lemma[] lemmas) {
      supports = lemmas;
      supported = true;
    }

    private boolean isMet() {
      for (Lemma support : supports) {
        if (support.status == Status.DROPPED) {
          return false;
        }
      }
      return supported;
    }
  }

  /** What {@link #openVariable} answers if the boxes share no state. */
  static final int DISJOINT = -1;

  /** What it answers if the other box lies within this one. */
  static final int WITHIN = -2;

  /** What it answers if the other box sticks out in two variables or more. */
  static final int SEVERAL = -3;

  final long[] box;
  final int[] variables;
  final int number;
  Status status = Status.ASSUMED;

  /** Whether the lemma has had its first check, which lists its obligations. */
  boolean checked;

  List<Obligation> obligations = List.of();

  /** The last round of the search that came to this lemma. */
  long round;

  /**
   * Three entries for each word of each constrained variable: the word's index, the values in the
   * box, and the values outside it. In a variable's last word, the high half of the index holds the
   * variable plus 1.
   */
  private final long[] words;

  Lemma(Domains domains, long[] box, int number) {
    this.box = box;
    this.number = number;
    variables = domains.constrained(box);
    LongArrayList entries = new LongArrayList();
    for (int v : variables) {
      for (int w = domains.firstWord(v); w <= domains.lastWord(v); w++) {
        entries.add(w == domains.lastWord(v) ? (v + 1L) << 32 | w : w);
        entries.add(box[w] & domains.mask(v));
        entries.add(~box[w] & domains.mask(v));
      }
    }
    words = entries.toArray();
  }

  /** The obligations that have no supports yet, or have lost one. */
  List<Obligation> unmet() {
    List<Obligation> unmet = new ArrayList<>();
    for (Obligation obligation : obligations) {
      if (!obligation.isMet()) {
        unmet.add(obligation);
      }
    }
    return unmet;
  }

  /** The one variable in which a box that meets this one sticks out of it, or else a constant. */
  int openVariable(long[] other) {
    int answer = WITHIN;
    long inside = 0;
    long outside = 0;
    for (int i = 0; i < words.length; i += 3) {
      long word = other[(int) words[i]];
      inside |= word & words[i + 1];
      outside |= word & words[i + 2];
      int variable = (int) (words[i] >>> 32) - 1;
      if (variable >= 0) {
        if (inside == 0) {
          return DISJOINT;
        } else if (outside != 0) {
          answer = answer == WITHIN ? variable : SEVERAL;
        }
        inside = 0;
        outside = 0;
      }
    }
    return answer;
  }
}
