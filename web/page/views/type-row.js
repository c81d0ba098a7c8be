// One row of the table of types: each value in use, where it came from, and the field that goes before it.

import { Cell, faultLine, putCell } from "../cell.js";
import { button, countOf, make, readable } from "../dom.js";
import { faultsOf, indexOf, rowsOf } from "../entries.js";
import { change } from "../project.js";
import { showDetails } from "./details.js";
import { chooseKind } from "./kinds.js";
import { completePrice, known } from "./types.js";

/** @import { CellPlace } from "../cell.js" */
/** @import { GridRow } from "../grid.js" */

/** @param {string} type @param {string} column @returns {CellPlace} */
export function placeOf(type, column) {
  const complete = (/** @type {string} */ text) => (column === "ReplacementCost" ? completePrice(type, text) : text);
  return { table: "values", key: () => ({ Type: type }), column, complete };
}

/** @param {cobie.KnownValue} value */
const withUnit = ({ likely, unit }) => `${readable(likely)} ${unit === "year" && likely !== 1 ? "years" : unit}`;

/** @param {cobie.KnownValue} value @param {boolean} isTyped */
function originOf(value, isTyped) {
  const { from, source } = value;
  const words = { workbook: `Delivery, ${source}`, typical: "Typical", catalogue: `Price list: ${source}` }[from] ?? `Override: ${source}`;
  const line = make("small", `origin from-${from}`, isTyped && from === "override" ? `Yours: ${withUnit(value)}` : words);
  line.title = source;
  return line;
}

/** @param {Cell} cell @param {cobie.KnownValue | null | undefined} value @param {string | null | undefined} [doubt] */
function drawValue(cell, value, doubt) {
  const { field, typed } = cell, measure = value?.unit.split("/")[1];
  if (field instanceof HTMLInputElement) field.placeholder = value ? `${readable(value.likely)}${measure ? ` per ${measure}` : ""}` : "None";
  field.classList.toggle("gap", !value && !typed);
  cell.draw(value && originOf(value, Boolean(typed)), doubt ? make("small", "doubt", doubt) : null,
    /^(0+|n\/?a)$/i.test(typed) && value?.from !== "override" && make("small", "refused", "Not used: 0 and n/a are no value. To leave it out of the plan, open its name."));
}

/** @param {string} name @param {HTMLElement} control */
async function correctKind(name, control) {
  const kind = known.byName.get(name)?.kind, isTyped = Boolean(rowsOf("values")[indexOf("values", { Type: name })]?.TreatAs);
  const chosen = await chooseKind({
    title: `What is ${name}?`,
    why: kind ? `It is taken for ${kind.name}. ${kind.reason}` : "It was not recognised, so it has no typical values.",
    current: kind?.name,
    others: [...isTyped ? [{ value: "", label: "Take my correction back" }] : [], { value: "nothing", label: "None of these: give it no typical values" }],
  });
  if (chosen !== null) change(`the kind of ${name}`, (draft) => putCell(draft, placeOf(name, "TreatAs"), chosen));
  control.focus();
}

/** @param {string} name @returns {GridRow} */
export function typeRow(name) {
  const life = new Cell(placeOf(name, "Life"), `Life of ${name}`), cost = new Cell(placeOf(name, "ReplacementCost"), `Price of ${name}`);
  const kind = button("kind", "", () => correctKind(name, kind)), kindNote = make("div", "cell-note");
  const about = make("small", ""), money = make("td", "number");
  const title = make("th", "", button("link", name, () => showDetails(name)), about);
  title.scope = "row";
  const cells = [money, make("td", "", life.field, life.note), make("td", "", cost.field, cost.note), make("td", "", kind, kindNote)];

  function draw() {
    const type = known.byName.get(name), index = indexOf("values", { Type: name }), typedKind = rowsOf("values")[index]?.TreatAs;
    if (!type) return;
    about.textContent = [countOf(type.components, "component"), type.category].filter(Boolean).join(" · ");
    money.textContent = type.money > 0 ? `${type.cost && !type.cost.indicative ? "" : "about "}${readable(Math.round(type.money))}` : "unknown";
    drawValue(life, type.life, type.life_doubt);
    drawValue(cost, type.cost, type.cost_doubt);
    // No typical price stands in for one that cannot be read.
    if (cost.field.ariaInvalid && !type.cost) money.textContent = "left out";
    kind.textContent = type.kind?.name ?? (typedKind ? "Nothing" : "Not recognised");
    kind.ariaLabel = `${kind.textContent}: change the kind of ${name}`;
    kind.classList.toggle("gap", !type.kind && !typedKind);
    const faults = faultsOf("values", index, "TreatAs").map(faultLine);
    const typical = [type.suggestion && `${readable(type.suggestion.years)} years`, type.typical_price && withUnit(type.typical_price)].filter(Boolean).join(", ");
    kindNote.replaceChildren(...faults, make("small", "origin", [typedKind && faults.length === 0 && "Your choice", typical && `Typically ${typical}`].filter(Boolean).join(". ")));
  }

  return { element: make("tr", "", title, ...cells), fields: [life.field, cost.field, kind], draw };
}
