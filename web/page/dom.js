// Finding and making elements. Text only ever becomes a text node here.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [root]
 * @returns {T}
 */
export function find(selector, kind, root = document) {
  const found = root.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page lacks ${selector}.`);
  return found;
}

/** @param {string} selector @param {ParentNode} [root] */
export const part = (selector, root) => find(selector, HTMLElement, root);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string | false | null | undefined)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {string} className @param {string} label @param {() => unknown} action
 * @param {string} [spoken] Its name, where the label alone would not tell it from its neighbours. */
export function button(className, label, action, spoken) {
  const element = make("button", className, label);
  element.type = "button";
  if (spoken) element.ariaLabel = spoken;
  element.addEventListener("click", action);
  return element;
}

/** What each element was last filled from. @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/** Whether an element must be filled anew. Drawing the same again would take the focus away, and be read aloud again.
 * @param {Element} element @param {unknown} content */
export function isOutdated(element, content) {
  const key = typeof content === "string" ? content : JSON.stringify(content), earlier = drawn.get(element);
  drawn.set(element, key);
  return key !== earlier;
}

/** Shows a report from the library, whose templates escape users' text, below the screen's own title.
 * @param {HTMLElement} holder @param {string} html */
export function embed(holder, html) {
  if (!isOutdated(holder, html)) return;
  holder.innerHTML = html;
  const headers = holder.querySelectorAll("article > header");
  if (headers.length === 1) headers[0]?.remove();
  for (const title of holder.querySelectorAll("h1")) title.replaceWith(make("h2", "title", title.textContent));
  showReport(holder);
}

/** A test of whether a text has all the words that were typed. @param {string} typed */
export function searchFor(typed) {
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean);
  return (/** @type {string} */ text) => words.every((word) => text.toLowerCase().includes(word));
}

/** @param {number} count */
export const grouped = (count) => count.toLocaleString("en");

/** @param {number} figure */
export const readable = (figure) => figure.toLocaleString("en", Math.abs(figure) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 });

/** @param {number} count @param {string} noun */
export const countOf = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
