package kong.cli.option;

import java.util.Locale;

/** The values of {@code --format}. */
public enum Format {
  /** The command's own notation; for matrices and vectors, that of caesar.bdd. */
  TEXT,
  /** Names, an item a line. */
  LIST,
  JSON,
  /** A row for each net. */
  CSV;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
