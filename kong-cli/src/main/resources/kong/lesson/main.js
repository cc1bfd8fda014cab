// Turns the pages.

import { forgetView, readAddress, recalled, remember, setView } from "./address.js";
import { chapters } from "./chapters.js";
import { byId, clamp, html, say } from "./dom.js";
import { lesson } from "./lesson.js";
import { firstFailure } from "./verdicts.js";

/** The chapters that the addresses #1 to #5 stand for. */
const SHORT_ADDRESSES = ["net", "reduce", "check", "propagate", "answer"];

const numbered = chapters.filter((chapter) => !chapter.unnumbered);
const made = new Map();
const page = { chapter: undefined, step: 0 };

function open(chapter, step, fromAddress = false) {
  if (page.chapter && chapter !== page.chapter) {
    if (made.get(page.chapter).leave?.(fromAddress ? location.hash : `#${chapter.id}.${Math.min(step, 1e9)}`)) {
      return;
    } else if (!fromAddress) {
      forgetView();
    }
  }
  document.querySelectorAll("section").forEach((section) => (section.hidden = section.id !== chapter.id));
  document.querySelectorAll("nav a").forEach((link, i) => (link.ariaCurrent = chapters[i] === chapter ? "page" : null));
  if (!made.has(chapter)) {
    made.set(
      chapter,
      chapter.make((target) => open(chapter, target)),
    );
  }
  const view = made.get(chapter);
  if (chapter !== page.chapter) {
    const link = document.querySelector("nav [aria-current]");
    link.parentElement.scrollLeft = link.offsetLeft - (link.parentElement.clientWidth - link.offsetWidth) / 2;
    scrollTo(0, 0);
  }
  page.chapter = chapter;
  if (fromAddress) {
    view.restore?.(step);
  }
  const last = view.length() - 1;
  page.step = clamp(step, 0, last);
  view.show(page.step);
  setView(chapter.id, page.step);
  Object.assign(byId("slider"), { max: last, value: page.step, hidden: last === 0 });
  byId("slider").ariaValueText = view.label(page.step);
  say("position", view.label(page.step));
  byId("back").disabled = chapter === chapters[0] && page.step === 0;
  byId("next").disabled = chapter === chapters.at(-1) && page.step === last;
}

function turn(way) {
  const step = page.step + way;
  const neighbour = chapters[chapters.indexOf(page.chapter) + way];
  if (step >= 0 && step < made.get(page.chapter).length()) {
    open(page.chapter, step);
  } else if (neighbour) {
    open(neighbour, way > 0 ? 0 : Infinity);
  }
}

/** Without an address, a lesson on a wrong reduction opens on the condition that fails. */
function openAddress() {
  if (location.hash === "" && firstFailure && !chapters[0].unnumbered) {
    history.replaceState(null, "", firstFailure);
  }
  const { chapter, step } = readAddress();
  const id = SHORT_ADDRESSES[chapter - 1] ?? chapter;
  if (["light", "dark"].includes(recalled("theme"))) {
    document.documentElement.style.colorScheme = recalled("theme");
  }
  remember({ theme: document.documentElement.style.colorScheme });
  open(chapters.find((candidate) => candidate.id === id) ?? chapters[0], step, true);
}

function press(event) {
  const way = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
  const typing = event.target.matches("select, textarea, input:not([type='range'])");
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || typing) {
    return;
  }
  if (way) {
    event.preventDefault();
    turn(way);
  } else if (/^\d$/.test(event.key)) {
    open(numbered[(Number(event.key) || 10) - 1], 0);
  }
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
  remember({ theme: style.colorScheme });
}

function chapterLink(chapter) {
  const number = chapter.unnumbered ? [] : [html("b", {}, String(numbered.indexOf(chapter) + 1)), " "];
  const click = (event) => {
    event.preventDefault();
    history.pushState(null, "", location.hash);
    open(chapter, 0);
  };
  return html("a", { href: `#${chapter.id}.0`, click }, ...number, html("span", {}, chapter.title));
}

document.title = `${lesson.name}: concurrent places by reduction`;
say("title", lesson.name);
document.querySelector("nav").append(...chapters.map(chapterLink));
byId("back").addEventListener("click", () => turn(-1));
byId("next").addEventListener("click", () => turn(1));
byId("slider").addEventListener("input", (event) => open(page.chapter, Number(event.target.value)));
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", press);
window.addEventListener("hashchange", openAddress);
openAddress();
