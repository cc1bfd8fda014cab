package kong.cli.command.question;

import java.nio.file.Path;
import kong.api.Kong;
import kong.api.TableResult;
import kong.cli.external.ResidualOptions;
import kong.cli.output.Items;
import kong.cli.process.CommandException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kong conc}: the concurrent places, units or transitions. */
@Command(
    description = {
      "Prints which places can be marked together, as a half matrix with a line per place.",
      "1: they can; 0: never; a dot: undecided. c(n) is n times c."
    })
public final class ConcCommand extends PlacesCommand {
  @Option(names = "--units", description = "Print the concurrent units instead.")
  boolean units;

  @Option(names = "--transitions", description = "Print the concurrent transitions instead.")
  boolean transitions;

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
    if (units && transitions) {
      throw CommandException.usage("--units and --transitions exclude each other");
    }
    return units ? Items.UNITS : transitions ? Items.TRANSITIONS : Items.PLACES;
  }

  @Override
  TableResult solve(Kong kong) {
    return switch (items()) {
      case PLACES -> kong.concurrentPlaces();
      case UNITS -> kong.concurrentUnits();
      case TRANSITIONS -> kong.concurrentTransitions();
    };
  }
}
