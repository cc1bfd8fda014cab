import { around, Camera } from "./camera.js";
import { closeUp, outlineOf, richest } from "./close-up.js";
import { html, svg } from "./dom.js";
import { arcKey } from "./lesson.js";
import { NameSearch } from "./name-search.js";

const MOST_DOTS = 4;

/** With more arcs, zooming in shows mostly those that pass by, so a part of the net is drawn on its own. */
const MOST_ARCS_TO_FOLLOW = 200;

export const boundsOf = (figure) => around([...figure.shapes, ...figure.links].map((item) => item.bounds));

const lines = (label) => label.map(([x, y, text]) => svg("text", { x, y }, text));

const translation = (item) => item.shift && `translate(${item.shift})`;

function rectangle(shape, margin, name) {
  const [x, y, width, height] = shape.box;
  const box = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
  return svg("rect", { class: name, ...box, rx: shape.corner + margin });
}

function tokenMarks(shape, tokens) {
  const [x, y] = [shape.box[0] + shape.box[2] / 2, shape.box[1] + shape.box[3] / 2];
  const number = Number(tokens);
  if (number > MOST_DOTS) {
    const text = svg("text", { x, y, dy: ".35em" }, String(tokens));
    text.style.fontSize = `${Math.min(15, 50 / String(tokens).length)}px`;
    return [text];
  }
  return Array.from({ length: number }, (_, i) => {
    const [ring, angle] = [number === 1 ? 0 : 8, (2 * Math.PI * i) / number];
    return svg("circle", { cx: x + ring * Math.cos(angle), cy: y + ring * Math.sin(angle), r: number === 1 ? 6 : 4.5 });
  });
}

const drawShape = (shape) =>
  svg(
    "g",
    { "data-key": shape.key, transform: translation(shape) },
    svg("title", {}, shape.name),
    rectangle(shape, 5, "halo"),
    rectangle(shape, 0, "outline"),
    svg("g", { class: "tokens" }),
    ...lines(shape.label),
    svg("g", { class: "badges" }),
  );

function badgeMarks({ box }, text) {
  const [x, y, width] = [box[0] + box[2] - 2, box[1] + 2, Math.max(22, 10 + 8 * text.length)];
  const disc = svg("rect", { x: x - width / 2, y: y - 11, width, height: 22, rx: 11 });
  return text === "" ? [] : [svg("g", { class: "badge" }, disc, svg("text", { x, y, dy: ".35em" }, text))];
}

const drawLink = (link) =>
  svg(
    "g",
    { transform: translation(link) },
    svg("path", { class: "line", d: link.path }),
    svg("path", { class: "head", d: link.head }),
    ...(link.dot ? [svg("circle", { class: "dot", cx: link.dot[0], cy: link.dot[1], r: 4.5 })] : []),
    ...lines(link.label),
  );

/** A net or a graph in a figure element. Shapes that stay from one call to the next are reused. */
export class Picture {
  #caption = html("span");
  #legend = html("p", { class: "legend" });
  #scene = svg("g", { class: "camera" });
  #frame = svg("svg", { role: "img", tabindex: 0 }, this.#scene);
  #camera = new Camera(this.#frame, this.#scene, () => this.#render());
  #search;
  #drawn = new Map();
  #figure = null;
  #look = {};
  #outline = null;

  /** The key of the node that the reader went to, and whether the reader asked for all of the figure. */
  #found;
  #showsAll = false;
  #isCloseUp = false;

  constructor(element, choose = () => {}) {
    this.#search = new NameSearch(element.id, (key) => this.#goTo(key));
    const buttons = this.#camera.buttons(() => this.#goTo(undefined));
    const caption = html("figcaption", {}, this.#caption, ...this.#search.elements, ...buttons);
    element.append(caption, this.#frame, this.#legend);
    this.#frame.addEventListener("click", (event) => {
      const key = event.target.closest("[data-key]")?.dataset.key;
      if (key && this.#isCloseUp) {
        this.#goTo(key);
        this.#search.show(key);
      }
      choose(key);
    });
  }

  /**
   * look.style gives the classes of a shape or link by its key, look.tokens a place's tokens, and look.badge a text
   * for the corner of a shape. look.bounds keeps the scale while a figure changes.
   *
   * With look.whole all of the figure is shown. Otherwise one that is too large to read shows the keys in look.focus,
   * or the key look.anchor if they lie too far apart. If the figure is only a part of a net, look.outline gives all
   * its nodes and arcs, to search and walk through.
   */
  show(figure, look) {
    const first = this.#figure === null;
    const sameNodes = look.outline ? look.outline === this.#look.outline : figure === this.#figure;
    if (!first && String([look.focus, look.anchor]) !== String([this.#look.focus, this.#look.anchor])) {
      this.#found = undefined;
      this.#search.show(undefined);
    }
    if (first || !sameNodes) {
      this.#outline = look.outline?.() ?? outlineOf(figure);
      this.#showsAll = false;
      this.#found = this.#search.offer(look.whole ? [] : this.#outline.vertices);
    }
    [this.#figure, this.#look] = [figure, look];
    this.#render();
  }

  #goTo(key) {
    [this.#found, this.#showsAll] = [key, key === undefined];
    if (key === undefined) {
      this.#search.show(undefined);
    }
    this.#render();
  }

  /** The node at which tokens start to move: an enabled transition, or else a marked place. */
  #start() {
    const { style = () => "", tokens = (node) => node.tokens } = this.#look;
    const nodes = this.#outline.vertices;
    const isEnabled = (node) => String(style(node.key, node)).includes("enabled");
    const marked = nodes.filter((node) => tokens(node) > 0);
    return richest(this.#outline, [nodes.filter(isEnabled), marked].find((some) => some.length > 0) ?? nodes)?.key;
  }

  #render() {
    const [figure, look] = [this.#figure, this.#look];
    if (figure === null) {
      return;
    }
    const bounds = look.bounds ?? boundsOf(figure);
    const isNet = figure.shapes.some((shape) => shape.kind === "place");
    const isLarge = !look.whole && !this.#showsAll && (look.outline !== undefined || !this.#camera.isLegible(bounds));
    const focus = this.#found ? [this.#found] : (look.focus ?? []);
    const anchor = this.#found ?? look.anchor ?? (isLarge && isNet && focus.length === 0 ? this.#start() : undefined);
    const isTangled = look.outline !== undefined || figure.links.length > MOST_ARCS_TO_FOLLOW;
    const part = isLarge && isNet && isTangled && closeUp(this.#outline, anchor, focus, this.#frame);
    this.#isCloseUp = Boolean(part);
    if (part) {
      this.#draw(part, `${part.text} Click a node to go to it. Fit shows ${look.outline ? "more" : "all"}.`);
      this.#camera.aim(boundsOf(part), []);
      return;
    }
    const hint = isLarge && isNet && focus.length === 0 ? " Fit shows all." : "";
    this.#draw(figure, (look.legend ?? "") + hint);
    const wanted = new Set(focus.length > 0 ? focus : [anchor]);
    const sighted = figure.shapes.filter((shape) => wanted.has(shape.key)).map((shape) => shape.bounds);
    const fallback = figure.shapes.find((shape) => shape.key === anchor)?.bounds;
    this.#camera.aim(bounds, isLarge && sighted.length > 0 ? [around(sighted), fallback] : []);
  }

  #draw(figure, legend) {
    const { caption, style = () => "", tokens = (shape) => shape.tokens, badge } = this.#look;
    this.#caption.textContent = caption;
    this.#legend.textContent = legend;
    this.#frame.setAttribute("aria-label", `${caption}. Shift and the arrow keys move the view.`);
    const drawn = new Map();
    for (const link of figure.links) {
      const element = this.#drawn.get(link) ?? drawLink(link);
      element.setAttribute("class", `link ${link.kind} ${style(arcKey(link.from, link.to), link)}`);
      drawn.set(link, element);
    }
    for (const shape of figure.shapes) {
      const element = this.#drawn.get(shape) ?? drawShape(shape);
      const found = shape.key === this.#found ? " found" : "";
      element.setAttribute("class", `shape ${shape.kind} ${style(shape.key, shape)}${found}`);
      const held = String(tokens(shape));
      if (element.dataset.tokens !== held) {
        element.dataset.tokens = held;
        element.querySelector(".tokens").replaceChildren(...tokenMarks(shape, held));
      }
      element.lastChild.replaceChildren(...badgeMarks(shape, String(badge?.(shape) ?? "")));
      drawn.set(shape, element);
    }
    if (drawn.size !== this.#drawn.size || [...drawn.keys()].some((item) => !this.#drawn.has(item))) {
      this.#scene.replaceChildren(...drawn.values());
    }
    this.#drawn = drawn;
  }
}
