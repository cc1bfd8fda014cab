import { recalled, remember } from "./address.js";
import { button, byId, html, say } from "./dom.js";
import { firingFigure } from "./firing.js";
import { keysAround, netGame, transitions, witnessOf } from "./game.js";
import { graphIsSmall, showGraph } from "./graph.js";
import { Grid } from "./grid.js";
import { figureOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";
import { ancestry, claimOf, placeCell, reasonFor } from "./reasons.js";

const MILLISECONDS_PER_FIRING = 900;

/** Kong's matrix. The steps of this chapter are the firings of the chosen cell's witness. */
export function answerChapter(goTo) {
  if (!lesson.matrix) {
    ["answer-matrix", "answer-net", "answer-graph", "inquiry"].forEach((id) => (byId(id).hidden = true));
    say("claim", "No matrix to show");
    say("reason", lesson.noMatrix);
    return { length: () => 1, label: () => "", show: () => {} };
  }

  const { places } = lesson;
  const names = places.map((place) => place.fullName);
  const symbol = placeCell;
  const figure = figureOf(lesson.net.figure);
  const net = new Picture(byId("answer-net"));
  const graph = new Picture(byId("answer-graph"));
  const grid = new Grid(byId("answer-matrix"), (i, j) => choose(j, i));
  let chosen = null;
  let witness = null;
  let timer;

  function explain(p, q) {
    const reason = reasonFor(p, q);
    const fallback =
      symbol(p, q) === "." ? "No marking and no proof was found in time." : "Kong decided this on the net itself.";
    const [first, second] = (reason ? reason.keys : [p, q].map(ancestry)).map((keys) => new Set(keys));
    const ends = [places[p].key, places[q].key];
    const pathStyle = (key) =>
      key === ends[1] && p !== q ? "other" : first.has(key) ? "lit" : second.has(key) ? "other" : "dim";
    showGraph(graph, {
      style: (key) => `${pathStyle(key)} ${ends.includes(key) ? "chosen" : ""}`,
      alone: true,
      focus: lesson.nodes.map((node) => node.key).filter((key) => first.has(key) || second.has(key)),
    });
    say("claim", claimOf(p, q));
    const proof = lesson.proofs[`${Math.max(p, q)},${Math.min(p, q)}`];
    say("reason", reason ? reason.text : proof ? "" : fallback);
    say("proof", proof ? `Seen on the net itself: ${proof}.` : "");
  }

  function choose(p, q) {
    select(p, q);
    goTo(0);
  }

  function select(p, q) {
    stop();
    chosen = [p, q];
    witness = symbol(p, q) === "1" ? witnessOf(p, q) : null;
    [byId("first").value, byId("second").value] = chosen;
    const [row, column] = [Math.max(p, q), Math.min(p, q)];
    grid.show({
      caption: "The concurrency matrix: choose a cell",
      legend: "1 concurrent, 0 not, • unknown. Diagonal: 0 is dead.",
      names,
      symbol,
      selected: (i, j) => i === row && j === column,
      marked: (i, scope) => i === (scope === "row" ? row : column),
      cursor: [row, column],
    });
    explain(p, q);
    const firings = (witness ?? []).map((t, i) => button(transitions[t].name, () => seek(i + 1)));
    const missing = symbol(p, q) === "1" ? "No witness is stored: ask kong why." : "";
    const found = witness?.length === 0 ? "The initial marking shows it." : "Witness:";
    byId("witness").replaceChildren(witness ? found : missing, ...firings);
    byId("play").hidden = firings.length === 0;
  }

  function seek(position) {
    stop();
    goTo(position);
  }

  function stop() {
    clearInterval(timer);
    timer = undefined;
    say("play", "Play");
  }

  function play() {
    let position = 0;
    goTo(0);
    say("play", "Stop");
    timer = setInterval(
      () => {
        if (byId("answer").hidden || position !== Number(byId("slider").value)) {
          stop();
        } else if (++position < witness.length) {
          goTo(position);
        } else {
          seek(position);
        }
      },
      witness.length > 20 ? MILLISECONDS_PER_FIRING / 2 : MILLISECONDS_PER_FIRING,
    );
  }

  /** A telling first cell: two places that are concurrent, but not at the start. */
  function opening() {
    for (let q = places.length - 1; q > 0; q--) {
      const p = places[q].tokens === "0" ? lesson.matrix[q].slice(0, q).indexOf("1") : -1;
      if (p >= 0) {
        return [p, q];
      }
    }
    return [0, places.length - 1];
  }

  function show(position) {
    remember({ p: chosen[0], q: chosen[1] });
    const ends = chosen.map((place) => places[place].key);
    const last = witness?.[position - 1];
    const styles = new Map([
      [transitions[last]?.key, "enabled"],
      [ends[1], "other chosen"],
      [ends[0], "lit chosen"],
    ]);
    const travelling = last !== undefined && position < witness.length;
    const closeUp = lesson.neighbourhoods;
    net.show(closeUp ? firingFigure(last, chosen) : figure, {
      caption: last === undefined ? "The initial marking" : `After ${transitions[last].name}`,
      legend: `Double rings: the chosen places.${closeUp ? " Large net: one firing at a time." : ""}`,
      style: (key) => styles.get(key) ?? "",
      tokens: netGame.tokensIn(netGame.after(witness?.slice(0, position) ?? [])),
      focus: closeUp ? [] : travelling ? keysAround(last) : ends,
      anchor: travelling ? transitions[last].key : undefined,
    });
    byId("witness")
      .querySelectorAll("button")
      .forEach((firing, i) => {
        firing.ariaCurrent = i === position - 1 ? "step" : null;
        if (firing.ariaCurrent) {
          byId("witness").scrollLeft = firing.offsetLeft - (byId("witness").clientWidth - firing.offsetWidth) / 2;
        }
      });
  }

  function restore() {
    const cell = ["p", "q"].map((name) => Number(recalled(name)));
    select(...(cell.every((place) => places[place]) ? cell : opening()));
  }

  for (const id of ["first", "second"]) {
    byId(id).append(...names.map((name, value) => html("option", { value }, name)));
    byId(id).addEventListener("change", () => choose(Number(byId("first").value), Number(byId("second").value)));
  }
  byId("answer").classList.toggle("large", !graphIsSmall);
  select(...opening());
  byId("play").addEventListener("click", () => (timer === undefined ? play() : stop()));
  return {
    length: () => 1 + (witness?.length ?? 0),
    label: (i) => (witness?.length ? `Firing ${i} of ${witness.length}` : ""),
    show,
    restore,
  };
}
