// A text area over a copy of its lines, which carries the numbers and marks an error.

import { html } from "./dom.js";

const MAX_NUMBERED_LINES = 2000;
// The parser counts these as line breaks, and a text area does not.
const OTHER_BREAKS = /[\u2028\u2029]/g;

export class Editor {
  #area;
  #lines;

  constructor(area, onInput) {
    this.#area = area;
    this.#lines = html("div", { class: "pg-lines", "aria-hidden": "true" });
    area.before(this.#lines);
    area.addEventListener("input", () => {
      this.text = area.value;
      onInput();
    });
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    const plain = text.replace(OTHER_BREAKS, "\n");
    if (plain !== this.text) this.#area.value = plain;
    const lines = this.text.split("\n");
    const rest = lines.splice(MAX_NUMBERED_LINES);
    if (rest.length) lines.push(rest.join("\n"));
    this.#lines.replaceChildren(...lines.map((line) => html("div", {}, html("span", {}, line))));
    this.markError(null);
  }

  markError(number) {
    [...this.#lines.children].forEach((line, n) => line.classList.toggle("pg-wrong", n + 1 === number));
    this.#area.setAttribute("aria-invalid", String(number != null));
  }

  selectLine(number) {
    const lines = this.text.split("\n");
    const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
    this.#lines.children[number - 1]?.scrollIntoView({ block: "center" });
  }
}
