package kong.cli.command;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.NetClass;
import kong.model.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kong info}: what was read, with no analysis. */
@Command(description = "Print the size, the units and the structural classes of a net.")
public final class InfoCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();
  @Mixin FormatOption format = new FormatOption();
  @Mixin OutputFile output = new OutputFile();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    Net net = input.read(invocation);
    BigInteger tokens = tokens(net);
    int units = net.units().map(Units::count).orElse(0);
    List<String> classes =
        Arrays.stream(NetClass.values()).filter(c -> c.contains(net)).map(NetClass::title).toList();
    if (format.value == Format.JSON) {
      Json.Fields fields =
          json -> {
            json.writeNumberField("places", net.placeCount());
            json.writeNumberField("transitions", net.transitionCount());
            json.writeNumberField("arcs", net.arcCount());
            json.writeNumberField("tokens", tokens);
            json.writeNumberField("units", units);
            json.writeBooleanField("declaredUnitSafe", net.declaredSafe());
            Json.writeStrings(json, "classes", classes);
          };
      output.write(invocation, out -> Json.writeObject(out, fields));
    } else {
      output.print(
          invocation,
          String.join(
              "\n",
              "places: " + net.placeCount(),
              "transitions: " + net.transitionCount(),
              "arcs: " + net.arcCount(),
              "tokens: " + tokens,
              "units: " + units,
              "declared unit safe: " + (net.declaredSafe() ? "yes" : "no"),
              "class: " + (classes.isEmpty() ? "weighted" : String.join(", ", classes)),
              ""));
    }
    return ExitStatus.OK;
  }

  private static BigInteger tokens(Net net) {
    BigInteger sum = BigInteger.ZERO;
    for (int p = 0; p < net.placeCount(); p++) {
      sum = sum.add(BigInteger.valueOf(net.initial().tokens(p)));
    }
    return sum;
  }
}
