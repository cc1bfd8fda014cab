package kong.pipeline;

import kong.model.Net;
import kong.model.Units;
import kong.oracle.search.DeclarationProbe;

/** The net declares itself unit safe, and a reachable marking shows that it is not. */
public final class FalseDeclarationException extends RuntimeException {
  public FalseDeclarationException(String evidence) {
    super("the net is declared unit safe, but " + evidence);
  }

  /** Throws if a few random runs refute the net's declaration. Does nothing if it makes none. */
  public static void probe(Net net, long seed) {
    DeclarationProbe.Counterexample found = DeclarationProbe.refute(net, seed).orElse(null);
    if (found != null) {
      throw of(net, found.first(), found.second());
    }
  }

  /** Two places of nested units are marked together, or one place holds two tokens. */
  static FalseDeclarationException of(Net net, int p, int q) {
    if (p == q) {
      return new FalseDeclarationException(net.placeId(p) + " can hold two tokens");
    }
    Units units = net.units().orElseThrow();
    String u = units.id(units.unitOf(p));
    String v = units.id(units.unitOf(q));
    String where = u.equals(v) ? "both in unit " + u : "in the nested units " + u + " and " + v;
    return new FalseDeclarationException(
        net.placeId(p) + " and " + net.placeId(q) + ", " + where + ", can be marked together");
  }
}
