import { button, clamp, rem } from "./dom.js";

/** The least scale at which labels can be read, and the most that looks calm, for text of 16px. */
const LEGIBLE = 0.72;
const CLOSEST = 1.6;
const MARGIN = 16;

/** Boxes are [left, top, width, height]. */
export function around(boxes) {
  const least = (side) => boxes.reduce((min, box) => Math.min(min, side(box)), Infinity);
  const [left, top] = [least((box) => box[0]), least((box) => box[1])];
  const [right, bottom] = [-least((box) => -box[0] - box[2]), -least((box) => -box[1] - box[3])];
  return boxes.length === 0 ? [0, 0, 1, 1] : [left, top, right - left, bottom - top];
}

const middle = (box) => [box[0] + box[2] / 2, box[1] + box[3] / 2];

/** Shows all of a scene if that is legible, and else the part that matters. Pans and zooms. */
export class Camera {
  #frame;
  #scene;
  #bounds = [0, 0, 1, 1];
  #view = null;

  /** resized is called when the frame has a new size, and must aim the camera again. */
  constructor(frame, scene, resized) {
    this.#frame = frame;
    this.#scene = scene;
    new ResizeObserver(() => {
      this.#view = null;
      resized();
    }).observe(frame);
    frame.addEventListener("pointermove", (event) => {
      if (event.buttons === 1 && this.#view) {
        this.#pan(-event.movementX, -event.movementY);
      }
    });
    frame.addEventListener(
      "wheel",
      (event) => {
        if (document.documentElement.scrollHeight <= innerHeight || event.ctrlKey) {
          event.preventDefault();
          this.#zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15);
        }
      },
      { passive: false },
    );
    frame.addEventListener("keydown", (event) => {
      const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      if (way && event.shiftKey) {
        event.preventDefault();
        this.#pan(80 * way[0], 80 * way[1]);
      }
    });
  }

  /** Whether the names in a scene of these bounds can be read when all of it is shown. */
  isLegible(bounds) {
    return this.#fit(bounds) >= (0.85 * LEGIBLE * rem()) / 16;
  }

  /** showAll is called before the view is fitted to the scene. */
  buttons(showAll) {
    const fit = () => {
      showAll();
      this.#move(middle(this.#bounds), this.#fit(this.#bounds), true);
    };
    return [
      button("−", () => this.#zoom(1 / 1.4), { "aria-label": "Zoom out" }),
      button("+", () => this.#zoom(1.4), { "aria-label": "Zoom in" }),
      button("Fit", fit, { title: "Show all" }),
    ];
  }

  /** The targets are a box to show, if any, and one to fall back on. */
  aim(bounds, targets) {
    const sameScene = this.#view !== null && String(bounds) === String(this.#bounds);
    this.#bounds = bounds;
    const legible = (LEGIBLE * rem()) / 16;
    const whole = this.#fit(bounds);
    const focus = targets[1] && this.#fit(targets[0]) < 0.85 * legible ? targets[1] : targets[0];
    if (this.#frame.clientWidth === 0) {
      this.#view = null;
    } else if (!focus || this.isLegible(bounds)) {
      this.#move(middle(bounds), whole, sameScene);
    } else if (!sameScene || !this.#sees(focus) || this.#view.scale < legible) {
      const scale = clamp(this.#fit(focus), whole, 1.2 * legible);
      const centre = this.#size().map((size, axis) => {
        const slack = Math.max(0, bounds[2 + axis] / 2 - (size / 2 - MARGIN) / scale);
        return clamp(middle(focus)[axis], middle(bounds)[axis] - slack, middle(bounds)[axis] + slack);
      });
      this.#move(centre, scale, sameScene);
    }
  }

  #size() {
    return [this.#frame.clientWidth, this.#frame.clientHeight];
  }

  #fit(box) {
    const [width, height] = this.#size().map((size) => Math.max(1, size - 2 * MARGIN));
    return Math.min(width / box[2], height / box[3], (CLOSEST * rem()) / 16);
  }

  #sees(box) {
    const { centre, scale } = this.#view;
    const reach = (axis) => Math.abs(middle(box)[axis] - centre[axis]) + box[2 + axis] / 2;
    return this.#size().every((size, axis) => reach(axis) * scale <= size / 2 - MARGIN / 2);
  }

  #pan(x, y) {
    const { centre, scale } = this.#view;
    this.#move([centre[0] + x / scale, centre[1] + y / scale], scale, false);
  }

  #zoom(factor) {
    this.#move(this.#view.centre, clamp(this.#view.scale * factor, this.#fit(this.#bounds) / 2, 6), true);
  }

  #move(centre, scale, gliding) {
    this.#view = { centre, scale };
    const [x, y] = this.#size().map((size, axis) => size / 2 - centre[axis] * scale);
    this.#scene.classList.toggle("gliding", gliding);
    this.#scene.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }
}
