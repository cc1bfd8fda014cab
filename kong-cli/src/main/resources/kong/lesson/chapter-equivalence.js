import { recalled, recalledList, remember } from "./address.js";
import { captionOf, firingButtons, gameLook, isShownWhole } from "./chapter-net.js";
import {
  extension,
  firstUnfolding,
  holdsIn,
  netPart,
  residualPart,
  unfoldings,
  valuedEquation,
} from "./configuration.js";
import { button, byId, count, html, refill, say } from "./dom.js";
import { netGame, residualGame } from "./game.js";
import { figureOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";
import { A_CONDITIONS, checkNamed, isWellFormed, verdictOf } from "./verdicts.js";

const MOST_UNFOLDINGS = 12;
const MOST_EQUATIONS_VALUED = 30;
const MILLISECONDS_PER_MOVE = 900;

const EQUIVALENCE_VIEWS = [
  [
    "E-equivalence: two nets, one behaviour",
    "Two markings, one of each net, are compatible when together they solve the equations E. Fire in either net, and " +
      "the other follows. The nets are E-equivalent when the next three conditions, A1 to A3, hold.",
  ],
  [
    "A1: reachable markings satisfy E",
    "Every reachable marking of either net is part of a solution of E. Fire what you like, and watch the numbers " +
      "beside the equations.",
  ],
  [
    "A2: the nets start together",
    "The two initial markings are compatible. Press Reset: the first marking of the net must project onto the first " +
      "marking of the residual net.",
  ],
  [
    "A3: both are reachable, or neither",
    "Of two compatible markings, both are reachable or neither is. So a reachable marking projects onto a reachable " +
      "one, and all that a reachable residual marking unfolds into is reachable.",
  ],
];

const SIDES = [
  { id: "first", letter: "n", game: netGame, net: lesson.net },
  { id: "second", letter: "r", game: residualGame, net: lesson.residual },
];

/**
 * The two markings after a move, or null if it cannot be made. A move is a letter and a number: n
 * and r fire a transition of the net or the residual net, u takes an unfolding, and x the marking
 * that refutes A3.
 */
function afterMove([first, second], move) {
  const [letter, number] = [move[0], Number(move.slice(1))];
  if (letter === "n" && netGame.isEnabled(first, number)) {
    const next = netGame.fire([...first], number);
    return [next, isWellFormed ? residualPart(extension(next)) : second];
  } else if (letter === "r" && residualGame.isEnabled(second, number)) {
    const next = residualGame.fire([...second], number);
    const stays = !isWellFormed || String(next) === String(second);
    return [stays ? first : netPart(firstUnfolding(next)), next];
  }
  const refuting = checkNamed("A3").counterexample;
  const chosen =
    letter === "x" && refuting?.inResidual
      ? refuting.compatible.map(BigInt)
      : letter === "u" && isWellFormed && unfoldings(second, MOST_UNFOLDINGS)[number];
  return chosen ? [chosen, second] : null;
}

const movesOf = ({ inResidual, sequence }) =>
  inResidual ? [...sequence.map((t) => `r${t}`), "x"] : sequence.map((t) => `n${t}`);

/** The firings that reach a marking, as Game.pathTo. Kong's check may know more than the page finds. */
function pathOf(game, marking) {
  const run = checkNamed("A3").counterexample;
  const refutes = run?.inResidual === (game === netGame) && String(run.compatible) === String(marking);
  return refutes ? null : game.pathTo(marking);
}

function reachability(game, marking) {
  const path = pathOf(game, marking);
  if (!path) {
    return path === null ? html("span", { class: "fails" }, "✗ is not reachable") : "";
  }
  const firings = path.length > 8 ? count(path.length, "firing") : path.join(" ");
  return path.length === 0 ? "is the initial marking" : `is reachable by ${firings}`;
}

/** Both nets side by side, with compatible markings, and a step for each of A1 to A3. */
export function equivalenceChapter() {
  const figures = SIDES.map(({ net }) => figureOf(net.figure));
  const pictures = SIDES.map(
    ({ id, letter, game }) =>
      new Picture(byId(`${id}-net`), (key) => act(letter + game.transitions.findIndex((t) => t.key === key))),
  );
  const states = [{ markings: SIDES.map(({ game }) => game.after([])) }];
  let check;
  let timer;

  function advance(move) {
    const markings = afterMove(states.at(-1).markings, move);
    return markings && states.push({ markings, move });
  }

  function act(move) {
    if (advance(move)) {
      keep(states.length);
    }
  }

  function keep(length) {
    clearInterval(timer);
    states.length = length;
    showGames();
  }

  function play({ counterexample }) {
    const moves = movesOf(counterexample);
    keep(1);
    timer = setInterval(
      () => {
        if (moves.length === 0 || byId("equivalence").hidden) {
          clearInterval(timer);
        } else {
          advance(moves.shift());
          showGames();
        }
      },
      moves.length > 12 ? MILLISECONDS_PER_MOVE / 3 : MILLISECONDS_PER_MOVE,
    );
  }

  function showGames() {
    const { markings, move } = states.at(-1);
    byId("pair-undo").disabled = byId("pair-reset").disabled = states.length === 1;
    SIDES.forEach(({ id, letter, game, net }, i) => {
      const last = move?.[0] === letter ? Number(move.slice(1)) : undefined;
      pictures[i].show(figures[i], {
        ...gameLook(game, markings[i], last),
        caption: captionOf(net),
        legend: net.size[0] === 0 ? "No place is left: the equations alone describe all the markings." : "",
        whole: isShownWhole(net),
      });
      const buttons = firingButtons(game, markings[i], (t) => act(letter + t));
      refill(`${id}-enabled`, buttons, "pair-undo");
      refill(`${id}-marking`, [html("b", {}, `[${game.text(markings[i])}]`), " ", reachability(game, markings[i])]);
      byId(`${id}-net`).classList.toggle("refuting", pathOf(game, markings[i]) === null);
    });
    if (isWellFormed) {
      showLink(...markings);
    }
    remember({ moves: states.slice(1).map((state) => state.move) });
  }

  function showLink(first, second) {
    const tokens = extension(first);
    const broken = lesson.equations.filter((equation) => !holdsIn(tokens, equation));
    const listed = [...new Set([...broken, ...lesson.equations])].slice(0, MOST_EQUATIONS_VALUED);
    const items = listed.map((equation) => valuedEquation(tokens, equation));
    refill("pair-equations", items);
    const image = `[${residualGame.text(residualPart(tokens))}]`;
    const compatible = broken.length === 0 && String(residualPart(tokens)) === String(second);
    const fault = broken.length > 0 ? `breaks ${broken[0].text}` : `projects onto ${image} instead`;
    say("projection", compatible ? `The marking projects onto ${image}` : `✗ The marking ${fault}`);
    byId("projection").classList.toggle("fails", !compatible);
    const all = unfoldings(second, MOST_UNFOLDINGS + 1);
    const number = all.length > MOST_UNFOLDINGS ? `over ${MOST_UNFOLDINGS} markings` : count(all.length, "marking");
    say("unfolding", `[${residualGame.text(second)}] unfolds into ${number}`);
    const varies = first.map((held, p) => all.some((marking) => marking[p] !== all[0][p]));
    const choices = all.slice(0, MOST_UNFOLDINGS).map((marking, i) => {
      const lost = pathOf(netGame, marking) === null;
      return button(`${lost ? "✗ " : ""}${netGame.text(marking, (p) => varies[p])}`, () => act(`u${i}`), {
        class: lost ? "fails" : undefined,
        title: lost ? "Not reachable" : undefined,
        "aria-current": String(marking) === String(first) ? "true" : undefined,
      });
    });
    refill("unfoldings", choices);
  }

  function show(step) {
    check = checkNamed(A_CONDITIONS[step - 1]);
    say("condition", EQUIVALENCE_VIEWS[step][0]);
    say("condition-text", EQUIVALENCE_VIEWS[step][1]);
    const failed = A_CONDITIONS.filter((name) => checkNamed(name).holds === "no");
    const warning = !isWellFormed
      ? "✗ The graph of these equations is not well formed, so here the nets play apart."
      : failed.length > 0 && `✗ This reduction fails ${failed.join(" and ")}.`;
    refill("condition-verdict", check ? [verdictOf(check)] : warning ? [html("p", { class: "fails" }, warning)] : []);
    byId("refute").hidden = !check?.counterexample;
    showGames();
  }

  function restore(step) {
    const refuted = recalled("play") && checkNamed(A_CONDITIONS[step - 1]);
    const moves = recalledList("moves");
    remember({ play: undefined });
    keep(1);
    if (refuted?.counterexample) {
      play(refuted);
    } else {
      moves.forEach(advance);
    }
  }

  byId("pair-undo").addEventListener("click", () => keep(states.length - 1));
  byId("pair-reset").addEventListener("click", () => keep(1));
  byId("refute").addEventListener("click", () => play(check));
  byId("pair-projection").hidden = byId("pair-unfolding").hidden = !isWellFormed;
  return { length: () => 4, label: (i) => (i === 0 ? "Both nets" : `Condition A${i}`), show, restore };
}
