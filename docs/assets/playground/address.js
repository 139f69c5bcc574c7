// The input, kept in the fragment of the address. A fragment is never sent to the server.

export const MAX_LENGTH = 16000;

/** The fields of the address; null if it holds none, as for the anchor of a heading. */
export function readAddress() {
  const fragment = location.hash.slice(1);
  if (!fragment.includes("=")) return null;
  if (fragment.length > MAX_LENGTH) return { tooLong: true };
  const fields = new URLSearchParams(fragment);
  const path = fields.get("path") ?? "";
  return {
    action: fields.get("do"),
    example: fields.get("example"),
    machine: fields.get("machine"),
    change: fields.get("change"),
    untilFree: fields.get("until-free") === "1",
    finite: fields.get("finite") === "1",
    path: /^\d{1,3}(\.\d{1,3})*$/.test(path) ? path.split(".").map(Number) : [],
  };
}

/** Returns whether the input fits. If it does not, the address holds nothing. */
export function writeAddress({ action, example, machine, change, untilFree, finite, path }) {
  const fields = Object.entries({
    do: action,
    change,
    example,
    "until-free": untilFree ? "1" : null,
    finite: finite ? "1" : null,
    path: path.length ? path.join(".") : null,
    machine,
  });
  const fragment = String(new URLSearchParams(fields.filter(([, value]) => value != null)));
  const fits = fragment.length <= MAX_LENGTH;
  history.replaceState(history.state, "", fits ? `#${fragment}` : location.pathname);
  return fits;
}
