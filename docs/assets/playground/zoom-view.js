// Draws the coordinates of artifact/playground/zoom.py.

import { svg } from "./dom.js";

const [LEFT, TOP, WIDTH, HEIGHT] = [52, 6, 240, 130];

export function zoomView({ outline, vertices, ticks, alt }) {
  const x = (share) => share * WIDTH;
  const y = (share) => (1 - share) * HEIGHT;
  const text = (content, x, y, anchor, more = {}) =>
    svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "central", ...more }, content);
  const vertex = ({ counter, at, here }) =>
    svg(
      "g",
      { class: here ? "pg-vertex pg-here" : "pg-vertex" },
      svg("circle", { cx: x(at[0]), cy: y(at[1]), r: here ? 6 : 3 }),
      text(String(counter), x(at[0]) - 7, y(at[1]) - 9, "end"),
    );
  const points = outline.map((at) => `${x(at[0])},${y(at[1])}`).join(" ");
  return svg(
    "svg",
    { class: "pg-plot pg-zoom", viewBox: `${-LEFT} ${-TOP} 300 176`, role: "img", "aria-label": alt },
    // The inner picture cuts the polytope off at the frame.
    svg("svg", { width: WIDTH, height: HEIGHT }, svg("polygon", { class: "pg-polytope", points })),
    svg("path", { class: "pg-axis", d: `M0 0V${HEIGHT}H${WIDTH}` }),
    ticks[0].map(({ at, text: power }) => [
      svg("path", { class: "pg-axis", d: `M${x(at)} ${HEIGHT}v4` }),
      text(power, x(at), HEIGHT + 13, "middle"),
    ]),
    ticks[1].map(({ at, text: power }) => [
      svg("path", { class: "pg-axis", d: `M0 ${y(at)}h-4` }),
      text(power, -7, y(at), "end"),
    ]),
    text("γ₁ − β", WIDTH / 2, HEIGHT + 31, "middle", { class: "pg-name" }),
    text("γ₂", 7, 8, "start", { class: "pg-name" }),
    vertices.map(vertex),
  );
}
