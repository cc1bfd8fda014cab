import { byId, clamp } from "./dom.js";

/** The text field of the net, with line numbers, and a message beside the line that is at fault. */
export class BenchEditor {
  #field = byId("bench-text");
  #line = 0;

  constructor(typed) {
    this.#field.addEventListener("input", () => {
      this.#place();
      typed(this.#field.value);
    });
    this.#field.addEventListener("scroll", () => this.#place());
    new ResizeObserver(() => this.#place()).observe(this.#field);
  }

  set text(text) {
    if (this.#field.value !== text) {
      this.#field.value = text;
      this.#field.scrollTo(0, 0);
    }
    this.#place();
  }

  /** Shows a fault, at a line or at 0 for the text as a whole. Without a message, it shows none. */
  blame(message, line = 0) {
    this.#line = line;
    this.#field.ariaInvalid = String(message !== undefined);
    byId("bench-fault").hidden = message === undefined;
    byId("bench-fault").textContent = line > 0 ? `Line ${line}: ${message}` : message;
    byId("bench-line").hidden = line === 0;
    if (line > 0 && document.activeElement !== this.#field) {
      this.#field.scrollTop = line * this.#pitch() - this.#field.clientHeight / 2;
    }
    this.#place();
  }

  #pitch() {
    return parseFloat(getComputedStyle(this.#field).lineHeight);
  }

  /** Numbers only the lines in sight, since a file may have a great many. */
  #place() {
    const { scrollTop, clientHeight, value } = this.#field;
    const pitch = this.#pitch();
    const first = Math.floor(scrollTop / pitch);
    const length = Math.min(Math.ceil(clientHeight / pitch) + 1, value.split("\n").length - first);
    byId("bench-numbers").textContent = Array.from({ length }, (_, i) => first + i + 1).join("\n");
    const top = Math.max(0, this.#line - 1) * pitch - scrollTop;
    const { style } = byId("bench-editor");
    style.setProperty("--numbers", `${first * pitch - scrollTop}px`);
    style.setProperty("--line", `${top}px`);
    style.setProperty("--fault", `${clamp(top, 0, clientHeight - pitch)}px`);
  }
}
