package kong.tfg;

import java.util.Set;

/** Follows {@link Matrix}, {@link Propagate} and {@link Axioms} line by line. */
@FunctionalInterface
public interface StepListener {
  StepListener NONE = (line, v, w) -> {};

  /** A line of the paper's algorithms, and what it does with the nodes v and w. */
  enum Line {
    /** Matrix finds that the root v, which is also w, is not dead. */
    LIVE_ROOT,
    /** Matrix finds that the roots v and w are concurrent. */
    CONCURRENT_ROOTS,
    /**
     * Matrix finds that the root v, which is also w, can hold two tokens. The paper has no such
     * line.
     */
    TWO_TOKENS,
    /**
     * Matrix sets C[v, w] to 1 for successors of two concurrent roots, or of one with two tokens.
     */
    ROOT_PRODUCT,
    /** Propagate enters v, which is also w, and sets C[v, v] to 1. */
    LIVE_NODE,
    /** Propagate follows the arc v ∘→ w. */
    AGGLOMERATION_ARC,
    /** Propagate follows the arc v →• w. */
    REDUNDANCY_ARC,
    /** Propagate sets C[v, w] to 1, where w is a successor of the target of a redundancy arc. */
    REDUNDANCY_PRODUCT,
    /** This axiom, like each of the next five, sets C[v, w] to 0. */
    AXIOM_1,
    AXIOM_2,
    AXIOM_3,
    AXIOM_4,
    AXIOM_5,
    AXIOM_6
  }

  void step(Line line, int v, int w);

  /** Propagate returns from v with its successors. */
  default void returns(int v, Set<Integer> successors) {}

  /** The axioms turn to the equation with this number, or with -1 to the dead nodes. */
  default void equation(int number) {}
}
