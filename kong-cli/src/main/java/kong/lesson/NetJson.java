package kong.lesson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.draw.DisplayNames;
import kong.draw.Figure;
import kong.draw.NetDiagram;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;

/** What the page needs to draw a net, and to play its token game. */
final class NetJson {
  /** The most arcs of a net with a token game. Each arc makes the page larger. */
  static final int MOST_PLAYED_ARCS = 200_000;

  record PlaceData(String key, String name, String fullName, long tokens) {}

  /** Each arc is a place and a weight. */
  record TransitionData(String key, String name, List<?> pre, List<?> post) {}

  private NetJson() {}

  /** The fields of both {@link #picture} and {@link #game}. */
  static Map<String, Object> of(Net net, DisplayNames names) {
    Map<String, Object> fields = picture(net, Storyboard.portrait(net, names));
    fields.putAll(game(net, names));
    return fields;
  }

  static Map<String, Object> picture(Net net, Figure figure) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("figure", figure);
    fields.put("size", Storyboard.size(net));
    fields.put("whole", Storyboard.isDrawnWhole(net));
    return fields;
  }

  static Map<String, Object> game(Net net, DisplayNames names) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("places", places(net, names));
    fields.put("playable", isPlayable(net));
    fields.put("transitions", isPlayable(net) ? transitions(net, names) : List.of());
    return fields;
  }

  static boolean isPlayable(Net net) {
    return net.arcCount() <= MOST_PLAYED_ARCS;
  }

  private static List<PlaceData> places(Net net, DisplayNames names) {
    PlaceLabels labels = PlaceLabels.of(net);
    List<PlaceData> places = new ArrayList<>();
    for (int p = 0; p < net.placeCount(); p++) {
      String key = NetDiagram.placeKey(net.placeId(p));
      String name = names.place(net.placeId(p));
      places.add(new PlaceData(key, name, labels.get(p), net.initial().tokens(p)));
    }
    return places;
  }

  private static List<TransitionData> transitions(Net net, DisplayNames names) {
    List<TransitionData> transitions = new ArrayList<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      String key = NetDiagram.transitionKey(net.transitionId(t));
      String name = names.transition(net.transitionId(t));
      transitions.add(new TransitionData(key, name, arcs(net.pre(t)), arcs(net.post(t))));
    }
    return transitions;
  }

  private static List<?> arcs(Arcs arcs) {
    return Arrays.stream(arcs.nodes()).mapToObj(p -> List.of(p, arcs.weightOf(p))).toList();
  }
}
