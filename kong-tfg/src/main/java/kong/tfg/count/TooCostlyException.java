package kong.tfg.count;

/** The polynomials of a count take more work than was allowed, or the budget is spent. */
public final class TooCostlyException extends RuntimeException {}
