// Graphviz, Mermaid and the browser each read their format, and must show the labels that were meant.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { graph, startBrowser } from "./support.js";

const PUNCTUATION = "!\"#$%&'()*+/:;<=>?@[\\]^`{|}~".split("");
const CASES = [
  { pattern: "(a|b)*abb", stage: "min", states: 4, labels: "aaaabbbb".split("") },
  { pattern: "(a|b)*abb", stage: "dfa", states: 5, labels: "aaaaabbbbb".split("") },
  { pattern: "a|c", stage: "nfa", states: 6, labels: "acεεεε".split("") },
  { pattern: "a^b", stage: "min", states: 1, labels: [] },
  {
    pattern: PUNCTUATION.map((c) => `\\x{${c.charCodeAt(0).toString(16)}}`).join(""),
    stage: "min",
    states: PUNCTUATION.length + 1,
    labels: PUNCTUATION,
  },
  {
    pattern: String.raw`[\w<b>][\w&lt;][\w"*a*$$x$$]\n\x00\u{FFFF} é\p{Greek}\b-.`,
    stage: "nfa",
    states: 13,
    labels: ["[\\w<b>]", "[\\w&lt;]", '[\\w"*a*$$x$$]', "\\n", "\\x00", "\\u{FFFF}", "␣", "é",
      "\\p{Greek}", "\\b", "'-'", "not \\n"],
  },
];

const browser = await startBrowser();
after(() => browser.close());
const page = await browser.newPage();
await page.addScriptTag({ path: fileURLToPath(import.meta.resolve("mermaid/dist/mermaid.min.js")) });

/** Puts a drawing on the page by way of the strict XML parser. @param {string} svg */
const show = (svg) => page.evaluate((source) => {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  if (parsed.querySelector("parsererror")) throw new Error(parsed.documentElement.textContent);
  document.body.replaceChildren(parsed.documentElement);
}, svg);

/** @param {string} source */
const showMermaid = (source) => page.evaluate(async (text) => {
  /** @type {import("mermaid").Mermaid} */
  const mermaid = Reflect.get(globalThis, "mermaid");
  await mermaid.parse(text);
  document.body.innerHTML = (await mermaid.render("drawing", text)).svg;
}, source);

/** @type {(states: string, labels: string) => Promise<{states: number, labels: string[]}>} */
const seen = async (states, labels) => ({
  states: await page.locator(states).count(),
  labels: (await page.locator(labels).allTextContents()).filter(Boolean).toSorted(),
});

for (const { pattern, stage, states, labels } of CASES) {
  const expected = { states, labels: labels.toSorted() };

  void test(`the SVG of ${pattern} at ${stage}`, async () => {
    await show(graph(pattern, stage, "svg"));
    assert.deepEqual(await seen(".state", ".edge text"), expected);
  });

  void test(`Graphviz reads ${pattern} at ${stage}`, async () => {
    await show(execFileSync("dot", ["-Tsvg"], { input: graph(pattern, stage, "dot"), encoding: "utf8" }));
    assert.deepEqual(await seen(".node", ".edge text"), expected);
  });

  void test(`Mermaid reads ${pattern} at ${stage}`, async () => {
    await showMermaid(graph(pattern, stage, "mermaid"));
    assert.deepEqual(await seen(".node:has(circle)", "g.edgeLabel"), expected);
  });
}

void test("Mermaid's parser is the one that answers", async () => {
  await assert.rejects(showMermaid('flowchart LR\n s0 -->|"""| s1'), /Parse error/);
});

void test("no label overlaps a label, a state or a line, or leaves the picture", async () => {
  const patterns = ["(a|b)*abb", "(0|1(01*0)*1)*", "[ab]*a[ab]{2}", "((a*)*|b?)+", String.raw`"([^"\\]|\\.)*"`,
    String.raw`-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?`, String.raw`[\w.+-]+@\w+\.\p{Greek}+`, "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]"];
  for (const pattern of patterns) {
    for (const stage of ["nfa", "dfa", "min"]) {
      await show(graph(pattern, stage, "svg"));
      assert.deepEqual(await page.evaluate(overlappedLabels), [], `${pattern} at ${stage}`);
    }
  }
});

/** Runs in the page. */
function overlappedLabels() {
  const labels = [...document.querySelectorAll("text")].filter((text) => text.closest(".edge"));
  const picture = document.querySelector("rect")?.getBBox() ?? new DOMRect();
  const outlines = [...document.querySelectorAll("path"), ...document.querySelectorAll("circle")].flatMap((shape) =>
    Array.from({ length: shape.getTotalLength() / 2 }, (_, index) => shape.getPointAtLength(2 * index)));
  // A line of text is taller than its letters.
  const inks = labels.map((label) => label.getBBox()).map((box) => new DOMRect(box.x, box.y + 3, box.width, box.height - 6));
  return labels.filter((_, index) => {
    const { left, right, top, bottom } = inks[index];
    return left < 0 || top < 0 || right > picture.width || bottom > picture.height
      || outlines.some(({ x, y }) => left < x && x < right && top < y && y < bottom)
      || inks.some((ink, other) => other !== index && ink.left < right && left < ink.right && ink.top < bottom && top < ink.bottom);
  }).map((label) => `${label.parentElement?.dataset.edge}: ${label.textContent}`);
}
