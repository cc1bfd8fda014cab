const DRAFT_STORE = `kong ${location.pathname}`;

/** The student's work, with undo. The tab keeps it, so that it outlives a reload. */
export class BenchDraft {
  /** Whether the tab had room to keep the draft. */
  isKept = true;

  #state;

  /** Goes on with the tab's draft, or else begins with this one. */
  constructor(first) {
    this.#state = { draft: first, past: [], future: [] };
    try {
      this.#state = JSON.parse(sessionStorage.getItem(DRAFT_STORE)) ?? this.#state;
    } catch {
      this.isKept = false;
    }
  }

  get current() {
    return this.#state.draft;
  }

  get canUndo() {
    return this.#state.past.length > 0 || this.current.moves.length > 0;
  }

  get canRedo() {
    return this.#state.future.length > 0;
  }

  /** Typing is no change to undo here: the text field has its own undo. */
  type(text) {
    this.#swap({ text });
    this.#keep();
  }

  /** Sets some fields. Undoing the change puts back only these, so it takes away no typing done since. */
  change(fields) {
    this.#state.past.push(this.#swap(fields));
    this.#state.future = [];
    this.#keep();
  }

  undo() {
    this.#state.future.push(this.#swap(this.#state.past.pop() ?? { moves: this.current.moves.slice(0, -1) }));
    this.#keep();
  }

  redo() {
    this.#state.past.push(this.#swap(this.#state.future.pop()));
    this.#keep();
  }

  /** Returns what the fields held before. */
  #swap(fields) {
    const old = Object.fromEntries(Object.keys(fields).map((field) => [field, this.current[field]]));
    this.#state.draft = { ...this.current, ...fields };
    return old;
  }

  /** Short of room, it keeps the draft without its history, or at least no older draft. */
  #keep() {
    this.isKept = [this.#state, { draft: this.current, past: [], future: [] }].some((state) => {
      try {
        sessionStorage.removeItem(DRAFT_STORE);
        sessionStorage.setItem(DRAFT_STORE, JSON.stringify(state));
        return true;
      } catch {
        return false;
      }
    });
  }
}
