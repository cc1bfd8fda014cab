import { button, byId, html, refill, say } from "./dom.js";
import { equationQuestion } from "./exercise-equation.js";
import { mistakeQuestion } from "./exercise-mistake.js";
import { rowQuestions } from "./exercise-row.js";
import { spotQuestion } from "./exercise-spot.js";
import { Grid } from "./grid.js";
import { figureOf, lesson } from "./lesson.js";
import { boundsOf, Picture } from "./picture.js";

const MARKS = { right: ["holds", "✓ Right."], wrong: ["fails", "✗ Not yet."], open: ["undecided", "?"] };

/**
 * The questions, one to a step. A question has a title, a text, the figures that it needs, a
 * solution() in words, and ask(desk), which draws the figures and gives the controls. It may have
 * choose(key) for a click in the first picture.
 */
export function exercisesChapter(goTo) {
  if (!lesson.exercises) {
    ["exercise-figures", "exercise-solution"].forEach((id) => (byId(id).hidden = true));
    say("question", "No exercises for this net");
    say("question-text", lesson.noExercises);
    return { length: () => 1, label: () => "", show: () => {} };
  }

  const kinds = [
    ["Find a rule", lesson.exercises.spots.map(spotQuestion)],
    ["Write an equation", lesson.exercises.equations.map(equationQuestion)],
    ["Find the mistake", lesson.exercises.mistakes.map(mistakeQuestion)],
    ["Fill in a row", rowQuestions()],
  ].filter(([, ofKind]) => ofKind.length > 0);
  const questions = kinds.flatMap(([, ofKind]) => ofKind);
  const solved = new Set();
  let current;

  const desk = {
    first: new Picture(byId("exercise-first"), (key) => key && current.choose?.(key)),
    second: new Picture(byId("exercise-second")),
    matrix: new Grid(byId("exercise-matrix"), () => {}),
    /** The mark is right, wrong or open. */
    judge(mark, reason) {
      refill("feedback", [html("b", { class: MARKS[mark][0] }, MARKS[mark][1]), ` ${reason}`]);
      if (mark === "right") {
        solved.add(current);
      }
      showKinds();
      byId("feedback").scrollIntoView({ block: "nearest" });
    },
  };

  function showKinds() {
    const tabs = kinds.map(([name, ofKind]) => {
      const done = ofKind.filter((question) => solved.has(question)).length;
      const next = ofKind.find((question) => !solved.has(question)) ?? ofKind[0];
      return button(`${name} ${done}/${ofKind.length}`, () => goTo(questions.indexOf(next)), {
        "aria-current": ofKind.includes(current) ? "true" : undefined,
      });
    });
    refill("exercise-kinds", tabs);
  }

  function show(index) {
    if (current !== questions[index]) {
      current = questions[index];
      ["first", "second", "matrix"].forEach((id) => (byId(`exercise-${id}`).hidden = !current.figures.includes(id)));
      say("question", current.title);
      say("question-text", current.text);
      ["feedback", "solution"].forEach((id) => say(id, ""));
      byId("reveal").ariaExpanded = false;
      refill("controls", current.ask(desk));
      showKinds();
    }
  }

  // Two tall nets are larger side by side, and two wide ones one above the other.
  const [, , width, height] = boundsOf(figureOf(lesson.net.figure));
  byId("exercise-figures").classList.toggle("abreast", width < 1.25 * height);
  byId("reveal").addEventListener("click", () => {
    const shown = byId("solution").textContent === "";
    say("solution", shown ? current.solution() : "");
    byId("reveal").ariaExpanded = shown;
    byId("solution").scrollIntoView({ block: "nearest" });
  });
  return { length: () => questions.length, label: (i) => `Exercise ${i + 1} of ${questions.length}`, show };
}
