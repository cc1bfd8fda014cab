package kong.cli.command.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import kong.api.Answer;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.batch.Batch;
import kong.cli.batch.BatchOptions;
import kong.cli.command.NetCommand;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.output.NetAnswer;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import picocli.CommandLine.Mixin;

/** A command whose answer is one word or number, with evidence on the lines below it. */
abstract class QuestionCommand extends NetCommand {
  static final String UNKNOWN = "UNKNOWN";

  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  /**
   * What to print.
   *
   * @param verdict the first line of the text
   * @param evidence the other lines
   * @param fields the JSON form, apart from the verdict
   * @param falseDeclaration whether the answer refutes the net's claim to be unit safe
   */
  record Reply(
      String verdict, List<String> evidence, Json.Fields fields, boolean falseDeclaration) {
    Reply(String verdict, List<String> evidence, Json.Fields fields) {
      this(verdict, evidence, fields, false);
    }
  }

  abstract Reply reply(Kong kong, Invocation invocation) throws IOException;

  /** Applies the common options, as the last step before the question is asked. */
  Kong configured(Kong kong, boolean strict, Invocation invocation) throws IOException {
    return analysis.apply(kong, analysis.shows.untimedHooks(strict, input, invocation), invocation);
  }

  /** Runs a command that takes several nets, on as many as it was given. */
  ExitStatus runOnEach(List<Path> more, BatchOptions batch, String extension, Invocation invocation)
      throws IOException {
    if (!batch.apply(input.file, more, format.value)) {
      return super.run(invocation);
    }
    analysis.checkForBatch();
    return runBatch(
        more,
        batch,
        new Batch.Profile(List.of("answer"), extension, analysis.threads, analysis.requireComplete),
        invocation);
  }

  @Override
  protected void check() throws IOException {
    analysis.check(input);
  }

  @Override
  protected NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    Kong kong = source.open(invocation);
    long start = System.nanoTime();
    Reply reply = reply(kong, invocation);
    boolean known = !reply.verdict().equals(UNKNOWN);
    return new NetAnswer() {
      @Override
      public ExitStatus status() {
        return reply.falseDeclaration() ? ExitStatus.NOT_UNIT_SAFE : analysis.status(known);
      }

      @Override
      public void writeText(OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder(reply.verdict()).append('\n');
        reply.evidence().forEach(line -> text.append(line).append('\n'));
        out.write(text.toString().getBytes(UTF_8));
      }

      @Override
      public void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("net", Bridge.nodes(kong).name());
        json.writeStringField("answer", reply.verdict());
        json.writeBooleanField("complete", known);
        reply.fields().writeTo(json);
      }

      @Override
      public List<String> row() {
        return List.of(reply.verdict());
      }

      @Override
      public void conclude() {
        if (!known) {
          invocation.note("no answer within the time and memory given");
        }
        if (analysis.shows.time || analysis.verbose) {
          invocation.log("# Computation time: " + Seconds.format(System.nanoTime() - start));
        }
        if (reply.falseDeclaration()) {
          invocation.log("kong: the net is declared unit safe, but it is not safe");
        }
      }
    };
  }

  static String verdict(Answer answer, String yes, String no) {
    return answer == Answer.UNKNOWN ? UNKNOWN : answer == Answer.YES ? yes : no;
  }
}
