// Pasting a block of cells from Excel into a table.

import { countOf, make } from "./dom.js";
import { tell } from "./messages.js";
import { change } from "./project.js";

const NAMES_SHOWN = 8;

/**
 * @template Item
 * @typedef {object} PastedColumn
 * @property {string} name Such as "life".
 * @property {RegExp} title The headers by which it is known: their letters in lower case, without what stands in brackets.
 * @property {(draft: cobie.Draft, item: Item, text: string) => void} put
 */

/**
 * @template Item
 * @typedef {object} PasteTarget
 * @property {string} noun
 * @property {PastedColumn<Item>[]} columns
 * @property {() => Item[]} all
 * @property {() => Item[]} shown
 * @property {(item: Item) => string[]} namesOf
 * @property {() => { row: number, column: number } | null} focused
 */

/** Excel puts a cell in quotes if it holds a tab or a line break. @param {string} text */
function rowsOf(text) {
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of `${text.replace(/\r?\n$/, "")}\n`.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n)/g)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain ?? "").trim());
    if (end !== "\t") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** @param {string} text */
const folded = (text) => text.toLowerCase().replaceAll(/\s+/g, " ").trim();

/**
 * Where each cell goes. A first column of names finds the rows, and a header finds the columns. Without them, the block
 * starts at the field with the focus, or as far to the left of it as it needs to fit.
 * @template Item
 * @param {string[][]} block @param {PasteTarget<Item>} target @param {{ row: number, column: number }} at
 */
function placed(block, { columns, all, shown, namesOf }, at) {
  const byName = Map.groupBy(all().flatMap((item) => [...new Set(namesOf(item).map(folded))].map((name) => ({ name, item }))), ({ name }) => name);
  const header = (block[0] ?? []).map((title) => columns.find((column) => column.title.test(title.toLowerCase().replaceAll(/\(.*|[^a-z]/g, ""))));
  // Words above columns of numbers are a header too, though none of them is known.
  const hasDigits = (/** @type {string[]} */ row) => row.slice(1).some((text) => /\d/.test(text));
  const [top = [], ...below] = block, isTitled = top.length > 1 && top.slice(1).every(Boolean) && !hasDigits(top) && !byName.has(folded(top[0] ?? "")) && below.length > 0 && below.every(hasDigits);
  const hasHeader = header.some(Boolean) || isTitled, rows = block.slice(Number(hasHeader));
  // A column of numbers is taken for values, even where some things are named by a number.
  const isName = (/** @type {string[]} */ [first = "", ...rest]) => rest.length > 0 && byName.has(folded(first));
  const hasNames = hasHeader ? !header[0] && header.length > 1 : rows.some((row) => isName(row) && Number.isNaN(Number(row[0])));
  const width = rows.reduce((most, row) => Math.max(most, row.length - 1), 0);
  const first = hasNames ? Math.max(0, Math.min(at.column, columns.length - width)) - 1 : at.column;
  const columnAt = (/** @type {number} */ index) => (hasHeader ? header[index] : columns[first + index]);
  /** @type {{ item: Item, column: PastedColumn<Item>, text: string }[]} */
  const cells = [];
  /** @type {string[]} */
  const unknown = [];
  let outside = 0;
  for (const [number, row] of rows.entries()) {
    const named = byName.get(folded(row[0] ?? "")) ?? [];
    const item = hasNames ? named.length === 1 && named[0]?.item : shown()[at.row + number];
    if (hasNames && !item) unknown.push(...row.some(Boolean) ? [row[0] || "(empty)"] : []);
    for (const [index, text] of row.entries()) {
      const column = columnAt(index);
      if (!text || (hasNames && (index === 0 || !item))) continue;
      if (item && column) cells.push({ item, column, text });
      else outside++;
    }
  }
  const unread = hasHeader ? top.filter((title, index) => title && !header[index] && !(hasNames && index === 0)) : [];
  return { cells, unknown, outside, hasNames, unread };
}

/**
 * One paste is one step to undo. An empty cell changes nothing.
 * @template Item
 * @param {HTMLElement} root @param {PasteTarget<Item>} target
 */
export function onPaste(root, target) {
  // A menu or a button gets no paste of its own in every browser.
  document.addEventListener("paste", (event) => {
    const at = target.focused(), block = rowsOf(event.clipboardData?.getData("text/plain") ?? ""), field = document.activeElement;
    if (!at || (block.flat().length < 2 && field instanceof HTMLInputElement)) return;
    event.preventDefault();
    const { cells, unknown, outside, hasNames, unread } = placed(block, target, at);
    if (field instanceof HTMLInputElement) field.value = field.dataset.taken ?? "";
    change("the paste", (draft) => cells.forEach(({ item, column, text }) => column.put(draft, item, text)));
    const more = unknown.length > NAMES_SHOWN ? ` and ${unknown.length - NAMES_SHOWN} more` : "";
    const filled = target.columns.filter((one) => cells.some(({ column }) => column === one)).map(({ name }) => name);
    tell(root, unknown.length + outside > 0 ? "error" : "good",
      make("p", "", `Pasted ${countOf(cells.length, "value")}, ${hasNames ? `by the ${target.noun}s’ names` : "down the rows as they are shown"}.${filled.length > 0 ? ` They went into: ${filled.join(", ")}.` : ""}`),
      unread.length > 0 && make("p", "", `Not known as a header: ${unread.join(", ")}. Use ${target.columns.map(({ name }) => name).join(", ")}.`),
      unknown.length > 0 && make("p", "", `Not pasted, as no single ${target.noun} has the name: ${unknown.slice(0, NAMES_SHOWN).join(", ")}${more}.`),
      outside > 0 && make("p", "", `Not pasted, as the table has no such row or column: ${countOf(outside, "cell")}.`));
  });
}
