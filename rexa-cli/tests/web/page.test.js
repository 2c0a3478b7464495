// The visualiser, in a browser.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { startBrowser, startServer } from "./support.js";

/** @import { BrowserContextOptions, Page } from "playwright-core" */

const [browser, server] = await Promise.all([startBrowser(), startServer()]);
after(() => {
  server.stop();
  return browser.close();
});

/** @param {Page} page */
const settled = (page) => page.waitForSelector('#results[aria-busy="false"]');

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();

/** @type {(page: Page, selector: string, text: string) => Promise<void>} */
async function type(page, selector, text) {
  await page.fill(selector, text);
  await settled(page);
}

/**
 * A test on a fresh page, which must log no error, open no dialog, and ask nothing of another server.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} body
 * @param {BrowserContextOptions} [options]
 */
function onPage(name, body, options) {
  return test(name, async () => {
    const page = await browser.newPage(options);
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.url().startsWith(server.url) || faults.push(request.url()));
    await page.goto(server.url);
    await settled(page);
    await body(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

void onPage("(a|b)*abb steps through babb to acceptance", async (page) => {
  await type(page, "#pattern", "");
  await page.locator("#pattern").pressSequentially("(a|b)*abb");
  await type(page, "#input", "babb");
  assert.deepEqual(await texts(page, ".count"), ["11 states", "5 states", "4 states"]);
  assert.deepEqual(await texts(page, "#min .state text"), ["q0", "q1", "q2", "q3"]);
  assert.deepEqual(await texts(page, "#min tbody tr:last-child td"), ["{E}", "q1", "q0"]);
  assert.deepEqual(await texts(page, "#nfa .closure text"), ["0", "1", "2", "4", "7"]);
  for (const state of ["q0", "q1", "q2", "q3"]) {
    assert.doesNotMatch(await page.innerText("#status"), /Accepted/);
    await page.click("#step");
    assert.deepEqual(await texts(page, "#min .state.current text"), [state]);
  }
  assert.match(await page.innerText("#status"), /^Accepted/);
  assert.deepEqual(await texts(page, "#nfa .state.current text"), ["5", "10"]);
  assert.deepEqual(await texts(page, "#dfa tr.current td:nth-child(2)"), ["{1,2,4,5,6,7,10}"]);
  assert.deepEqual(await texts(page, "#min .edge.taken text, #min td.taken"), ["b", "q3"]);
});

void onPage("an input that has no path stops where it dies", async (page) => {
  await type(page, "#input", "axb");
  await page.click("#last");
  assert.match(await page.innerText("#status"), /^Rejected: no edge reads x/);
  assert.equal(await page.locator(".state.current").count(), 0);
  assert.deepEqual(await texts(page, "#tape .unreached"), ["b"]);
});

void onPage("markup and quotes stay text", async (page) => {
  const markup = `<script>alert("1")</script>'><img src=x onerror=alert(2)>&amp;`;
  await type(page, "#pattern", markup.replaceAll(/[()]/g, String.raw`\$&`));
  await type(page, "#input", markup);
  await page.click("#last");
  assert.match(await page.innerText("#status"), /^Accepted/);
  assert.equal((await texts(page, "#min .edge text")).join("").replace("␣", " ").replace("␣", " "), markup);
  assert.match(await page.innerText("#code"), /^rexa::regex_dfa!\(r#"<script>alert/);
  await type(page, "#pattern", "<script>alert(1)</script>(");
  assert.match(await page.innerText("#error"), /<script>alert\(1\)<\/script>\(/);
  assert.equal(await page.locator("main script, main img").count(), 0);
});

void onPage("a bad pattern shows its caret until it is mended", async (page) => {
  await type(page, "#pattern", "ab(c");
  assert.match(await page.innerText("#error"), /never closed\n {4}ab\(c\n {6}\^\n/);
  assert.equal(await page.getAttribute("#pattern", "aria-invalid"), "true");
  await type(page, "#pattern", "(a|b)*abb");
  assert.equal(await page.isVisible("#error"), false);
  assert.deepEqual(await texts(page, "#min .state.current text"), ["q0"]);
});

void onPage("the URL holds the pattern, the options and the input", async (page) => {
  const pattern = "é+ #&%=\\n";
  await type(page, "#pattern", pattern);
  await page.selectOption("#engine", "nfa");
  await page.check("#escapes");
  await type(page, "#input", "éé #&%=\\n");
  const url = page.url();
  await page.goto("about:blank");
  await page.goto(url);
  await settled(page);
  assert.equal(await page.innerText("#code"), `rexa::regex_dfa!(r"${pattern}", engine = nfa)`);
  await page.click("#last");
  assert.match(await page.innerText("#status"), /^Accepted/);
});

void onPage("the keyboard alone types, plays and steps", async (page) => {
  for (const key of ["Tab", "Tab", "Control+a", "x", "+", "Enter", "Control+a", "x", "x", "Enter"]) {
    await page.keyboard.press(key);
  }
  await page.waitForSelector("#status .accepted");
  for (const key of [...Array(7).fill("Tab"), "Home", "ArrowRight"]) await page.keyboard.press(key);
  assert.equal(await page.getAttribute("#tape:focus", "aria-valuenow"), "1");
});

void onPage("every example accepts its input, and its samples", async (page) => {
  const count = await page.locator("#example option").count();
  assert.ok(count > 5);
  for (let index = 1; index < count; index++) {
    await page.selectOption("#example", { index });
    for (const choose of [async () => {}, () => page.click("#samples button:last-child")]) {
      await choose();
      await settled(page);
      await page.press("#tape", "End");
      assert.match(await page.innerText("#status"), /^Accepted/, page.url());
    }
  }
  assert.match(await page.innerText("#min .notice"), /too large/);
});

void onPage("the call can be copied", async (page) => {
  await page.click("#copy");
  await page.waitForSelector("#copy:text('Copied')");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'rexa::regex_dfa!(r"(a|b)*abb")');
}, { permissions: ["clipboard-read", "clipboard-write"] });

void onPage("on a narrow screen, a large drawing pans and zooms inside the page", async (page) => {
  await type(page, "#pattern", "(abc|[0-9]+x){3}");
  const viewport = page.locator("#nfa .viewport");
  const overflow = () => viewport.evaluate((box) => box.scrollWidth - box.clientWidth);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const atFirst = await overflow();
  await viewport.press("+");
  assert.ok(atFirst > 0 && await overflow() > atFirst);

  await viewport.hover({ position: { x: 200, y: 20 } });
  const before = await viewport.evaluate((box) => box.scrollLeft);
  await page.mouse.down();
  await page.mouse.move(60, 400);
  await page.mouse.up();
  assert.ok(await viewport.evaluate((box) => box.scrollLeft) > before + 100);
  await page.click("#nfa .fit");
  assert.equal(await overflow(), 0);
}, { viewport: { width: 360, height: 740 } });

void onPage("drawings follow the colour scheme", async (page) => {
  const brightness = () => page.locator("#min .state:not(.current) text").first()
    .evaluate((text) => Number(/\d+/.exec(getComputedStyle(text).fill)?.[0]));
  assert.ok(await brightness() < 64);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok(await brightness() > 192);
});
