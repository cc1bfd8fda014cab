package kong.cli.command.question;

import java.nio.file.Path;
import kong.api.Kong;
import kong.api.TableResult;
import kong.cli.external.ResidualOptions;
import kong.cli.output.Items;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kong conc}: the concurrent places, or units. */
@Command(
    description = {
      "Prints which places can be marked together, as a half matrix with a line per place.",
      "1: they can; 0: never; a dot: undecided. c(n) is n times c."
    })
public final class ConcCommand extends PlacesCommand {
  @Option(names = "--units", description = "Print the concurrent units instead.")
  boolean units;

  @ArgGroup(validate = false, heading = ResidualOptions.HEADING)
  ResidualMatrix residual = new ResidualMatrix();

  static final class ResidualMatrix extends ResidualOptions {
    @Option(
        names = {"-rm", "--reduced-matrix"},
        paramLabel = "FILE",
        description = "Take its matrix from this file.")
    void takeFrom(Path file) {
      answerFile = file;
    }

    @Option(
        names = {"-srm", "--show-reduced-matrix"},
        description = "Show its matrix.")
    void show(boolean shown) {
      showsAnswer = shown;
    }
  }

  @Override
  public ResidualOptions residual() {
    return residual;
  }

  @Override
  Items items() {
    return units ? Items.UNITS : Items.PLACES;
  }

  @Override
  TableResult solve(Kong kong) {
    return units ? kong.concurrentUnits() : kong.concurrentPlaces();
  }
}
