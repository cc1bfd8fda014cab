package kong.model.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Changes one word of a {@link Bits} set that other threads write to as well. */
public final class AtomicBits {
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private AtomicBits() {}

  public static void or(long[] row, int w, long bits) {
    WORD.getAndBitwiseOr(row, w, bits);
  }

  public static void and(long[] row, int w, long bits) {
    WORD.getAndBitwiseAnd(row, w, bits);
  }
}
