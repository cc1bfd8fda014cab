// The only ways in which the page makes elements. Strings become text nodes, never markup.

export const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== undefined) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children);
  return element;
}

/** An attribute whose value is a function is a listener; one that is undefined is left out. */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, click, attributes = {}) => html("button", { type: "button", click, ...attributes }, text);

export function say(id, text) {
  byId(id).textContent = text;
}

/** Replaces the children. The focus stays at its position among the buttons, or goes to a refuge. */
export function refill(id, children, refuge) {
  const buttons = () => [...byId(id).querySelectorAll("button")];
  const focused = buttons().indexOf(document.activeElement);
  byId(id).replaceChildren(...children);
  if (focused >= 0) {
    (buttons()[focused] ?? buttons()[0] ?? byId(refuge))?.focus({ preventScroll: true });
  }
}

/** Scrolls the nearest box that can, and never the page. */
export function reveal(element, box) {
  const offset = element.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
  box.scrollTop += Math.max(offset, Math.min(0, offset + box.clientHeight - element.offsetHeight));
}

export const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** Cuts the middle out of a long name: the ends tell most names apart. */
export function abridge(name, most) {
  const [letters, head] = [[...name], Math.floor((most - 1) / 2)];
  return letters.length <= most ? name : [...letters.slice(0, head), "…", ...letters.slice(head + 1 - most)].join("");
}

/** "a, b and c", cut short after a few. */
export function list(names, word = "and") {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}`;
}
