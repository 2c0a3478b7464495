// Finding and making elements. Text goes in only as text nodes, and never as markup.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} root
 * @returns {T}
 */
export function find(selector, type, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} ${selector}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Shows one of the compiler's messages, or hides the box. The indented lines, which are the pattern
 * and its caret, must not wrap.
 * @param {HTMLElement} box
 * @param {string | undefined} message
 */
export function showMessage(box, message) {
  box.hidden = message === undefined;
  const lines = message?.split("\n") ?? [];
  box.replaceChildren(...lines.map((line) => make("span", line.startsWith(" ") ? "excerpt" : "", `${line}\n`)));
}

/**
 * Scrolls `box`, and never the page, until `element` is in view.
 * @param {Element} box
 * @param {Element | null | undefined} element
 */
export function reveal(box, element) {
  if (!element) return;
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  // A table's heading stays on top of its first visible row.
  const top = outer.top + (box.querySelector("thead")?.offsetHeight ?? 0);
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
  if (inner.top < top || inner.bottom > outer.bottom) {
    box.scrollTop += (inner.top + inner.bottom - top - outer.bottom) / 2;
  }
}
