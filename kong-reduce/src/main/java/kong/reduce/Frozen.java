package kong.reduce;

import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/** Immutable lists without the service look-up of {@code toImmutable()}, which slows start-up. */
public final class Frozen {
  private Frozen() {}

  public static <T> ImmutableList<T> list(Iterable<? extends T> items) {
    return Lists.immutable.withAll(items);
  }
}
