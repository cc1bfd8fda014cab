import { abridge, clamp, html, rem } from "./dom.js";

const CELL_STYLES = { 1: "one", 0: "zero", ".": "open", "": "pending" };
const CELL_WORDS = { 1: "1", 0: "0", ".": "unknown", "": "not filled yet" };
const MAP_COLOURS = { 1: [47, 111, 191, 255], 0: [140, 150, 165, 70], ".": [240, 160, 48, 255], "": [0, 0, 0, 0] };
const GRID_MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * The lower half of a symmetric matrix, as a table. One that does not fit shows a window around
 * the cursor, and a map of the whole to move it by.
 */
export class Grid {
  #caption = html("span");
  #legend = html("p", { class: "legend" });
  #board = html("div", { class: "board" });
  #cursor = [0, 0];
  #corner = [0, 0];
  #matrix = null;
  #map = null;
  #choose;

  constructor(element, choose) {
    this.#choose = choose;
    element.append(html("figcaption", {}, this.#caption), this.#board, this.#legend);
    new ResizeObserver(() => this.#matrix && this.#board.clientWidth > 0 && this.#draw()).observe(this.#board);
    this.#board.addEventListener("keydown", (event) => this.#press(event));
  }

  /** matrix has names, symbol(i, j), and may have style(i, j), note(i, j), marked(i) and a cursor. */
  show(matrix) {
    const last = Math.max(0, matrix.names.length - 1);
    this.#map = matrix.symbol === this.#matrix?.symbol ? this.#map : null;
    this.#matrix = matrix;
    this.#cursor = (matrix.cursor ?? this.#cursor).map((index) => Math.min(index, last));
    this.#caption.textContent = matrix.caption;
    this.#legend.textContent = matrix.legend;
    this.#draw();
  }

  #press(event) {
    const move = GRID_MOVES[event.key];
    if (move) {
      const row = clamp(this.#cursor[0] + move[0], 0, this.#matrix.names.length - 1);
      this.#cursor = [row, clamp(this.#cursor[1] + move[1], 0, row)];
      this.#draw();
    } else if (event.key === "Enter" || event.key === " ") {
      this.#choose(...this.#cursor);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** The sizes in pixels, and how many rows and columns fit. */
  #measure() {
    const { names } = this.#matrix;
    const longest = names.reduce((most, name) => Math.max(most, name.length), 1);
    const [width, height] = [this.#board.clientWidth - 6, this.#board.clientHeight - 6];
    const upright = longest > 3 || names.length > 12;
    const name = Math.min((0.68 * longest + 0.7) * rem(), 0.27 * Math.min(width, height) + rem());
    const room = [height - (upright ? name : 1.6 * rem()), width - name];
    const fitting = Math.floor(Math.min(...room) / Math.max(1, names.length)) - 2;
    if (fitting >= 0.95 * rem()) {
      return { name, upright, cell: Math.min(fitting, 3 * rem()), map: 0, span: [names.length, names.length] };
    }
    const [cell, map] = [Math.round(1.3 * rem()), Math.round(0.25 * height)];
    const span = [room[0] - map - rem(), room[1]].map((size) =>
      Math.min(names.length, Math.max(1, Math.floor(size / (cell + 2)))),
    );
    return { name, upright, cell, map, span };
  }

  #draw() {
    const { names } = this.#matrix;
    const { name, upright, cell, map, span } = this.#measure();
    const [rows, columns] = span.map((length, axis) => {
      const [at, from] = [this.#cursor[axis], this.#corner[axis]];
      const start = at >= from && at < from + length ? from : at + 2 - length;
      this.#corner[axis] = clamp(start, 0, names.length - length);
      return Array.from({ length }, (_, i) => this.#corner[axis] + i);
    });
    const letters = Math.max(4, Math.floor(name / (0.66 * Math.min(rem(), 0.3 * cell + 0.42 * rem()))) - 1);
    const heading = (index, scope) =>
      html(
        "th",
        { scope, title: names[index], class: this.#matrix.marked?.(index, scope) ? "marked" : undefined },
        html("span", {}, abridge(names[index], letters)),
      );
    const table = html(
      "table",
      { role: "grid", "aria-label": this.#matrix.caption, class: upright ? "upright" : undefined },
      html("tbody", {}, ...rows.map((i) => html("tr", {}, heading(i, "row"), ...columns.map((j) => this.#cell(i, j))))),
      html("tfoot", {}, html("tr", {}, html("th"), ...columns.map((j) => heading(j, "col")))),
    );
    table.style.setProperty("--cell", `${cell}px`);
    table.style.setProperty("--name", `${name}px`);
    const focused = this.#board.contains(document.activeElement);
    this.#board.classList.toggle("windowed", map > 0);
    this.#board.replaceChildren(...(map > 0 ? [this.#overview(map, span)] : []), ...(names.length > 0 ? [table] : []));
    if (focused) {
      table.querySelector("[tabindex='0']")?.focus({ preventScroll: true });
    }
  }

  #cell(i, j) {
    if (j > i) {
      return html("td");
    }
    const { names, symbol, style, note, selected } = this.#matrix;
    const [text, remark] = [symbol(i, j), note?.(i, j)];
    const attributes = {
      class: `${CELL_STYLES[text]} ${style?.(i, j) ?? ""}`,
      tabindex: i === this.#cursor[0] && j === this.#cursor[1] ? 0 : -1,
      title: `${names[i]}, ${names[j]}: ${CELL_WORDS[text]}`,
      "aria-selected": selected?.(i, j),
      "data-cell": `${i},${j}`,
      click: () => this.#pick(i, j),
    };
    return html("td", attributes, text === "." ? "•" : text, ...(remark ? [html("sup", {}, remark)] : []));
  }

  #pick(i, j) {
    this.#cursor = [i, j];
    this.#choose(i, j);
  }

  /** The whole matrix, sampled down to the size of the map, with a frame round the window. */
  #overview(side, span) {
    const size = this.#matrix.names.length;
    if (this.#map?.width !== side) {
      this.#map = new ImageData(side, side);
      for (let y = 0; y < side; y++) {
        for (let x = 0; x <= y; x++) {
          const symbol = this.#matrix.symbol(Math.floor((y * size) / side), Math.floor((x * size) / side));
          this.#map.data.set(MAP_COLOURS[symbol], 4 * (y * side + x));
        }
      }
    }
    const click = (event) => {
      const row = clamp(Math.floor((event.offsetY * size) / side), 0, size - 1);
      this.#cursor = [row, clamp(Math.floor((event.offsetX * size) / side), 0, row)];
      this.#draw();
    };
    const canvas = html("canvas", {
      width: side,
      height: side,
      title: "The whole matrix: click to move the window",
      click,
    });
    const pen = canvas.getContext("2d");
    pen.putImageData(this.#map, 0, 0);
    pen.strokeStyle = "#e06c00";
    pen.lineWidth = 2;
    pen.strokeRect(...[this.#corner[1], this.#corner[0], span[1], span[0]].map((cells) => (cells * side) / size));
    return canvas;
  }
}
