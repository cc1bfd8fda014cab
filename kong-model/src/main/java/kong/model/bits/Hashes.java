package kong.model.bits;

/** The mixing of bits that hash tables and fingerprints share. */
public final class Hashes {
  /** 2^64 over the golden ratio. Multiplying by it spreads nearby numbers over the high bits. */
  public static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashes() {}

  /** A bijection in which each bit of the value affects every bit: the finalizer of SplitMix64. */
  public static long mix(long value) {
    long mixed = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return mixed ^ mixed >>> 31;
  }
}
