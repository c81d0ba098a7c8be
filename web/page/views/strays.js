// The entries that find no type or component, as after a delivery that renames one. No table has a row to show them in.

import { button, countOf, isOutdated, make, part } from "../dom.js";
import { described, indexOf, removeRow, rowsOf, setRows } from "../entries.js";
import { tellFault } from "../messages.js";
import { change, onChange, project } from "../project.js";
import { chooseType } from "./kinds.js";

/** @import { Row } from "../entries.js" */

const root = part("#strays"), SHOWN = 100;
/** @type {cobie.EntryTable[]} */
const BY_TYPE = ["values", "overrides", "scenarios"];

/** Moves all that was entered for a type. What the other type has been given already stays. @param {string} name */
async function moveType(name) {
  const other = await chooseType(project.draft, `Which type is ${name} now?`, "All your entries and scenarios for it move there.");
  if (!other) return;
  change(`moving the entries of ${name}`, (draft) => {
    for (const table of BY_TYPE) {
      for (const row of rowsOf(table, draft).filter(({ Type }) => Type === name)) {
        const twin = rowsOf(table, draft)[indexOf(table, { ...row, Type: other }, draft)];
        Object.assign(row, { Type: other }, twin);
        setRows(draft, table, rowsOf(table, draft).filter((one) => one !== twin));
      }
    }
  });
}

/** @param {{ table: cobie.EntryTable, row: Row, text: string }} stray */
function itemOf({ table, row, text }) {
  const about = described(row), type = !row.Component && !row.Asset && row.Type;
  const remove = () => change(`removing ${about}`, (draft) => removeRow(draft, table, indexOf(table, row, draft)));
  return make("li", "", make("span", "name", about, make("small", "", text)),
    type && button("link", "Move to another type", () => moveType(type).catch((fault) => tellFault(null, fault)), `Move to another type: ${about}`),
    button("link", "Remove", remove, `Remove ${about}`));
}

function draw() {
  const faults = project.status?.remarks.faults.filter((fault) => fault.is_stray) ?? [];
  // The rows are looked up only when the status is new, as its indexes are those of the draft that it was made from.
  if (!isOutdated(root, [project.number, faults])) return;
  const strays = faults.map(({ table, row, text }) => ({ table, row: rowsOf(table)[row] ?? {}, text })), hadFocus = root.contains(document.activeElement);
  root.hidden = strays.length === 0;
  part("h2", root).textContent = `Not used, as no single type or component has the name: ${countOf(strays.length, "row")} of your entries`;
  part("ul", root).replaceChildren(...strays.slice(0, SHOWN).map(itemOf));
  if (hadFocus) (root.querySelector("button") ?? part(`#${project.screen} h1`)).focus();
}

export function startStrays() {
  onChange(draw);
}
