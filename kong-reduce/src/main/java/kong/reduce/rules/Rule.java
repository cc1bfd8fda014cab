package kong.reduce.rules;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import kong.model.Net;
import kong.model.Step;
import kong.model.io.NetFiles;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * A reason to change a net without changing its reachable markings, up to an equation. A rule only
 * matches; the reducer applies the {@link Rewrite} that it returns. An instance serves one
 * reduction, and may keep tables about its net.
 *
 * <p>The comment of each rule argues that it is an E-equivalence:
 *
 * <ul>
 *   <li>A1: each reachable marking of either net is part of a solution of the equation;
 *   <li>A2: the two initial markings form a solution;
 *   <li>A3: in a solution, the marking of one net is reachable exactly when that of the other is.
 * </ul>
 *
 * <p>A rule without an equation must therefore keep the reachable markings. A place that sums its
 * parts gives A1 and A2 by construction, and every run is still a run; so an agglomeration must
 * show that each split of its tokens is reachable.
 */
public abstract class Rule {
  /** The cost class of a rule says which of its methods are called, and when. */
  public enum Cost {
    /** {@link #atPlace} and {@link #atTransition} see each node again whenever it changes. */
    LOCAL,
    /** {@link #sweep} is about linear in the net, and runs when the local rules are done. */
    PASS,
    /**
     * {@link #sweep} searches from each node {@linkplain WorkNet#inFocus in focus}, and runs when
     * the passes are done.
     */
    SEARCH,
    /** {@link #sweep} runs with the searches, but studies the whole net and ignores the focus. */
    GLOBAL
  }

  public final String name;
  public final String title;
  public final Cost cost;
  public final String condition;
  private final String wording;
  private final String example;

  /**
   * Describes a rule.
   *
   * @param name the name in {@code --rules} and in {@link Step#rule}
   * @param condition when the rule applies and what it does, as {@code kong rules} prints it
   * @param wording why one step is right, with the placeholders of {@link Wording}
   * @param example a net that this rule alone reduces, in Tina's format with semicolons between the
   *     lines
   */
  Rule(String name, String title, Cost cost, String condition, String wording, String example) {
    this.name = name;
    this.title = title;
    this.cost = cost;
    this.condition = condition;
    this.wording = wording;
    this.example = example;
  }

  /** Returns a match at the place, or null. A miss must take constant time. */
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    return null;
  }

  /** Returns a match at the transition, or null. A miss must take constant time. */
  public @Nullable Rewrite atTransition(WorkNet net, Transition transition) {
    return null;
  }

  /**
   * Hands over each match, which is applied before {@code apply} returns. One pass over the net is
   * already charged to {@code work}; the rule charges the rest, and stops when it is spent.
   */
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {}

  /** The shares of the allowance that {@link #sweep} gets: more remove more nodes, in more time. */
  public int shares() {
    return 2;
  }

  /** Says why a step of this rule is right, with each id shown as the functions say. */
  public String explain(
      Step step, UnaryOperator<String> placeName, UnaryOperator<String> transitionName) {
    return Wording.fill(wording, step, placeName, transitionName);
  }

  public Net example() {
    byte[] text =
        ("net {" + name + "};" + example).replace(';', '\n').getBytes(StandardCharsets.UTF_8);
    try {
      return NetFiles.read(new ByteArrayInputStream(text), name + ".net", null, warning -> {});
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }
}
