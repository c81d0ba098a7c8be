// A long table to type into: shown a page at a time, and worked by keyboard and by pasting, as in Excel.

import { countOf, grouped, part } from "./dom.js";
import { onPaste } from "./paste.js";

/** @import { PastedColumn } from "./paste.js" */

const PAGE_ROWS = 60;

/**
 * @typedef {object} GridRow
 * @property {HTMLTableRowElement} element
 * @property {HTMLElement[]} fields One for each column that takes entries.
 * @property {() => void} draw
 */

/**
 * Rows stay where they are while their values change, so that none moves away under the user's hands.
 * @template Item
 */
export class Grid {
  /** Those that pass the filters, in their order. @type {Item[]} */
  items = [];
  /** @type {GridRow[]} */
  #rows = [];
  #root;
  #setup;

  /**
   * @param {HTMLElement} root Holds a `tbody`, a `.count` and a `.more` button.
   * @param {{ noun: string, all: () => Item[], namesOf: (item: Item) => string[], rowOf: (item: Item) => GridRow, columns: PastedColumn<Item>[] }} setup
   */
  constructor(root, setup) {
    this.#root = root;
    this.#setup = setup;
    part(".more", root).addEventListener("click", () => this.#moveTo(this.#rows.length, 0));
    part("tbody", root).addEventListener("keydown", (event) => this.#onKey(event));
    onPaste(root, { ...setup, focused: () => this.#focused(), shown: () => this.items });
  }

  /** @param {Item[]} items */
  show(items) {
    [this.items, this.#rows] = [items, []];
    part("tbody", this.#root).replaceChildren();
    this.#addPage();
  }

  draw() {
    for (const row of this.#rows) row.draw();
  }

  #addPage() {
    const { noun, rowOf, all } = this.#setup, added = this.items.slice(this.#rows.length, this.#rows.length + PAGE_ROWS).map(rowOf);
    for (const row of added) {
      this.#label(row.element);
      row.draw();
    }
    this.#rows.push(...added);
    part("tbody", this.#root).append(...added.map(({ element }) => element));
    const [shown, matching, whole] = [this.#rows.length, this.items.length, all().length];
    part(".more", this.#root).hidden = shown === matching;
    part(".count", this.#root).textContent = `${shown < matching ? `${grouped(shown)} of ` : ""}${countOf(matching, noun)}${matching < whole ? ` (${grouped(whole)} in all)` : ""}`;
  }

  /** A narrow window hides the header, and shows each cell with its column's title. @param {HTMLTableRowElement} row */
  #label(row) {
    const titles = this.#root.querySelectorAll("thead th");
    for (const cell of row.querySelectorAll("td")) cell.dataset.label = titles[cell.cellIndex]?.textContent;
  }

  #focused() {
    const field = /** @type {HTMLElement} */ (document.activeElement), row = this.#rows.findIndex(({ fields }) => fields.includes(field));
    return row < 0 ? null : { row, column: this.#rows[row]?.fields.indexOf(field) ?? 0 };
  }

  /** At either end the field stays, with its text selected, so that the next entry replaces it. @param {number} row @param {number} column */
  #moveTo(row, column) {
    if (row >= this.#rows.length) this.#addPage();
    const field = this.#rows[Math.max(0, Math.min(row, this.#rows.length - 1))]?.fields[column];
    if (field === document.activeElement) field?.dispatchEvent(new Event("change"));
    field?.focus();
    if (field instanceof HTMLInputElement) field.select();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const at = this.#focused(), { key, shiftKey, target, isComposing } = event;
    // A menu needs the arrows itself, and a button needs Enter.
    const byEnter = key === "Enter" && !(target instanceof HTMLButtonElement) && (shiftKey ? -1 : 1);
    const step = byEnter || (!(target instanceof HTMLSelectElement) && { ArrowDown: 1, ArrowUp: -1 }[key]);
    if (key === "Escape" && target instanceof HTMLInputElement) target.value = target.dataset.taken ?? "";
    if (!at || !step || isComposing) return;
    event.preventDefault();
    this.#moveTo(at.row + step, at.column);
  }
}
