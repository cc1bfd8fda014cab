package kong.model.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;

/** Nets written inline, as {@link Net#toString} prints them: {@code pl a (1); tr t a*2 -> b}. */
public final class Nets {
  private Nets() {}

  /** Places are numbered by first mention. */
  public static Net parse(String text) {
    Map<String, Long> tokens = new LinkedHashMap<>();
    List<List<String>> transitions = new ArrayList<>();
    for (String declaration : text.split(";")) {
      List<String> words = Arrays.asList(declaration.trim().split("\\s+"));
      if (words.get(0).equals("pl")) {
        String count = words.size() > 2 ? words.get(2).replaceAll("[()]", "") : "0";
        tokens.put(words.get(1), Long.parseLong(count));
      } else if (words.get(0).equals("tr")) {
        transitions.add(words);
        words.stream()
            .skip(2)
            .filter(word -> !word.equals("->"))
            .forEach(word -> tokens.putIfAbsent(word.split("\\*")[0], 0L));
      }
    }
    NetBuilder net = new NetBuilder("test");
    Map<String, Integer> index = new LinkedHashMap<>();
    tokens.forEach((id, count) -> index.put(id, net.place(id, count)));
    for (List<String> words : transitions) {
      int arrow = words.indexOf("->");
      net.transition(
          words.get(1),
          arcs(words.subList(2, arrow), index),
          arcs(words.subList(arrow + 1, words.size()), index));
    }
    return net.build();
  }

  private static Arcs arcs(List<String> words, Map<String, Integer> index) {
    return Arcs.of(
        words.stream().mapToInt(word -> index.get(word.split("\\*")[0])).toArray(),
        words.stream().mapToLong(word -> Long.parseLong((word + "*1").split("\\*")[1])).toArray());
  }
}
