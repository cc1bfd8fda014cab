package kong.reduce;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Step;
import kong.model.Units;
import org.eclipse.collections.api.list.ImmutableList;

/** The rules in words, each with a small net to show it on. */
public final class RuleCatalog {
  /**
   * One rule.
   *
   * @param name as {@code --rules} and {@link Step#rule} spell it
   * @param condition when it applies and what it does, in a sentence or two
   * @param example a net that this rule alone reduces
   */
  public record Entry(String name, String title, String condition, Net example) {}

  private RuleCatalog() {}

  /** All rules, in the order they are tried. */
  public static ImmutableList<Entry> all() {
    return Frozen.list(Arrays.stream(RuleKind.values()).map(RuleCatalog::entry).toList());
  }

  public static Optional<Entry> named(String name) {
    return RuleKind.named(name).map(RuleCatalog::entry);
  }

  /** Why a step is right, in a sentence or two, with each id shown as the functions say. */
  public static String justify(
      Step step, UnaryOperator<String> placeName, UnaryOperator<String> transitionName) {
    return new Justification(step, placeName, transitionName).text();
  }

  private static Entry entry(RuleKind rule) {
    Entry entry =
        switch (rule) {
          case DEAD_PLACE ->
              entry(
                  rule,
                  "Dead place",
                  "An empty place that only its own consumers put tokens in stays empty. It goes, with its transitions.",
                  "s",
                  "s -> e; s p -> e");
          case CONSTANT_PLACE ->
              entry(
                  rule,
                  "Constant place",
                  "A marked place that no transition changes goes, with any transition that needs more than it holds.",
                  "s p",
                  "s p -> e p");
          case DUPLICATE_PLACE ->
              entry(
                  rule,
                  "Duplicate place",
                  "Of two places that every transition changes alike, one goes. What read it reads the other.",
                  "s",
                  "s -> q p; q p -> e");
          case IDLE_TRANSITION ->
              entry(
                  rule,
                  "Idle transition",
                  "A transition that gives back just what it takes goes.",
                  "p",
                  "p -> p; p -> q");
          case TWIN_TRANSITION ->
              entry(
                  rule,
                  "Twin transition",
                  "Of two transitions with the same arcs, one goes.",
                  "p",
                  "p -> q; p -> q");
          case CHAIN ->
              entry(
                  rule,
                  "Chain agglomeration",
                  "When an empty place gets its tokens only by a move from another, the two merge.",
                  "s r",
                  "s r -> p; p -> q; q -> s r");
          case SOURCE_SINK ->
              entry(
                  rule,
                  "Source and sink",
                  "A place whose only transition takes one token from it, and does nothing else, goes with that transition.",
                  "p p p",
                  "p ->");
          case SIPHON ->
              entry(
                  rule,
                  "Unmarked siphon",
                  "Transitions that wait for tokens which only they can bring go.",
                  "s",
                  "s -> e; s p -> q; q -> p");
          case SAFE_NET ->
              entry(
                  rule,
                  "Safe net",
                  "In a net declared or proved safe, a transition goes if it needs two tokens in one place, or in declared units that are not disjoint.",
                  "p",
                  "p -> q; p q -> e");
          case LOOP ->
              entry(
                  rule,
                  "Loop agglomeration",
                  "Places among which moves can carry a token from any to any other merge.",
                  "p",
                  "p -> q; q -> r; r -> p");
          case COVERED_TRANSITION ->
              entry(
                  rule,
                  "Covered transition",
                  "A transition goes when another has the same effect and needs less.",
                  "p r",
                  "p r -> q r; p -> q");
          case GUARDED_CHAIN ->
              entry(
                  rule,
                  "Guarded chain",
                  "A chain whose move also reads other places merges, if these are marked whenever a token comes.",
                  "s g",
                  "s g -> p g; p g -> q g; g -> h");
          case SHORTCUT ->
              entry(
                  rule,
                  "Shortcut place",
                  "A place that every transition changes as it changes a sum of others goes. What read it reads one of those.",
                  "s",
                  "s -> p q; q -> r; p r -> s");
          case SEQUENCE ->
              entry(
                  rule,
                  "Shortcut transition",
                  "A transition goes when a sequence of others leads from its inputs to its outputs.",
                  "p",
                  "p -> r; p -> q; q -> r");
          case PULL_BACK ->
              entry(
                  rule,
                  "Pull-back agglomeration",
                  "The two ends of a move merge when each token that gets to its target could as well have got to its source.",
                  "q s",
                  "p -> q; q s -> r; r -> p s");
          case JOINT_LOOP ->
              entry(
                  rule,
                  "Joint loop",
                  "Places merge when a token can go back and forth between them with the help of its neighbours, whatever state these are in.",
                  "p r",
                  "p r -> q s; q -> p; s -> r");
          case PAIRS ->
              entry(
                  rule,
                  "Exclusive inputs",
                  "A transition goes when no firing can lead to its inputs being marked together.",
                  "s",
                  "s -> p; s -> q; p q -> e");
          case BOUND ->
              entry(
                  rule,
                  "Invariant bound",
                  "A transition goes when it needs more tokens than a place invariant has.",
                  "p p",
                  "p -> q; q -> p; q q q -> p p p");
        };
    if (rule != RuleKind.SAFE_NET) {
      return entry;
    }
    int[] unitOf = new int[entry.example().placeCount()];
    Net declared =
        entry.example().withUnits(new Units(new String[] {"u0"}, new int[] {-1}, unitOf, true));
    return new Entry(entry.name(), entry.title(), entry.condition(), declared);
  }

  /** A place is named once per token, or per unit of weight. */
  private static Entry entry(
      RuleKind rule, String title, String condition, String marking, String transitions) {
    NetBuilder net = new NetBuilder(rule.label);
    Map<String, Integer> numbers = new LinkedHashMap<>();
    int count = 0;
    for (String transition : transitions.split(";")) {
      Arcs[] sides =
          Arrays.stream(transition.split("->", -1))
              .map(side -> arcs(side, marking, numbers, net))
              .toArray(Arcs[]::new);
      net.transition("t" + ++count, sides[0], sides[1]);
    }
    return new Entry(rule.label, title, condition, net.build());
  }

  private static Arcs arcs(
      String side, String marking, Map<String, Integer> numbers, NetBuilder net) {
    return Arcs.of(
        Arrays.stream(side.split(" "))
            .filter(id -> !id.isEmpty())
            .mapToInt(id -> numbers.computeIfAbsent(id, key -> net.place(id, tokens(id, marking))))
            .toArray());
  }

  private static long tokens(String id, String marking) {
    return Arrays.stream(marking.split(" ")).filter(id::equals).count();
  }
}
