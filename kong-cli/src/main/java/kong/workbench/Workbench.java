package kong.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.api.CheckReport;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.lesson.JsonWriter;
import kong.lesson.Lesson;
import kong.lesson.LessonPage;
import kong.model.Budget;
import kong.model.Reduction;
import org.jspecify.annotations.Nullable;

/** Answers the page's requests. It touches no file, and knows nothing of HTTP but the statuses. */
final class Workbench {
  private static final List<String> EXTRAS =
      List.of("workbench.css", "workbench.html", "workbench.js");

  // Longer times decide more on a large net, and keep the student waiting.
  private static final Duration TIME_FOR_SPOTS = Duration.ofSeconds(3);
  private static final Duration TIME_TO_CHECK = Duration.ofSeconds(5);
  private static final Duration TIME_TO_SOLVE = Duration.ofSeconds(10);
  private static final Duration TIME_FOR_LESSON = Duration.ofSeconds(30);

  // More of these spare work after an undo or a step back in the browser, and cost memory.
  private static final int KEPT_DERIVATIONS = 32;
  private static final int KEPT_PAGES = 4;

  /** The media type and the bytes of a response. */
  record Reply(String type, byte[] body) {
    static Reply json(Map<String, ?> fields) throws IOException {
      return json(JsonWriter.of(fields));
    }

    static Reply json(String text) {
      return new Reply("application/json", text.getBytes(UTF_8));
    }
  }

  /** A page whose chapters are about a draft. */
  private record Page(Draft draft, Reply html) {}

  /** The first moves of a draft that can be made, and why the next cannot. */
  private record Replay(Derivation derivation, int made, @Nullable String obstacle) {}

  private final Draft first;
  private final Map<Draft, Derivation> derivations = new LinkedHashMap<>();
  private final Map<String, Page> pages = new LinkedHashMap<>();
  private int pageCount;
  private volatile @Nullable Reply blankPage;

  Workbench(Draft first) {
    this.first = first;
  }

  /** The page of this name, or else one whose chapters are empty, which is quick to make. */
  Reply page(String name, Budget budget) throws IOException {
    Page page = recall(pages, name);
    if (page != null) {
      return page.html();
    }
    Reply blank = blankPage;
    if (blank == null) {
      blank = lesson(new Draft("Workbench", "net blank\ntr t ->", List.of()), EXTRAS, budget);
      blankPage = blank;
    }
    return blank;
  }

  /** The draft that a page is about. For a blank page it is the one that the server began with. */
  Reply draft(String name) throws IOException {
    Page page = recall(pages, name);
    return Reply.json(Map.of("draft", page == null ? first : page.draft(), "blank", page == null));
  }

  /** Does what a POST asks. The body of {@code open} is a file; that of the others is a draft. */
  Reply act(String action, byte[] body, Budget budget) throws IOException {
    if (action.equals("open")) {
      return Reply.json(Map.of("text", Draft.ofFile("the file", body).text()));
    }
    Draft draft = Draft.ofForm(new String(body, UTF_8));
    return switch (action) {
      case "view" -> view(draft, budget);
      case "check" -> check(draft, budget);
      case "tina" -> Reply.json(Map.of("text", draft.asTina().text()));
      case "reduced" ->
          new Reply("text/plain", replay(draft, budget).derivation().reducedNetFile());
      case "lesson" -> lesson(draft, List.of(), budget);
      case "chapters" -> keep(new Page(draft, lesson(draft, EXTRAS, budget)));
      default -> throw new Refusal(Refusal.NOT_FOUND, "There is nothing at this address.");
    };
  }

  private Reply view(Draft draft, Budget budget) throws IOException {
    Replay replay = replay(draft, budget);
    Budget search = budget.atMost(TIME_FOR_SPOTS);
    return Reply.json(
        WorkbenchView.json(replay.derivation(), replay.made(), replay.obstacle(), search));
  }

  private Reply check(Draft draft, Budget budget) throws IOException {
    CheckReport report = replay(draft, budget).derivation().check(TIME_TO_CHECK);
    return Reply.json(Map.of("holds", report.holds(), "conditions", report.conditions()));
  }

  /** The lesson on the student's steps, or on Kong's own if the student has made none. */
  private Reply lesson(Draft draft, List<String> extras, Budget whole) throws IOException {
    Budget budget = whole.atMost(TIME_FOR_LESSON);
    Budget solving = budget.atMost(TIME_TO_SOLVE);
    Derivation derivation = replay(draft, budget).derivation();
    Reduction reduction = derivation.reduction();
    if (derivation.hasTypedStep()) {
      reduction = Bridge.inside(derivation.saved(), Reduction.class);
    } else if (derivation.steps().isEmpty()) {
      NetReduction own = derivation.kong().withTimeout(TIME_TO_SOLVE).reduceWithSteps();
      reduction = Bridge.inside(own, Reduction.class);
    }
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    Lesson lesson = Lesson.of(reduction, derivation.hasTypedStep(), solving);
    LessonPage.write(lesson, draft.name(), budget, html, extras);
    return new Reply("text/html", html.toByteArray());
  }

  private Replay replay(Draft draft, Budget budget) throws IOException {
    int made = draft.moves().size();
    Derivation derivation = recall(derivations, draft);
    while (derivation == null && made > 0) {
      derivation = recall(derivations, draft.upTo(--made));
    }
    if (derivation == null) {
      derivation = Derivation.start(draft.read());
      remember(derivations, draft.upTo(0), derivation, KEPT_DERIVATIONS);
    }
    for (; made < draft.moves().size(); made++) {
      try {
        derivation = derivation.after(draft.moves().get(made), budget);
      } catch (Refusal obstacle) {
        return new Replay(derivation, made, obstacle.getMessage());
      }
      if (budget.isSpent()) {
        throw new Refusal(Refusal.TOO_SLOW, "These moves take too long to make.");
      }
      remember(derivations, draft.upTo(made + 1), derivation, KEPT_DERIVATIONS);
    }
    return new Replay(derivation, made, null);
  }

  private synchronized Reply keep(Page page) throws IOException {
    String name = String.valueOf(++pageCount);
    remember(pages, name, page, KEPT_PAGES);
    return Reply.json(Map.of("page", name));
  }

  private synchronized <K, V> @Nullable V recall(Map<K, V> kept, K key) {
    return kept.get(key);
  }

  /** Forgets the oldest entry if there are too many. */
  private synchronized <K, V> void remember(Map<K, V> kept, K key, V value, int most) {
    kept.put(key, value);
    if (kept.size() > most) {
      kept.remove(kept.keySet().iterator().next());
    }
  }
}
