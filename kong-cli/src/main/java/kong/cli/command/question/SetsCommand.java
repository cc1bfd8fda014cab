package kong.cli.command.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kong.api.ConcurrentSets;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.batch.Batch;
import kong.cli.batch.BatchOptions;
import kong.cli.command.NetCommand;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.output.NetAnswer;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong sets}: the max-concurrent sets of places. */
@Command(
    description = {
      "Prints the maximal sets of places that can be marked together, one a line.",
      "Their number goes to standard error."
    })
public final class SetsCommand extends NetCommand {
  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Print N sets at most (default: 1000).")
  long limit = 1000;

  @Option(names = "--count", description = "Print only the number of sets, or UNKNOWN.")
  boolean count;

  @Option(
      names = "--containing",
      paramLabel = "P,...",
      description = "Take only the sets with all these places.")
  List<String> containing = new ArrayList<>();

  @Parameters(index = "1..*", paramLabel = "MORE", description = BatchOptions.MORE)
  List<Path> more = new ArrayList<>();

  @Mixin BatchOptions batch = new BatchOptions();
  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    if (!batch.apply(input.file, more, format.value)) {
      return super.run(invocation);
    }
    analysis.checkForBatch();
    return runBatch(
        more,
        batch,
        new Batch.Profile(List.of("answer"), "sets", analysis.threads, analysis.requireComplete),
        invocation);
  }

  @Override
  protected void check() throws IOException {
    analysis.check(input);
    if (limit < 0) {
      throw CommandException.usage("--limit takes a number from 0 on, not " + limit);
    }
  }

  @Override
  protected NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    Kong kong = source.open(invocation);
    Net net = Bridge.nodes(kong);
    PlaceLabels labels = PlaceLabels.of(net);
    // A place may have a comma in its name, so the whole argument is tried first.
    int[] wanted =
        containing.stream()
            .flatMap(
                text -> labels.find(text) >= 0 ? Stream.of(text) : Stream.of(text.split(",", -1)))
            .mapToInt(name -> WhyCommand.find(labels, name))
            .toArray();
    long start = System.nanoTime();
    ConcurrentSets result =
        analysis
            .apply(kong, analysis.shows.hooks(false, source, invocation), invocation)
            .concurrentSets(wanted);
    return new Listing(net, labels, result, System.nanoTime() - start, invocation);
  }

  /** The sets of one net, which are made while they are written. */
  private final class Listing implements NetAnswer {
    private final Net net;
    private final PlaceLabels labels;
    private final ConcurrentSets result;
    private final long nanos;
    private final Invocation invocation;
    private long written;

    Listing(Net net, PlaceLabels labels, ConcurrentSets result, long nanos, Invocation invocation) {
      this.net = net;
      this.labels = labels;
      this.result = result;
      this.nanos = nanos;
      this.invocation = invocation;
    }

    private String number() {
      return result.isComplete() ? result.count().toString() : QuestionCommand.UNKNOWN;
    }

    private Iterator<List<Integer>> shown() {
      return result.sets().limit(limit).iterator();
    }

    @Override
    public ExitStatus status() {
      return analysis.status(result.isComplete());
    }

    @Override
    public void writeText(OutputStream out) throws IOException {
      if (count) {
        out.write((number() + "\n").getBytes(UTF_8));
        return;
      }
      for (Iterator<List<Integer>> sets = shown(); sets.hasNext(); written++) {
        String line =
            sets.next().stream()
                .map(p -> MarkingFormat.spell(labels.get(p)))
                .collect(Collectors.joining(" ", "", "\n"));
        out.write(line.getBytes(UTF_8));
      }
    }

    @Override
    public void writeFields(JsonGenerator json) throws IOException {
      json.writeStringField("net", net.name());
      json.writeStringField("answer", number());
      json.writeBooleanField("complete", result.isComplete());
      if (!count) {
        json.writeArrayFieldStart("sets");
        for (Iterator<List<Integer>> sets = shown(); sets.hasNext(); written++) {
          json.writeStartArray();
          for (int p : sets.next()) {
            json.writeString(net.placeId(p));
          }
          json.writeEndArray();
        }
        json.writeEndArray();
      }
    }

    @Override
    public List<String> row() {
      return List.of(number());
    }

    @Override
    public void conclude() {
      if (analysis.shows.time || analysis.verbose) {
        invocation.log("# Computation time: " + Seconds.format(nanos));
      }
      BigInteger found = result.count();
      String sets = found + (found.equals(BigInteger.ONE) ? " set" : " sets");
      String cut =
          count || found.equals(BigInteger.valueOf(written)) ? "" : "; " + written + " shown";
      if (!result.isComplete()) {
        invocation.note(
            "partial: "
                + sets
                + " found within the time and memory given, there may be more"
                + cut);
      } else if (!count && !invocation.isInBatch()) {
        invocation.remark("kong: " + sets + cut);
      }
    }
  }
}
