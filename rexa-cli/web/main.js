// Keeps the fields, the URL and the server's answers in step.

import { askAutomata, askTrace } from "./api.js";
import { showBuild } from "./build.js";
import { find, showMessage } from "./dom.js";
import { Player } from "./player.js";
import { Stage } from "./stage.js";

/** @type {Record<string, Record<string, string>>} */
const EXAMPLES = {
  "Ends in abb": { pattern: "(a|b)*abb", input: "babb" },
  "A choice": { pattern: "a|c", input: "c" },
  "Multiples of three": { pattern: "(0|1(01*0)*1)*", input: "10010" },
  "Third from the end": { pattern: "[ab]*a[ab][ab]", input: "bbaab" },
  "A number": { pattern: String.raw`-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?`, input: "-6.02e23" },
  "A quoted string": { pattern: String.raw`"([^"\\]|\\.)*"`, input: String.raw`"a\"b"` },
  "A C comment": { pattern: String.raw`/\*([^*]|\*+[^*/])*\*+/`, input: "/* a*b **/" },
  "Unicode words": { pattern: String.raw`\w+\b.?\d*`, input: "дом 7" },
  "A modem's reply": { pattern: String.raw`(OK|ERROR)\r\n`, mode: "byte-literal", input: String.raw`OK\r\n`, escapes: "on" },
  "A DFA that blows up": { pattern: "[ab]*a[ab]{20}", input: "abbabbabbabbabbabbabb" },
};
const DEFAULTS = { pattern: "", mode: "str", engine: "auto", optimize: "speed", input: "" };
const TYPING_PAUSE = 120;

const fields = {
  pattern: find("#pattern", HTMLTextAreaElement),
  mode: find("#mode", HTMLSelectElement),
  engine: find("#engine", HTMLSelectElement),
  optimize: find("#optimize", HTMLSelectElement),
  input: find("#input", HTMLInputElement),
};
const names = /** @type {(keyof typeof fields)[]} */ (Object.keys(fields));
const escapes = find("#escapes", HTMLInputElement);
const possessive = find("#possessive", HTMLInputElement);
const examples = find("#example", HTMLSelectElement);
const results = find("#results", HTMLElement);
const stages = { nfa: new Stage("#nfa", ""), dfa: new Stage("#dfa", "NFA states"), min: new Stage("#min", "Merges") };
const player = new Player(light);

/** The query whose automata are on the page. */
let shown = "";
let pending = new AbortController();

/**
 * @param {import("./api.js").Trace | null} trace
 * @param {number} at
 */
function light(trace, at) {
  const step = trace?.steps[at];
  stages.nfa.light(step?.nfa ? { ...step.nfa, current: step.nfa.moved } : null);
  for (const name of /** @type {const} */ (["dfa", "min"])) {
    const [from, to] = [trace?.steps[at - 1]?.[name], step?.[name]];
    const unitClass = trace?.units[at - 1]?.class;
    stages[name].light(to ? { current: [to.place], edges: from ? [[from.place, to.place]] : [], unitClass } : null);
  }
}

/** @param {import("./api.js").Automata} automata */
function showAutomata({ explanation, nfa, dfa, min }) {
  stages.nfa.show(nfa, explanation.nfa_states);
  stages.dfa.show(dfa, explanation.dfa_states);
  stages.min.show(min, explanation.minimal_states);
  const widest = Math.max(stages.dfa.viewport.neededWidth, stages.min.viewport.neededWidth);
  find("#dfas", HTMLElement).classList.toggle("wide", widest > 0.45 * results.clientWidth);
  for (const stage of Object.values(stages)) stage.viewport.settle();
  showBuild(explanation, (escaped) => {
    fields.input.value = escaped;
    escapes.checked = escaped.includes("\\");
    fields.input.focus();
    void refresh();
  });
}

/** @param {string | undefined} message */
function showPatternError(message) {
  showMessage(find("#error", HTMLElement), message);
  fields.pattern.ariaInvalid = String(message !== undefined);
  results.classList.toggle("stale", message !== undefined);
}

/** @param {AbortSignal} signal */
async function update(signal) {
  const { pattern, mode, engine, optimize, input } = fields;
  const options = { engine: engine.value, optimize: optimize.value, possessive: possessive.checked };
  const query = { pattern: pattern.value, mode: mode.value, ...options };
  if (JSON.stringify(query) !== shown) {
    const automata = await askAutomata(query, signal);
    if (signal.aborted) return;
    player.load(null);
    shown = "error" in automata ? "" : JSON.stringify(query);
    if ("error" in automata) return showPatternError(automata.error);
    showPatternError(undefined);
    showAutomata(automata);
  }
  const trace = await askTrace({ ...query, input: input.value, escapes: escapes.checked }, signal);
  if (signal.aborted) return;
  showMessage(find("#input-error", HTMLElement), "error" in trace ? trace.error : undefined);
  player.load("error" in trace ? null : trace);
}

/** Brings the page and the URL up to date, unless another change comes within `delay`. */
async function refresh(delay = 0) {
  pending.abort();
  pending = new AbortController();
  const { signal } = pending;
  results.ariaBusy = "true";
  await new Promise((resolve) => setTimeout(resolve, delay));
  if (signal.aborted) return;
  history.replaceState(null, "", `#${settings()}`);
  await update(signal);
  if (!signal.aborted) results.ariaBusy = "false";
}

function settings() {
  const changed = names.filter((name) => name === "pattern" || fields[name].value !== DEFAULTS[name]);
  const parameters = new URLSearchParams(changed.map((name) => [name, fields[name].value]));
  if (escapes.checked) parameters.set("escapes", "on");
  if (possessive.checked) parameters.set("possessive", "on");
  return parameters;
}

/** @param {URLSearchParams} parameters */
function load(parameters) {
  for (const name of names) {
    const field = fields[name];
    field.value = parameters.get(name) ?? "";
    // A list that is given none of its choices is left empty too.
    field.value ||= DEFAULTS[name];
  }
  escapes.checked = parameters.has("escapes");
  possessive.checked = parameters.has("possessive");
  void refresh();
}

function loadFromUrl() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  load(parameters.has("pattern") ? parameters : new URLSearchParams(Object.values(EXAMPLES)[0]));
}

examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener("change", () => {
  if (examples.value) load(new URLSearchParams(EXAMPLES[examples.value]));
});
for (const field of [...Object.values(fields), escapes, possessive]) {
  field.addEventListener("input", () => void refresh(TYPING_PAUSE));
}
fields.pattern.addEventListener("input", () => (examples.value = ""));
fields.pattern.addEventListener("keydown", (event) => {
  // A line break that slipped in would have to be matched.
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  fields.input.focus();
});
fields.input.addEventListener("keydown", async (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  if (results.ariaBusy === "true") await refresh();
  player.toggle();
});
addEventListener("hashchange", loadFromUrl);
loadFromUrl();
