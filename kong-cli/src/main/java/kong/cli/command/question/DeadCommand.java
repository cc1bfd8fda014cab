package kong.cli.command.question;

import java.nio.file.Path;
import kong.api.Kong;
import kong.api.TableResult;
import kong.cli.external.ResidualOptions;
import kong.cli.output.Items;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kong dead}: the dead places, or transitions. */
@Command(
    description = {
      "Prints which places are never marked, as one line with a character per place.",
      "1: dead; 0: not dead; a dot: undecided. c(n) is n times c."
    })
public final class DeadCommand extends PlacesCommand {
  @Option(names = "--transitions", description = "Print the dead transitions instead.")
  boolean transitions;

  @ArgGroup(validate = false, heading = ResidualOptions.HEADING)
  ResidualVector residual = new ResidualVector();

  static final class ResidualVector extends ResidualOptions {
    @Option(
        names = {"-rm", "--reduced-vector"},
        paramLabel = "FILE",
        description = "Take its vector from this file.")
    void takeFrom(Path file) {
      answerFile = file;
    }

    @Option(
        names = {"-srv", "--show-reduced-vector"},
        description = "Show its vector.")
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
    return transitions ? Items.TRANSITIONS : Items.PLACES;
  }

  @Override
  TableResult solve(Kong kong) {
    return transitions ? kong.deadTransitions() : kong.deadPlaces();
  }
}
