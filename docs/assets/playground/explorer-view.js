// Draws the explorer's picture, at one unit to the pixel so that its text keeps its size.

import { svg } from "./dom.js";

const MARGIN = { left: 30, right: 22, top: 14, bottom: 30 };

/** The maps between points of I_λ × [0, 1] and pixels. */
export function frame({ beta }, width, height) {
  const across = (width - MARGIN.left - MARGIN.right) / (1 - 2 * beta);
  const up = height - MARGIN.top - MARGIN.bottom;
  return {
    pixel: ([x, y]) => [MARGIN.left + (x - beta) * across, MARGIN.top + (1 - y) * up],
    point: ([x, y]) => [beta + (x - MARGIN.left) / across, 1 - (y - MARGIN.top) / up],
  };
}

function arrow([x1, y1], [x2, y2]) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  if (length < 26) return null;
  const turn = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const d = `M8 0H${length - 9}m-7 -4l7 4l-7 4`;
  return svg("path", { class: "pg-arrow", d, transform: `translate(${x1} ${y1}) rotate(${turn})` });
}

export function picture(shape, points, { pixel }) {
  const { beta, z, vertices } = shape;
  const line = (corners) => corners.map(pixel).join(" ");
  const text = (content, at, dx, dy, attributes = {}) => {
    const [x, y] = pixel(at);
    const place = { x: x + dx, y: y + dy, "text-anchor": "middle", "dominant-baseline": "central" };
    return svg("text", { ...place, ...attributes }, content);
  };
  const dot = (at, r, kind) => {
    const [cx, cy] = pixel(at);
    return svg("circle", { cx, cy, r, class: kind, "data-point": JSON.stringify(at) });
  };
  const roomy = (n) => pixel(vertices[n])[0] - pixel([beta, 0])[0] > 22;
  const right = 1 - beta;
  const warning = [(z[0] + right) / 2, 0.97];
  return [
    svg("polygon", { class: "pg-forbidden", points: line([[z[0], 0], [right, 0], [right, 1], [z[0], 1]]) }),
    svg("polygon", { class: "pg-polytope", points: line([...vertices, [beta, 0], [beta, 1], [z[0], 1]]) }),
    svg("polyline", { class: "pg-axis", points: line([[beta, 1], [beta, 0], [right, 0]]) }),
    text("β", [beta, 0], 0, 17),
    text("z₁", [z[0], 0], 0, 17),
    text("1 − β", [right, 0], 2, 17),
    text("0", [beta, 0], -16, 0),
    text("1", [beta, 1], -16, 0),
    text("the polytope", [beta, 1], 14, 20, { class: "pg-name", "text-anchor": "start" }),
    svg(
      "g",
      { transform: `rotate(-90 ${pixel(warning).join(" ")})` },
      text("not eligible", warning, 0, 0, { "text-anchor": "end" }),
    ),
    vertices.slice(0, 16).map((vertex, n) =>
      svg(
        "g",
        { class: "pg-vertex" },
        dot(vertex, roomy(n) ? 4 : 2, "pg-corner"),
        roomy(n) && text(n ? String(n) : "z", vertex, -9, -13),
      ),
    ),
    points.slice(1).map((point, n) => arrow(pixel(points[n]), pixel(point))),
    points.map((point) => dot(point, 4.5, "pg-image")),
  ];
}
