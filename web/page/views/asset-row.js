// One row of the table of components: when it is due, its grade, and its replacements.

import { Cell, faultLine } from "../cell.js";
import { button, isOutdated, make, readable } from "../dom.js";
import { faultsOf, indexOf, isAbout, removeRow, rowsOf, setRows } from "../entries.js";
import { change } from "../project.js";
import { showDetails } from "./details.js";

/** @import { CellPlace } from "../cell.js" */
/** @import { Row } from "../entries.js" */
/** @import { GridRow } from "../grid.js" */
/** @typedef {{ asset: cobie.SurveyAsset, key: Row }} Component */

/** These words need no scale. */
const GRADES = ["Very good", "Good", "Fair", "Poor", "Very poor"];

/** @param {Component} component @param {string} column @param {() => string} day @returns {CellPlace} */
export const gradePlace = ({ key }, column, day) => ({ table: "grades", key: () => ({ ...key, Date: day() }), column });

/** @param {cobie.Draft} draft @param {Component} component @param {string} day */
export function addReplacement(draft, { key }, day) {
  const row = { ...key, Date: day };
  if (indexOf("replacements", row, draft) < 0) setRows(draft, "replacements", [...rowsOf("replacements", draft), row]);
}

/** A component may be replaced many times, so each day that is entered is listed below the field. @param {Component} component */
function replacementsOf(component) {
  const { asset: { name }, key } = component, field = make("input", ""), list = make("div", "cell-note");
  Object.assign(field, { ariaLabel: `${name} was replaced on`, placeholder: "YYYY-MM-DD", autocomplete: "off" });
  field.dataset.taken = "";
  field.addEventListener("change", () => {
    const day = field.value.trim();
    field.value = "";
    if (day) change(`the replacement of ${name}`, (draft) => addReplacement(draft, component, day));
  });

  /** @param {number} index */
  function remove(index) {
    field.focus();
    change(`removing a replacement of ${name}`, (draft) => removeRow(draft, "replacements", index));
  }

  function draw() {
    const own = rowsOf("replacements").flatMap((row, index) =>
      (isAbout(row, { ...key, Date: row.Date ?? "" }) ? [{ index, day: row.Date, faults: faultsOf("replacements", index, "Date") }] : []));
    if (!isOutdated(list, own)) return;
    list.replaceChildren(...own.flatMap(({ index, day, faults }) => [
      make("small", "", `${day} `, button("link", "Remove", () => remove(index), `Remove the replacement of ${name} on ${day}`)),
      ...faults.map(faultLine),
    ]));
  }

  return { field, list, draw };
}

/** @param {Component} component @param {() => string} day @returns {GridRow} */
export function assetRow(component, day) {
  const { asset, name, type_name, space, floor } = component.asset, replacements = replacementsOf(component), due = make("td", "number");
  const grade = new Cell(gradePlace(component, "Condition", day), `Grade of ${name}`, GRADES);
  const left = new Cell(gradePlace(component, "RemainingLife", day), `Years left of ${name}`);
  const about = make("small", "", [component.key.Facility, floor, space, type_name, asset !== name && asset].filter(Boolean).join(" · "));
  const title = make("th", "", button("link", name || "Without a name", () => showDetails(type_name, component.asset)), about);
  title.scope = "row";
  const cells = [due, make("td", "", grade.field, grade.note), make("td", "", left.field, left.note), make("td", "", replacements.field, replacements.list)];

  function draw() {
    const { end_of_life, age, last_survey } = component.asset;
    due.replaceChildren(String(end_of_life ?? "unknown"), make("small", "", typeof age === "number" ? `aged ${readable(age)}` : "undated"));
    grade.draw(last_survey ? make("small", "origin", last_survey) : null);
    left.draw();
    replacements.draw();
  }

  return { element: make("tr", "", title, ...cells), fields: [grade.field, left.field, replacements.field], draw };
}
