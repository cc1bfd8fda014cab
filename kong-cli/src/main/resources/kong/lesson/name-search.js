import { recalled, remember } from "./address.js";
import { html } from "./dom.js";

/** A figure with fewer nodes is taken in at a glance. */
const FEWEST_TO_SEARCH = 25;
const MOST_SUGGESTIONS = 30;

/** A field that finds a node by a part of its name. The address keeps what was found. */
export class NameSearch {
  #field;
  #suggestions;
  #parameter;
  #nodes = [];

  /** found is called with the key of the node. Enter goes on to the next node that matches. */
  constructor(id, found) {
    this.#parameter = `find-${id}`;
    this.#suggestions = html("datalist", { id: `${id}-names` });
    let turn = 0;
    const find = () => {
      const matches = this.#matches();
      const node = matches[turn % matches.length];
      this.#field.ariaInvalid = String(!node && this.#field.value !== "");
      this.#suggestions.replaceChildren(
        ...matches.slice(0, MOST_SUGGESTIONS).map((match) => html("option", { value: match.name })),
      );
      if (node) {
        remember({ [this.#parameter]: node.name });
        found(node.key);
      }
    };
    this.#field = html("input", {
      type: "search",
      list: this.#suggestions.id,
      placeholder: "Find by name",
      "aria-label": "Find a node by its name",
      hidden: "",
      input: () => {
        turn = 0;
        find();
      },
      keydown: (event) => {
        if (event.key === "Enter") {
          turn++;
          find();
        }
      },
    });
  }

  get elements() {
    return [this.#field, this.#suggestions];
  }

  /** Sets the nodes to search. Returns the key of the one that the address names, if it is among them. */
  offer(nodes) {
    this.#nodes = nodes;
    this.#field.hidden = nodes.length < FEWEST_TO_SEARCH;
    const node = nodes.find((candidate) => candidate.name === recalled(this.#parameter));
    this.#field.value = node?.name ?? "";
    return node?.key;
  }

  /** Shows the name of a node that was reached in another way, or no name. */
  show(key) {
    const name = this.#nodes.find((node) => node.key === key)?.name;
    this.#field.value = name ?? "";
    this.#field.ariaInvalid = "false";
    if (name !== recalled(this.#parameter)) {
      remember({ [this.#parameter]: name });
    }
  }

  /** The nodes whose names hold the text, the shortest name first. */
  #matches() {
    const text = this.#field.value.trim().toLowerCase();
    const holds = (node) => [node.name, node.fullName ?? ""].some((name) => name.toLowerCase().includes(text));
    return text === "" ? [] : this.#nodes.filter(holds).sort((a, b) => a.name.length - b.name.length);
  }
}
