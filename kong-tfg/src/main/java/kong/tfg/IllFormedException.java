package kong.tfg;

/** Equations that no Token Flow Graph can hold. */
public final class IllFormedException extends RuntimeException {
  private final transient Violation violation;

  IllFormedException(Violation violation) {
    super(violation.message());
    this.violation = violation;
  }

  public Violation violation() {
    return violation;
  }
}
