package kong.pipeline;

import kong.model.Net;
import kong.model.Units;

/** The net declares itself unit safe, and a reachable marking shows that it is not. */
public final class FalseDeclarationException extends RuntimeException {
  FalseDeclarationException(String evidence) {
    super("the net is declared unit safe, but " + evidence);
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
