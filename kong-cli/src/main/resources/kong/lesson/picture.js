import { around, Camera } from "./camera.js";
import { html, svg } from "./dom.js";
import { arcKey } from "./lesson.js";

const MOST_DOTS = 4;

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
  #camera = new Camera(this.#frame, this.#scene);
  #drawn = new Map();

  constructor(element, choose = () => {}) {
    element.append(html("figcaption", {}, this.#caption, ...this.#camera.buttons()), this.#frame, this.#legend);
    this.#frame.addEventListener("click", (event) => choose(event.target.closest("[data-key]")?.dataset.key));
  }

  /**
   * look.style gives the classes of a shape or link by its key, look.tokens a place's tokens, and
   * look.focus the keys to keep in sight, or else the key look.anchor if they lie too far apart.
   * look.bounds keeps the scale while a figure changes, and look.badge gives a text for the corner of a shape.
   */
  show(figure, look) {
    const { caption, legend = "", style = () => "", tokens = (shape) => shape.tokens, focus = [] } = look;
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
      element.setAttribute("class", `shape ${shape.kind} ${style(shape.key, shape)}`);
      const held = String(tokens(shape));
      if (element.dataset.tokens !== held) {
        element.dataset.tokens = held;
        element.querySelector(".tokens").replaceChildren(...tokenMarks(shape, held));
      }
      element.lastChild.replaceChildren(...badgeMarks(shape, String(look.badge?.(shape) ?? "")));
      drawn.set(shape, element);
    }
    if (drawn.size !== this.#drawn.size || [...drawn.keys()].some((item) => !this.#drawn.has(item))) {
      this.#scene.replaceChildren(...drawn.values());
    }
    this.#drawn = drawn;
    const wanted = new Set(focus);
    const sighted = figure.shapes.filter((shape) => wanted.has(shape.key)).map((shape) => shape.bounds);
    const anchor = figure.shapes.find((shape) => shape.key === look.anchor)?.bounds;
    this.#camera.aim(look.bounds ?? boundsOf(figure), sighted.length > 0 ? [around(sighted), anchor] : []);
  }
}
