import { recalled, remember } from "./address.js";
import { captionOf } from "./chapter-net.js";
import { rankOf } from "./configuration.js";
import { byId, reveal, say } from "./dom.js";
import { showGraph } from "./graph.js";
import { Grid } from "./grid.js";
import { figureOf, keyOf, lesson, nameOf } from "./lesson.js";
import { narrate } from "./narration.js";
import { Picture } from "./picture.js";
import { Playback } from "./playback.js";
import { isInDoubt } from "./verdicts.js";

const DOUBT = "A1 to A3 are not all decided for these equations, so these cells may be wrong.";

/** The residual cells are numbered row by row. */
const cellNumber = (i, j) => (i * (i + 1)) / 2 + j;

/** Matrix and Propagate line by line, then the axioms. The reader may withhold residual cells. */
export function propagateChapter(goTo) {
  const picture = new Picture(byId("propagate-picture"));
  const residual = figureOf(lesson.residual.figure);
  const showResidual = () => picture.show(residual, { caption: captionOf(lesson.residual) });
  if (lesson.noPropagation) {
    ["propagate-matrix", "hiding"].forEach((id) => (byId(id).hidden = true));
    say("move", "No propagation to show");
    say("move-text", lesson.noPropagation);
    return { length: () => 1, label: () => "", show: showResidual };
  }

  const places = lesson.residual.nodes.length;
  const cells = [...Array(cellNumber(places, 0)).keys()];
  const names = [...rankOf.keys()].map(nameOf);
  const isPlace = [...rankOf.keys()].map((node) => node < lesson.places.length);
  const runKey = (numbers) => (numbers.length > 0 && numbers.length === cells.length ? "all" : String(numbers));
  const isRecorded = (numbers) => Object.hasOwn(lesson.algorithm, runKey(numbers));
  let hidden = new Set();
  let playback = new Playback(lesson.algorithm[""]);
  let current = 0;
  let cursor;

  function load(numbers) {
    hidden = new Set(numbers);
    playback = new Playback(lesson.algorithm[runKey(numbers)]);
  }

  /** The steps differ from run to run, so any step but the first leads to the last. */
  function hide(numbers) {
    load(numbers);
    goTo(current === 0 ? 0 : Infinity);
  }

  const grid = new Grid(byId("propagate-matrix"), (i, j) => {
    const number = cellNumber(i, j);
    const wanted = cells.filter((cell) => hidden.has(cell) !== (cell === number));
    const choice = [wanted, hidden.has(number) ? [] : [number]].find(isRecorded);
    if (i < places && choice) {
      cursor = [i, j];
      hide(choice);
    }
  });
  byId("hide-all").addEventListener("click", () => hide(cells));
  byId("show-all").addEventListener("click", () => hide([]));
  byId("hiding").hidden = places === 0;
  say(
    "hiding-text",
    isRecorded([0]) ? `Choose ${isRecorded([0, 1]) ? "residual cells" : "one residual cell"} to hide.` : "",
  );

  function showMatrix(step, index) {
    const isHidden = (i, j) => hidden.has(cellNumber(i, j));
    const isFresh = (i, j) => playback.cell(i, j)?.step === index;
    const lifted = (i, j) =>
      playback.cell(i, j)?.step <= index
        ? playback.cell(i, j).symbol
        : step.kind === "end" && isPlace[i] && isPlace[j]
          ? "."
          : "";
    const subject = step.calls.length > 0 ? rankOf.get(step.calls.at(-1)) : undefined;
    const told = (i, j) => (isHidden(i, j) ? "." : lesson.residual.relation[i][j]);
    grid.show({
      caption: index === 0 ? "The residual relation" : "C, the matrix of all nodes",
      legend:
        index === 0
          ? "1 concurrent, 0 not, • unknown. Diagonal: 0 is dead."
          : "Framed: new. A small number names the axiom.",
      names: names.slice(0, index === 0 ? places : undefined),
      symbol: index === 0 ? told : lifted,
      style: (i, j) => `${isFresh(i, j) ? "fresh" : ""} ${isHidden(i, j) ? "withheld" : ""}`,
      note: (i, j) => ((isFresh(i, j) || step.kind === "end") && playback.cell(i, j)?.axiom) || undefined,
      cursor: cursor ?? step.first ?? (subject === undefined ? undefined : [subject, subject]),
    });
    cursor = undefined;
  }

  function showCode(step, line) {
    const items = [...byId("code").querySelectorAll("[data-line]")];
    const isCurrent = (name) => name === line || step.axioms.has(Number(name));
    items.forEach((item) => (item.ariaCurrent = isCurrent(item.dataset.line) ? "step" : null));
    const first = items.find((item) => item.ariaCurrent);
    if (first) {
      reveal(step.kind === "axioms" ? byId("axioms") : first, byId("code"));
    }
    const calls = [...(step.calls.length > 5 ? ["…"] : []), ...step.calls.slice(-5).map(nameOf)];
    say("calls", calls.length > 0 ? `Calls: Matrix › ${calls.join(" › ")}` : "");
  }

  function show(index) {
    current = index;
    const step = playback.steps[index];
    const { line, title, text, lit, other } = narrate(step, {
      cause: playback.steps.findLast(({ kind }, i) => i < index && /^(two_tokens|concurrent_roots)$/.test(kind))?.kind,
      complete: hidden.size === 0 && !lesson.residual.relation.some((row) => row.includes(".")),
      open: step.kind === "end" && playback.open(),
    });
    if (index === 0) {
      showResidual();
    } else {
      const [first, second, callers] = [lit, other, step.calls.map(keyOf)].map((keys) => new Set(keys));
      const colour = (key) => (first.has(key) ? "lit" : second.has(key) ? "other" : "");
      showGraph(picture, {
        style: (key) => `${colour(key)} ${callers.has(key) ? "chosen" : ""}`,
        focus: lesson.nodes.map((node) => node.key).filter((key) => first.has(key) || second.has(key)),
      });
    }
    showMatrix(step, index);
    showCode(step, line);
    say("move", title);
    say("move-text", text);
    say("propagate-notice", isInDoubt ? DOUBT : "");
    say("hidden-count", `${hidden.size} hidden`);
    remember({ hidden: runKey([...hidden]).replaceAll(",", "_") });
  }

  function restore() {
    const numbers = recalled("hidden") === "all" ? cells : (recalled("hidden")?.split("_").map(Number) ?? []);
    load(isRecorded(numbers) ? numbers : []);
  }

  return {
    length: () => playback.steps.length,
    label: (i) => (i === 0 ? "Residual net" : `Step ${i} of ${playback.steps.length - 1}`),
    show,
    restore,
  };
}
