// A field for one cell of the user's entries, with what the library says of it below.

import { button, isOutdated, make, part } from "./dom.js";
import { faultsOf, indexOf, rowsOf, setCells } from "./entries.js";
import { change } from "./project.js";

/** @import { Row } from "./entries.js" */

/**
 * @typedef {object} CellPlace
 * @property {cobie.EntryTable} table
 * @property {() => Row} key
 * @property {string} column
 * @property {Row} [along] Other cells that are set and cleared with it.
 * @property {(text: string) => string} [complete] Adds to a typed text what goes without saying.
 */

let cellsMade = 0;

/** @param {cobie.Draft} draft @param {CellPlace} place @param {string} text */
export function putCell(draft, { table, key, column, along = {}, complete = String }, text) {
  const others = Object.entries(along).map(([name, value]) => [name, text && value]);
  setCells(draft, table, key(), { ...Object.fromEntries(others), [column]: complete(text) });
}

/** Whether a field holds text that the project has not taken yet. @param {Element | null} field */
export const isBeingTyped = (field) => field instanceof HTMLInputElement && ["text", "search"].includes(field.type) && field.value !== field.dataset.taken;

/** @param {cobie.EntryFault} fault */
export function faultLine({ severity, text, awaits_answer }) {
  const toQuestion = awaits_answer && button("link", "Say which", () => {
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    part("#question [data-mark]").focus();
  });
  return make("small", severity === "error" ? "refused" : "doubt", `${text} `, toQuestion);
}

export class Cell {
  /** @param {CellPlace} place @param {string} name Such as "Life of Boiler". @param {string[]} [choices] They make it a menu. */
  constructor(place, name, choices) {
    this.place = place;
    this.field = choices ? make("select", "", ...["", ...choices].map((choice) => new Option(choice, choice))) : make("input", "");
    this.note = make("div", "cell-note");
    this.note.id = `cell-${++cellsMade}`;
    this.field.ariaLabel = name;
    this.field.autocomplete = "off";
    this.field.setAttribute("aria-describedby", this.note.id);
    this.field.dataset.taken = "";
    this.field.addEventListener("change", () => {
      const text = this.field.dataset.taken = this.field.value = this.field.value.trim();
      if (text !== this.typed) change(`“${name}”`, (draft) => putCell(draft, place, text));
    });
  }

  get typed() {
    const { table, key, column } = this.place;
    return rowsOf(table)[indexOf(table, key())]?.[column] ?? "";
  }

  /** @param {(Node | false | null | undefined)[]} about What to say of it, unless the entry is refused. */
  draw(...about) {
    const { field, typed, place: { table, key, column } } = this, faults = faultsOf(table, indexOf(table, key()), column);
    if (field instanceof HTMLSelectElement && ![...field.options].some(({ value }) => value === typed)) field.add(new Option(typed, typed));
    if (!(field === document.activeElement && isBeingTyped(field)) && (field.value !== typed || field.dataset.taken !== typed)) {
      field.dataset.taken = field.value = typed;
    }
    const isRefused = faults.some(({ severity }) => severity === "error");
    const lines = [...isRefused ? [] : about, ...faults.map(faultLine)];
    const shown = lines.filter((line) => line instanceof Node);
    field.ariaInvalid = isRefused ? "true" : null;
    if (isOutdated(this.note, shown.map((line) => line.textContent))) this.note.replaceChildren(...shown);
  }
}
