// Shows one state of the witness. `go(path, onward)` asks for another.

import { button, html } from "./dom.js";
import { banner, definitions, facts, labels, number, table } from "./pieces.js";
import { zoomView } from "./zoom-view.js";

const ZOOM_NOTE =
  "The pictures are a logarithmic zoom on the polytope that follows γ: on linear axes the " +
  "vertices crowd together at (β, 0). On these axes its corners hardly show.";

function copy({ name, labels: names, text, gamma, zoom }) {
  return html(
    "section",
    { class: "pg-copy" },
    html("h3", {}, name, " ", labels(names)),
    html("p", {}, text),
    gamma && [definitions([["γ₁", number(gamma[0])], ["γ₂", number(gamma[1])]]), zoomView(zoom)],
  );
}

function trail({ trail: states, path }, go) {
  const item = ({ steps, labels: names }, n) => {
    const here = steps === path.length;
    const content = [html("span", { class: "pg-dim" }, `${steps}: `), names.join(" ")];
    const gap = n > 0 && states[n - 1].steps < steps - 1;
    return [
      gap && html("li", {}, "…"),
      html(
        "li",
        { "aria-current": here && "step" },
        here ? content : button(content, () => go(path.slice(0, steps)), { class: "pg-link" }),
      ),
    ];
  };
  return html("ol", { class: "pg-trail", "aria-label": "The walk so far" }, states.map(item));
}

export function walkView(answer, go) {
  const { path, stride, successors, copies } = answer;
  const move = (key, text, enabled, ...to) =>
    button(text, () => go(...to), { disabled: !enabled, "data-key": key });
  const successor = ({ labels: names, mass, note, on_spine: onSpine, open }, place) =>
    html(
      "tr",
      { class: onSpine && "pg-spine" },
      html(
        "th",
        { scope: "row" },
        button(names.join(" "), () => go([...path, place]), {
          class: "pg-successor",
          disabled: !open,
          "data-key": onSpine && "spine",
        }),
        " ",
        html("span", { class: "pg-dim" }, note),
      ),
      html("td", {}, number(mass)),
    );
  const rows = successors.map(successor);
  const spine = successors.findIndex((target) => target.on_spine);
  if (spine > 0) rows.unshift(...rows.splice(spine, 1));
  return [
    facts(answer.facts),
    html(
      "div",
      { class: "pg-moves" },
      move("start", "Start", path.length, []),
      move("back", "← Back", path.length, path.slice(0, -1)),
      move("next", "Next →", stride, path, 1),
      move("far", `${stride || 10} ahead`, stride, path, stride),
    ),
    banner({ ...answer.banner, tone: "plain" }, trail(answer, go)),
    html(
      "div",
      { class: "pg-state" },
      table("pg-successors", ["Go to a successor", "Mass"], rows),
      html(
        "div",
        { class: "pg-copies" },
        copies.map(copy),
        copies.some(({ zoom }) => zoom) && html("p", { class: "pg-dim" }, ZOOM_NOTE),
      ),
    ),
  ];
}
