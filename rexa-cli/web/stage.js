// The card of one automaton: its drawing, its table, and what is lit in both.

import { find, make, reveal, showMessage } from "./dom.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {object} Lights
 * @property {number[]} current
 * @property {number[]} [closure]
 * @property {[number, number][]} edges
 * @property {number} [unitClass] What the edge into a DFA's current state read.
 */

export class Stage {
  #card;
  #tableBox;
  #membersHeading;
  /** @type {import("./api.js").Table | null | undefined} */
  #table;

  /**
   * @param {string} selector
   * @param {string} membersHeading What the states of this stage are made of.
   */
  constructor(selector, membersHeading) {
    this.#card = find(selector, HTMLElement);
    this.#card.append(find("#stage", HTMLTemplateElement).content.cloneNode(true));
    this.#tableBox = find(".table", HTMLElement, this.#card);
    this.#membersHeading = membersHeading;
    this.viewport = new Viewport(this.#card);
  }

  /**
   * @param {import("./api.js").Drawn} drawn
   * @param {number | null} states
   */
  show({ svg, notice, table }, states) {
    const count = `${states?.toLocaleString("en") ?? "too many"} state${states === 1 ? "" : "s"}`;
    find(".count", HTMLElement, this.#card).textContent = count;
    find(".zoom", HTMLElement, this.#card).hidden = !svg;
    showMessage(find(".notice", HTMLElement, this.#card), notice);
    this.viewport.show(svg);
    this.#table = table;
    this.#tableBox.hidden = !table;
    this.#tableBox.replaceChildren(table ? transitionTable(table, this.#membersHeading) : "");
  }

  /** @param {Lights | null} lights */
  light(lights) {
    for (const lit of this.#card.querySelectorAll(":is(svg, table) :is(.current, .closure, .taken)")) {
      lit.classList.remove("current", "closure", "taken");
    }
    if (!lights) return;
    const { current, closure = [], edges, unitClass = -1 } = lights;
    const { box } = this.viewport;
    for (const id of closure) box.querySelector(`[data-state="${id}"]`)?.classList.add("closure");
    for (const id of current) box.querySelector(`[data-state="${id}"]`)?.classList.add("current");
    for (const ends of edges) box.querySelector(`[data-edge="${ends.join("-")}"]`)?.classList.add("taken");
    reveal(box, box.querySelector(".current"));

    const rows = this.#tableBox.querySelector("tbody")?.rows;
    const row = rows?.[current[0] ?? -1];
    row?.classList.add("current");
    reveal(this.#tableBox, row?.cells[0]);
    const column = this.#table?.columns.findIndex(({ classes }) => classes.includes(unitClass)) ?? -1;
    rows?.[edges[0]?.[0] ?? -1]?.querySelectorAll(".next")[column]?.classList.add("taken");
  }
}

/**
 * @param {import("./api.js").Table} table
 * @param {string} membersHeading
 */
function transitionTable({ columns, rows }, membersHeading) {
  const headings = ["State", membersHeading, ...columns.map(({ label }) => label)];
  const body = rows.map(({ name, accepts, members, next }, place) => {
    const heading = make("th", "", `${place === 0 ? "→" : " "} ${name}${accepts ? " ✓" : ""}`);
    heading.scope = "row";
    heading.title = accepts ? "accepts" : "does not accept";
    const cells = next.map((target) => make("td", target < 0 ? "next dead" : "next", rows[target]?.name ?? "∅"));
    return make("tr", "", heading, make("td", "", members ?? ""), ...cells);
  });
  const head = make("tr", "", ...headings.map((text) => make("th", "", text)));
  return make("table", "", make("thead", "", head), make("tbody", "", ...body));
}
