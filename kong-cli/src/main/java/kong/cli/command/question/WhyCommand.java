package kong.cli.command.question;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong why}: the evidence for one cell of a matrix, or for a set of places. */
@Command(
    description = {
      "Prints whether P is dead, or whether several places are concurrent, with the evidence:",
      "a firing sequence that marks them, or the reason why there is none."
    })
public final class WhyCommand extends QuestionCommand {
  @Parameters(index = "1", paramLabel = "P", description = "A place, by id or name.")
  String first = "";

  @Parameters(index = "2..*", paramLabel = "Q", description = "More places.")
  List<String> others = new ArrayList<>();

  @Option(names = "--transitions", description = "P and Q are one or two transitions.")
  boolean transitions;

  @Override
  protected void check() throws IOException {
    super.check();
    if (transitions && others.size() > 1) {
      throw CommandException.usage("--transitions takes one or two transitions");
    }
  }

  @Override
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Net net = Bridge.nodes(kong);
    PlaceLabels labels = transitions ? PlaceLabels.ofTransitions(net) : PlaceLabels.of(net);
    int[] nodes =
        Stream.concat(Stream.of(first), others.stream())
            .mapToInt(name -> find(labels, name))
            .distinct()
            .toArray();
    Kong asked = configured(kong, false, invocation);
    Evidence evidence =
        transitions ? asked.whyTransitions(nodes[0], nodes[nodes.length - 1]) : asked.why(nodes);
    Answer answer = nodes.length == 1 ? opposite(evidence.answer()) : evidence.answer();
    String property = nodes.length == 1 ? "DEAD" : "CONCURRENT";
    List<String> ids =
        IntStream.of(nodes).mapToObj(transitions ? net::transitionId : net::placeId).toList();
    return new Reply(
        verdict(answer, property, "NOT " + property),
        EvidenceText.lines(net, evidence, format.value, invocation),
        json -> {
          Json.writeStrings(json, transitions ? "transitions" : "places", ids);
          Json.writeAnswer(json, property.toLowerCase(Locale.ROOT), answer);
          EvidenceText.write(json, evidence);
        });
  }

  static int find(PlaceLabels labels, String name) {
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
