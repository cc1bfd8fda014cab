package kong.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.cli.batch.Batch;
import kong.cli.batch.BatchOptions;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.output.NetAnswer;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.NetClass;
import kong.model.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code kong info}: what was read, with no analysis. */
@Command(description = "Print the size, the units and the structural classes of a net.")
public final class InfoCommand extends NetCommand {
  private static final List<String> COLUMNS =
      List.of("places", "transitions", "arcs", "tokens", "units", "declared_unit_safe", "class");

  @Parameters(index = "1..*", paramLabel = "MORE", description = BatchOptions.MORE)
  List<Path> more = new ArrayList<>();

  @Mixin BatchOptions batch = new BatchOptions();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    return batch.apply(input.file, more, format.value)
        ? runBatch(more, batch, new Batch.Profile(COLUMNS, "info", cores, false), invocation)
        : super.run(invocation);
  }

  @Override
  protected NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    ExtendedNet extended = source.readExtended(invocation);
    Net net = extended.plain();
    List<String> classes =
        Arrays.stream(NetClass.values()).filter(c -> c.contains(net)).map(NetClass::title).toList();
    if (!extended.isPlain()) {
      // The structural classes are defined for place/transition nets only.
      classes = List.of("extended");
    }
    return new Description(net, extended, net.units().map(Units::count).orElse(0), classes);
  }

  private record Description(Net net, ExtendedNet extended, int units, List<String> classes)
      implements NetAnswer {
    @Override
    public ExitStatus status() {
      return ExitStatus.OK;
    }

    @Override
    public List<String> row() {
      return List.of(
          Integer.toString(net.placeCount()),
          Integer.toString(net.transitionCount()),
          Long.toString(net.arcCount()),
          tokens(net).toString(),
          Integer.toString(units),
          net.declaredSafe() ? "yes" : "no",
          classes.isEmpty() ? "weighted" : String.join(", ", classes));
    }

    @Override
    public void writeText(OutputStream out) throws IOException {
      List<String> row = row();
      for (int i = 0; i < row.size(); i++) {
        out.write((COLUMNS.get(i).replace('_', ' ') + ": " + row.get(i) + "\n").getBytes(UTF_8));
      }
      if (!extended.isPlain()) {
        out.write(("capacities: " + extended.capacityCount() + "\n").getBytes(UTF_8));
        out.write(("inhibitor arcs: " + extended.inhibitorCount() + "\n").getBytes(UTF_8));
      }
    }

    @Override
    public void writeFields(JsonGenerator json) throws IOException {
      json.writeNumberField("places", net.placeCount());
      json.writeNumberField("transitions", net.transitionCount());
      json.writeNumberField("arcs", net.arcCount());
      json.writeNumberField("tokens", tokens(net));
      json.writeNumberField("units", units);
      json.writeBooleanField("declaredUnitSafe", net.declaredSafe());
      Json.writeStrings(json, "classes", classes);
      if (!extended.isPlain()) {
        json.writeNumberField("capacities", extended.capacityCount());
        json.writeNumberField("inhibitorArcs", extended.inhibitorCount());
      }
    }
  }

  private static BigInteger tokens(Net net) {
    BigInteger sum = BigInteger.ZERO;
    for (int p = 0; p < net.placeCount(); p++) {
      sum = sum.add(BigInteger.valueOf(net.initial().tokens(p)));
    }
    return sum;
  }
}
