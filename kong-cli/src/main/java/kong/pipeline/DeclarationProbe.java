package kong.pipeline;

import kong.model.Net;

/** Forwards to {@link FalseDeclarationException#probe}. */
public final class DeclarationProbe {
  private DeclarationProbe() {}

  public static void test(Net net, long seed) {
    FalseDeclarationException.probe(net, seed);
  }
}
