// Turns the pages. The address ends in #chapter.step, so that a link can open any view.

import { answerChapter } from "./chapter-answer.js";
import { checkChapter } from "./chapter-check.js";
import { netChapter } from "./chapter-net.js";
import { propagateChapter } from "./chapter-propagate.js";
import { reduceChapter } from "./chapter-reduce.js";
import { byId, clamp, say } from "./dom.js";
import { lesson } from "./lesson.js";

/** Each makes { section, length(), label(step), show(step) }, when it is first opened. */
const MAKERS = [netChapter, reduceChapter, checkChapter, propagateChapter, answerChapter];
const chapters = [];
const page = { chapter: 0, step: 0 };

function open(number, step) {
  const chapter = (chapters[number] ??= MAKERS[number]((target) => open(number, target)));
  document.querySelectorAll("section").forEach((section) => (section.hidden = section.id !== chapter.section));
  document.querySelectorAll("nav a").forEach((link, i) => (link.ariaCurrent = i === number ? "page" : null));
  page.chapter = number;
  page.step = clamp(step, 0, chapter.length() - 1);
  chapter.show(page.step);
  const last = chapter.length() - 1;
  Object.assign(byId("slider"), { max: last, value: page.step, hidden: last === 0 });
  byId("slider").ariaValueText = chapter.label(page.step);
  say("position", chapter.label(page.step));
  byId("back").disabled = number === 0;
  byId("next").disabled = number === MAKERS.length - 1 && page.step === last;
}

function turn(way) {
  const step = page.step + way;
  if (step >= 0 && step < chapters[page.chapter].length()) {
    open(page.chapter, step);
  } else if (MAKERS[page.chapter + way]) {
    open(page.chapter + way, way > 0 ? 0 : Infinity);
  }
}

function openAddress() {
  const [, chapter = 1, step = 0] = /^#([1-5])(?:\.(\d+))?$/.exec(location.hash) ?? [];
  open(chapter - 1, Number(step));
}

function press(event) {
  const way = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.target.matches("select")) {
    return;
  }
  if (way) {
    event.preventDefault();
    turn(way);
  } else if (/^[1-5]$/.test(event.key)) {
    open(event.key - 1, 0);
  }
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

document.title = `${lesson.name}: concurrent places by reduction`;
say("title", document.title);
document.querySelectorAll("nav a").forEach((link, i) => link.addEventListener("click", () => open(i, 0)));
byId("back").addEventListener("click", () => turn(-1));
byId("next").addEventListener("click", () => turn(1));
byId("slider").addEventListener("input", (event) => open(page.chapter, Number(event.target.value)));
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", press);
window.addEventListener("hashchange", openAddress);
openAddress();
