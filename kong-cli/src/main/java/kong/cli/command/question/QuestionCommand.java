package kong.cli.command.question;

import java.io.IOException;
import java.util.List;
import kong.api.Answer;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.command.Subcommand;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import picocli.CommandLine.Mixin;

/** A command whose answer is one word or number, with evidence on the lines below it. */
abstract class QuestionCommand extends Subcommand {
  static final String UNKNOWN = "UNKNOWN";

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputFile output = new OutputFile();
  @Mixin FormatOption format = new FormatOption();
  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  /**
   * What to print.
   *
   * @param verdict the first line of the text
   * @param evidence the other lines
   * @param fields the JSON form, apart from the verdict
   */
  record Reply(String verdict, List<String> evidence, Json.Fields fields) {}

  abstract Reply reply(Kong kong, Invocation invocation) throws IOException;

  /** Applies the common options, as the last step before the question is asked. */
  Kong configured(Kong kong, boolean strict, Invocation invocation) throws IOException {
    return analysis.apply(kong, analysis.shows.hooks(strict, input, invocation), invocation);
  }

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    analysis.check(input);
    output.check();
    Kong kong = input.open(invocation);
    long start = System.nanoTime();
    Reply reply = reply(kong, invocation);
    boolean known = !reply.verdict().equals(UNKNOWN);
    print(Bridge.inside(kong, Net.class), reply, known, invocation);
    if (!known) {
      invocation.note("no answer within the time and memory given");
    }
    if (analysis.shows.time || analysis.verbose) {
      invocation.log("# Computation time: " + Seconds.format(System.nanoTime() - start));
    }
    return analysis.status(known);
  }

  private void print(Net net, Reply reply, boolean known, Invocation invocation)
      throws IOException {
    if (format.value != Format.JSON) {
      StringBuilder text = new StringBuilder(reply.verdict()).append('\n');
      reply.evidence().forEach(line -> text.append(line).append('\n'));
      output.print(invocation, text);
      return;
    }
    Json.Fields fields =
        json -> {
          json.writeStringField("net", net.name());
          json.writeStringField("answer", reply.verdict());
          json.writeBooleanField("complete", known);
          reply.fields().writeTo(json);
        };
    output.write(invocation, out -> Json.writeObject(out, fields));
  }

  static String verdict(Answer answer, String yes, String no) {
    return answer == Answer.UNKNOWN ? UNKNOWN : answer == Answer.YES ? yes : no;
  }
}
