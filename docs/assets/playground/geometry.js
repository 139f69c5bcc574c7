// Inc, Dec and the polytope in floats, for the explorer's picture only.
// tests/site/test_explorer.py compares what is drawn with artifact.encoding.

const VERTICES = 60;
const INSET = 0.12; // z₁ lies this share of I_λ from its right end, which spreads the vertices.

export const inc = ([x, y], lambda) => [lambda / (1 - x), (y * lambda) / (1 - x)];
export const dec = ([x, y], lambda) => [(x - lambda) / x, y / x];

export function polytope(lambda) {
  const beta = (1 - Math.sqrt(1 - 4 * lambda)) / 2;
  const z1 = 1 - beta - INSET * (1 - 2 * beta);
  const vertices = [[z1, 0.95 * z1]];
  while (vertices.length < VERTICES) vertices.push(inc(vertices.at(-1), lambda));
  return { lambda, beta, z: vertices[0], vertices };
}

/** For a point with β < x ≤ z₁: whether it is on or above the edge of its column. */
export function contains({ vertices }, [x, y]) {
  const n = Math.max(1, vertices.findIndex((vertex) => vertex[0] <= x));
  const [u, w] = [vertices[n - 1], vertices[n]];
  return (u[0] - w[0]) * (y - w[1]) - (u[1] - w[1]) * (x - w[0]) >= 0;
}

/** The point and its images under Dec, up to the first that is past z₁ or to `steps` of them. */
export function orbit({ lambda, z }, point, steps = VERTICES) {
  const points = [point];
  while (points.length <= steps && points.at(-1)[0] <= z[0]) points.push(dec(points.at(-1), lambda));
  return points;
}
