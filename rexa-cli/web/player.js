// Steps and plays through a trace: the tape, its buttons and the line that says what happened.

import { find, make, reveal } from "./dom.js";

/** @import { Trace } from "./api.js" */

const MILLISECONDS_A_STEP = 750;

export class Player {
  /** @type {Trace | null} */
  #trace = null;
  #at = 0;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #timer;
  #onStep;
  #tape = find("#tape", HTMLElement);
  #status = find("#status", HTMLElement);
  #play = find("#play", HTMLElement);

  /** @param {(trace: Trace | null, at: number) => void} onStep */
  constructor(onStep) {
    this.#onStep = onStep;
    const moves = [
      { id: "#first", keys: ["Home"], target: () => 0 },
      { id: "#back", keys: ["ArrowLeft", "ArrowDown"], target: () => this.#at - 1 },
      { id: "#step", keys: ["ArrowRight", "ArrowUp"], target: () => this.#at + 1 },
      { id: "#last", keys: ["End"], target: () => this.#last },
    ];
    for (const { id, target } of moves) {
      find(id, HTMLElement).addEventListener("click", () => this.#jump(target()));
    }
    this.#play.addEventListener("click", () => this.toggle());
    this.#tape.addEventListener("keydown", (event) => {
      const move = moves.find(({ keys }) => keys.includes(event.key));
      if (move) this.#jump(move.target());
      else if (event.key === " ") this.toggle();
      else return;
      event.preventDefault();
    });
  }

  get #last() {
    return (this.#trace?.steps.length ?? 1) - 1;
  }

  /** @param {Trace | null} trace */
  load(trace) {
    this.#trace = trace;
    const labels = trace ? ["start", ...trace.units.map(({ label }) => label)] : [];
    this.#tape.replaceChildren(...labels.map((label, at) => {
      const cell = make("span", at > this.#last ? "unreached" : "", label);
      cell.addEventListener("click", () => this.#jump(at));
      return cell;
    }));
    this.#tape.ariaValueMax = String(this.#last);
    this.#jump(0);
  }

  /** Plays, from the start if at the end, or pauses. */
  toggle() {
    if (this.#timer !== undefined || this.#last === 0) return this.#pause();
    this.#show(this.#at === this.#last ? 0 : this.#at + 1);
    if (this.#at === this.#last) return;
    this.#play.textContent = "Pause";
    this.#timer = setInterval(() => {
      this.#show(this.#at + 1);
      if (this.#at === this.#last) this.#pause();
    }, MILLISECONDS_A_STEP);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#play.textContent = "Play";
  }

  /** @param {number} at */
  #jump(at) {
    this.#pause();
    this.#show(Math.max(0, Math.min(at, this.#last)));
  }

  /** @param {number} at */
  #show(at) {
    this.#at = at;
    for (const [index, cell] of [...this.#tape.children].entries()) {
      cell.classList.toggle("read", index < at);
      cell.classList.toggle("current", index === at);
    }
    reveal(this.#tape, this.#tape.children[at]);
    this.#tape.ariaValueNow = String(at);
    // A button that was truly disabled would lose the keyboard's focus.
    for (const id of ["#first", "#back"]) find(id, HTMLElement).ariaDisabled = String(at === 0);
    for (const id of ["#step", "#last"]) find(id, HTMLElement).ariaDisabled = String(at === this.#last);
    this.#status.replaceChildren(...(this.#trace ? commentary(this.#trace, at) : []));
    this.#onStep(this.#trace, at);
  }
}

/**
 * @param {Trace} trace
 * @param {number} at
 * @returns {(Node | string)[]}
 */
function commentary({ steps, accepted, why }, at) {
  const { set, dfa, min } = steps[at];
  const where = ["NFA ", make("code", "", set)];
  if (dfa && min) where.push(" · DFA ", make("code", "", dfa.name), " · minimal ", make("code", "", min.name));
  if (at < steps.length - 1) return where;
  const verdict = accepted ? make("strong", "accepted", "Accepted") : make("strong", "rejected", "Rejected");
  return [verdict, `: ${why}. `, ...where];
}
