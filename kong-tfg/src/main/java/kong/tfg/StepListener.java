package kong.tfg;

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
    /** Matrix sets C[v, w] to 1 for successors of two concurrent roots. */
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
}
