package kong.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import kong.bridge.StepwiseReduction;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Step;
import kong.model.io.ReducedNetFile;
import kong.model.io.text.InputException;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/**
 * Turns an equation that a student typed into a step, taking it at its word. An agglomeration
 * merges its terms. A redundancy removes its left place, and whatever needed that place needs the
 * terms instead. Whether the equation is true is for the check to say.
 */
final class TypedEquation {
  /** What stands for the rule in such a step. */
  static final String RULE = "";

  /** The most transitions that one equation may add. */
  private static final int MOST_COPIES = 200;

  private static final String FORMS = "Write p = q + 1 to remove p, or a = p + q to merge p and q.";

  private final StepwiseReduction before;
  private final Net net;
  private final Equation equation;
  private final Set<String> taken;
  private final List<Step.Copy> copies = new ArrayList<>();
  private final List<String> removed = new ArrayList<>();

  private TypedEquation(StepwiseReduction before, Equation equation) {
    this.before = before;
    this.net = before.residual();
    this.equation = equation;
    this.taken = new HashSet<>(before.taken());
  }

  /** Without a tag, the equation is a redundancy if its left side is a place of the net. */
  static Step step(String typed, StepwiseReduction before) throws IOException {
    Net net = before.residual();
    String text = typed.replace("≤", "<=").replaceAll("\\s+", " ").replaceFirst("^ ?#", "").strip();
    String[] sides = text.split("(?<!<)=", -1);
    boolean tagged = text.contains("|-");
    if (!text.contains("=")) {
      throw Refusal.badInput("There is no = in this. " + FORMS);
    }
    if (!tagged && sides.length == 2 && sides[0].contains("+") && !sides[1].contains("+")) {
      text = sides[1] + " = " + sides[0];
    }
    Equation equation = parse(tagged ? text : "R |- " + text, net);
    boolean sum = equation.terms().size() > 1 && equation.constant() == 0;
    if (!tagged && sum && net.indexOfPlace(equation.left()) < 0) {
      equation = parse("A |- " + text, net);
    }
    return new TypedEquation(before, equation).step();
  }

  private static Equation parse(String text, Net net) throws IOException {
    try {
      byte[] file = ("# " + text + "\n").getBytes(UTF_8);
      Equation read =
          ReducedNetFile.read(new ByteArrayInputStream(file), "equation", net)
              .equations()
              .getFirstOptional()
              .orElseThrow(() -> Refusal.badInput("This is no equation. " + FORMS));
      return new Equation(read.kind(), read.left(), read.terms(), read.constant(), 0);
    } catch (InputException bad) {
      throw Refusal.badInput("Kong cannot read this: " + bad.reason() + ". " + FORMS);
    }
  }

  private Step step() {
    boolean merges = equation.kind() == Equation.Kind.AGGLOMERATION;
    ImmutableList<String> places =
        merges ? equation.terms() : equation.terms().newWith(equation.left());
    for (String place : places) {
      if (net.indexOfPlace(place) < 0) {
        throw Refusal.badInput("The net has no place " + place + " at this point. " + FORMS);
      }
    }
    if (places.distinct().size() < places.size()) {
      throw Refusal.badInput("A place may stand only once in an equation.");
    }
    if (merges && !taken.add(equation.left())) {
      throw Refusal.badInput(
          "The name %s has been used. Call the new place %s."
              .formatted(equation.left(), StepwiseReduction.claim("a", taken)));
    }
    if (equation.kind() == Equation.Kind.REDUNDANCY) {
      Arrays.stream(net.consumers(net.indexOfPlace(equation.left())).nodes())
          .forEach(this::keepCondition);
    }
    Set<String> idleBefore = new HashSet<>(idle(net));
    idle(before.after(build(places)).residual()).stream()
        .filter(id -> !idleBefore.contains(id))
        .forEach(removed::add);
    return build(places);
  }

  private Step build(ImmutableList<String> places) {
    ImmutableList<String> gone = Lists.immutable.withAll(removed);
    return new Step(
        RULE, places, gone, Lists.immutable.withAll(copies), gone, Lists.immutable.of(equation));
  }

  /** Replaces a transition by copies that read the terms, if it needs more than they give it. */
  private void keepCondition(int t) {
    long missing = net.pre(t).weightOf(net.indexOfPlace(equation.left())) - equation.constant();
    for (String term : equation.terms()) {
      missing = Math.max(0, missing) - net.pre(t).weightOf(net.indexOfPlace(term));
    }
    if (missing > 0) {
      spread(net.transitionId(t), net.transitionId(t), missing, 0);
    }
  }

  /** Replaces a transition by one for each way to read so many tokens in the terms from one on. */
  private void spread(String original, String source, long tokens, int firstTerm) {
    removed.add(source);
    for (int term = firstTerm; term < equation.terms().size(); term++) {
      if (copies.size() == MOST_COPIES) {
        throw Refusal.badInput("This equation would add over " + MOST_COPIES + " transitions.");
      }
      long reads = term == equation.terms().size() - 1 ? tokens : 1;
      String id = StepwiseReduction.claim(original + "_", taken);
      copies.add(new Step.Copy(id, source, equation.terms().get(term), reads));
      if (reads < tokens) {
        spread(original, id, tokens - reads, term);
      }
    }
  }

  private static List<String> idle(Net net) {
    return IntStream.range(0, net.transitionCount())
        .filter(t -> net.pre(t).equals(net.post(t)))
        .mapToObj(net::transitionId)
        .toList();
  }
}
