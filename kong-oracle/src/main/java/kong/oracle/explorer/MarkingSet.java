package kong.oracle.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import kong.oracle.schedule.MemoryQuota;

/**
 * A set of packed markings that many threads add to.
 *
 * <p>Markings lie in blocks, in the order each thread found them, and are known by number. Tables
 * with linear probing hold 32 bits of hash beside each number, so a probe seldom reads a marking in
 * vain and growing reads none. A slot is claimed by compare-and-set and never changes again. Each
 * table grows alone: its empty slots are sealed first, and whoever meets a seal waits.
 */
final class MarkingSet {
  /** The heap, or the range of numbers, has no room for another marking. */
  static final class FullException extends RuntimeException {}

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final long SEALED = -1;

  /** With more tables, growing one holds up fewer threads, but a small set takes more memory. */
  private static final int SHARDS = 64;

  /** With larger blocks, threads meet at the lock less often, but leave more memory unused. */
  private static final int BLOCK_WORDS = 2048;

  /** A table's load is judged on this many evenly spaced slots, to spare a shared counter. */
  private static final int SAMPLES = 256;

  private static final class Shard {
    volatile long[] slots = new long[8];
    final AtomicInteger samplesTaken = new AtomicInteger();
  }

  private final int words;
  private final int blockShift;
  private final MemoryQuota heap;
  private final Shard[] shards = new Shard[SHARDS];
  private volatile long[][] blocks = new long[16][];
  private int blockCount;
  private long bytes;
  private boolean released;

  MarkingSet(int words, MemoryQuota heap) {
    this.words = words;
    this.heap = heap;
    blockShift = Math.max(0, Packing.bitsFor(BLOCK_WORDS / words) - 1);
    Arrays.setAll(shards, s -> new Shard());
  }

  private Shard shard(long hash) {
    return shards[(int) hash & (SHARDS - 1)];
  }

  private static int home(long hashOrSlot, long[] slots) {
    return (int) (((hashOrSlot >>> 32) * slots.length) >>> 32);
  }

  /** Reads the first slot of a probe. A run of these calls lets the cache misses overlap. */
  long touch(long hash) {
    long[] slots = shard(hash).slots;
    long slot = (long) SLOT.getAcquire(slots, home(hash, slots));
    // No branch may wait for the read: this keeps the slot if its hash matches, else gives 0.
    return slot & ((((slot ^ hash) >>> 32) - 1) >> 63);
  }

  /** Likewise reads the marking that a {@link #touch} leads to, or else the first of all. */
  long touchMarking(long slot) {
    int number = Math.max(0, (int) slot - 1);
    return block(number)[offset(number)];
  }

  long[] block(int number) {
    return blocks[number >>> blockShift];
  }

  int offset(int number) {
    return (number & ((1 << blockShift) - 1)) * words;
  }

  private boolean matches(long slot, long[] states, int at, long hash) {
    if ((slot ^ hash) >>> 32 != 0) {
      return false;
    }
    long[] block = block((int) slot - 1);
    int offset = offset((int) slot - 1);
    long difference = 0;
    for (int w = 0; w < words; w++) {
      difference |= block[offset + w] ^ states[at + w];
    }
    return difference == 0;
  }

  /** No thread may be adding markings. */
  boolean contains(long[] state, long hash) {
    long[] slots = shard(hash).slots;
    for (int i = home(hash, slots); slots[i] != 0; i = (i + 1) & (slots.length - 1)) {
      if (matches(slots[i], state, 0, hash)) {
        return true;
      }
    }
    return false;
  }

  /** Adds markings for one thread, which fills a block of its own. */
  final class Writer {
    private int next;
    private int end;

    /** Answers the number of the marking if it is new, or else -1. */
    int add(long[] states, int at, long hash) {
      Shard shard = shard(hash);
      while (true) {
        long[] slots = shard.slots;
        int i = home(hash, slots);
        for (int left = slots.length; left > 0; left--) {
          long slot = (long) SLOT.getAcquire(slots, i);
          if (slot == 0) {
            if (claim(shard, slots, i, states, at, hash)) {
              return next++;
            }
            slot = (long) SLOT.getAcquire(slots, i);
          }
          if (slot == SEALED) {
            break;
          }
          if (matches(slot, states, at, hash)) {
            return -1;
          }
          i = (i + 1) & (slots.length - 1);
        }
        grow(shard, slots);
      }
    }

    private boolean claim(Shard shard, long[] slots, int i, long[] states, int at, long hash) {
      if (next == end) {
        next = newBlock() << blockShift;
        end = next + (1 << blockShift);
      }
      System.arraycopy(states, at, block(next), offset(next), words);
      if (!SLOT.compareAndSet(slots, i, 0L, (hash & -1L << 32) | (next + 1))) {
        return false;
      }
      if (isSample(i, slots)
          && 4 * shard.samplesTaken.incrementAndGet() >= 3 * Math.min(SAMPLES, slots.length)) {
        grow(shard, slots);
      }
      return true;
    }
  }

  private static boolean isSample(int i, long[] slots) {
    return (i & ((slots.length - 1) / SAMPLES)) == 0;
  }

  private void grow(Shard shard, long[] old) {
    synchronized (shard) {
      if (shard.slots != old) {
        return;
      }
      reserve(8L * old.length);
      long[] slots = new long[2 * old.length];
      int samples = 0;
      for (int i = 0; i < old.length; i++) {
        long slot = (long) SLOT.getAcquire(old, i);
        if (slot == 0) {
          slot = (long) SLOT.compareAndExchange(old, i, 0L, SEALED);
        }
        if (slot != 0 && slot != SEALED) {
          int j = home(slot, slots);
          while (slots[j] != 0) {
            j = (j + 1) & (slots.length - 1);
          }
          slots[j] = slot;
          samples += isSample(j, slots) ? 1 : 0;
        }
      }
      shard.samplesTaken.set(samples);
      shard.slots = slots;
    }
  }

  private synchronized int newBlock() {
    if ((blockCount + 1L) << blockShift >= Integer.MAX_VALUE) {
      throw new FullException();
    }
    reserve((8L * words) << blockShift);
    long[][] all = blockCount < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * blockCount);
    all[blockCount] = new long[words << blockShift];
    blocks = all;
    return blockCount++;
  }

  private synchronized void reserve(long more) {
    if (released || !heap.reserve(more)) {
      throw new FullException();
    }
    bytes += more;
  }

  synchronized long bytes() {
    return bytes;
  }

  /** Releases its memory quota. The set stays readable, but cannot grow. */
  synchronized void release() {
    heap.release(released ? 0 : bytes);
    released = true;
  }

  /** Tests the number of each marking until one fails. No thread may be adding markings. */
  boolean allMatch(IntPredicate test) {
    for (Shard shard : shards) {
      for (long slot : shard.slots) {
        if (slot != 0 && !test.test((int) slot - 1)) {
          return false;
        }
      }
    }
    return true;
  }
}
