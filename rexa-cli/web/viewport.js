// Pans and zooms a drawing. The browser's own scrolling serves the keys, the wheel and touch.

import { find } from "./dom.js";

/** A drawing starts no smaller than its labels can be read, and no larger than looks right. */
const READABLE = 0.7;
const COMFORTABLE = 1.15;
const SMALLEST = 0.05;
const LARGEST = 4;
const ZOOM_STEP = 1.3;

export class Viewport {
  /** @type {SVGSVGElement | null} */
  #svg = null;
  #scale = 1;
  #isZoomed = false;

  /** @param {HTMLElement} card */
  constructor(card) {
    this.box = find(".viewport", HTMLElement, card);
    const zoomIn = () => this.#zoom(this.#scale * ZOOM_STEP);
    const zoomOut = () => this.#zoom(this.#scale / ZOOM_STEP);
    const fit = () => this.#zoom(this.#fittingScale());
    find(".in", HTMLElement, card).addEventListener("click", zoomIn);
    find(".out", HTMLElement, card).addEventListener("click", zoomOut);
    find(".fit", HTMLElement, card).addEventListener("click", fit);
    const keys = new Map([["+", zoomIn], ["=", zoomIn], ["-", zoomOut], ["0", fit]]);
    this.box.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey) keys.get(event.key)?.();
    });
    // A pinch on a touchpad arrives as a wheel with Ctrl.
    this.box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(this.#scale * Math.exp(-event.deltaY / 300), event);
    }, { passive: false });
    this.box.addEventListener("pointerdown", (event) => {
      if (event.pointerType === "mouse") this.box.setPointerCapture(event.pointerId);
    });
    this.box.addEventListener("pointermove", (event) => {
      if (this.box.hasPointerCapture(event.pointerId)) this.box.scrollBy(-event.movementX, -event.movementY);
    });
    addEventListener("resize", () => this.settle());
  }

  /** How many pixels across the drawing needs to be read whole. */
  get neededWidth() {
    return (this.#svg?.viewBox.baseVal.width ?? 0) * READABLE;
  }

  /** @param {string | undefined} source The server's SVG. */
  show(source) {
    const parsed = source ? new DOMParser().parseFromString(source, "image/svg+xml") : null;
    this.#svg = parsed && find("svg", SVGSVGElement, parsed);
    this.box.replaceChildren(this.#svg ?? "");
    this.box.hidden = !this.#svg;
    this.box.scrollTo(0, 0);
    this.#isZoomed = false;
  }

  /** Sizes the drawing to its box, unless the user has chosen a size. */
  settle() {
    if (!this.#isZoomed) this.#resize(Math.max(READABLE, this.#fittingScale()));
  }

  #fittingScale() {
    if (!this.#svg) return 1;
    const { width, height } = this.#svg.viewBox.baseVal;
    const tallest = Number.parseFloat(getComputedStyle(this.box).maxHeight);
    return Math.min(COMFORTABLE, (this.box.offsetWidth - 1) / width, (tallest - 1) / height);
  }

  /** @param {number} scale */
  #resize(scale) {
    if (!this.#svg) return;
    this.#scale = Math.min(LARGEST, Math.max(SMALLEST, scale));
    const { width, height } = this.#svg.viewBox.baseVal;
    this.#svg.setAttribute("width", String(width * this.#scale));
    this.#svg.setAttribute("height", String(height * this.#scale));
  }

  /**
   * @param {number} scale
   * @param {{x: number, y: number}} [anchor] The point that stays put. By default, the middle.
   */
  #zoom(scale, anchor) {
    if (!this.#svg) return;
    const box = this.box.getBoundingClientRect();
    const { x, y } = anchor ?? { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const before = this.#svg.getBoundingClientRect();
    this.#isZoomed = true;
    this.#resize(scale);
    const after = this.#svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.box.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  }
}
