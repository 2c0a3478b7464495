// The card on what the macro builds: the line to copy, the engines, the sizes and sample matches.

import { find, make } from "./dom.js";

const code = find("#code", HTMLElement);
const copy = find("#copy", HTMLElement);

copy.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(code.textContent);
    copy.textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(code);
    copy.textContent = "Selected";
  }
});

/**
 * @param {string} selector
 * @param {string[][]} entries
 */
function fillList(selector, entries) {
  const items = entries.flatMap(([term, text]) => [make("dt", "", term), make("dd", "", text)]);
  find(selector, HTMLElement).replaceChildren(...items);
}

/**
 * @param {import("./api.js").Explanation} explanation
 * @param {(escaped: string) => void} trySample Takes the inside of a Rust literal.
 */
export function showBuild(explanation, trySample) {
  code.textContent = explanation.code;
  copy.textContent = "Copy";
  find("#chosen", HTMLElement).textContent = explanation.engine;
  find("#reason", HTMLElement).textContent = explanation.reason;
  fillList("#methods", explanation.methods.map(({ name, how }) => [name, how]));
  const sizes = [
    ...explanation.tables,
    { name: "all tables", bytes: explanation.table_bytes },
    { name: "scratch on the stack", bytes: explanation.stack_bytes },
  ];
  fillList("#sizes", sizes.map(({ name, bytes }) => [name, bytes.toLocaleString("en")]));
  const samples = explanation.samples.map((literal) => {
    const button = make("button", "", literal);
    button.title = literal;
    button.addEventListener("click", () => trySample(literal.slice(literal.indexOf('"') + 1, -1)));
    return button;
  });
  find("#samples", HTMLElement).replaceChildren(...(samples.length > 0 ? samples : ["None found."]));
}
