package kong.cli.command.question;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.IntStream;
import kong.api.Answer;
import kong.api.Evidence;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.output.EvidenceText;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code kong why}: the evidence for one cell of the matrix. */
@Command(
    description = {
      "Prints whether P is dead, or whether P and Q are concurrent, with the evidence:",
      "a firing sequence that marks them, or the reason why there is none."
    })
public final class WhyCommand extends QuestionCommand {
  @Parameters(index = "1", paramLabel = "P", description = "A place, by id or name.")
  String first = "";

  @Parameters(index = "2", arity = "0..1", paramLabel = "Q", description = "Another place.")
  @Nullable String second;

  @Override
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Net net = Bridge.nodes(kong);
    PlaceLabels labels = PlaceLabels.of(net);
    int p = find(labels, first);
    int q = second == null ? p : find(labels, second);
    Evidence evidence = configured(kong, false, invocation).why(p, q);
    Answer answer = p == q ? opposite(evidence.answer()) : evidence.answer();
    String property = p == q ? "DEAD" : "CONCURRENT";
    return new Reply(
        verdict(answer, property, "NOT " + property),
        EvidenceText.lines(net, evidence, format.value, invocation),
        json -> {
          Json.writeStrings(
              json, "places", IntStream.of(p, q).distinct().mapToObj(net::placeId).toList());
          Json.writeAnswer(json, property.toLowerCase(Locale.ROOT), answer);
          EvidenceText.write(json, evidence);
        });
  }

  private static int find(PlaceLabels labels, String name) {
    int place = labels.find(name);
    if (place < 0) {
      throw CommandException.usage(labels.whyNot(name));
    }
    return place;
  }

  private static Answer opposite(Answer answer) {
    return answer == Answer.UNKNOWN ? answer : answer == Answer.YES ? Answer.NO : Answer.YES;
  }
}
