// Scenarios: a form for one change, the changes so far, and their plans beside the base.

import { putCell } from "../cell.js";
import { button, embed, find, isOutdated, make, part } from "../dom.js";
import { described, indexOf, removeRow, rowsOf, setRows, YEARLY_COST } from "../entries.js";
import { follow } from "../follow.js";
import { clearOutcomes, showRemarks, tellFault } from "../messages.js";
import { change, listed, onChange, project } from "../project.js";
import { chooseKind } from "./kinds.js";
import { known, onTypes } from "./types.js";

/** @import { Row } from "../entries.js" */

const root = part("#scenarios"), form = find("form", HTMLFormElement, root), typeMenu = find("select", HTMLSelectElement, form);
const successor = part("#successor"), compared = part(".compared", root);
const field = (/** @type {string} */ name) => find(`[name=${name}]`, HTMLInputElement, form);
const SAME_KIND = "The same kind", VALUES = ["By", "Life", "ReplacementCost", "Value"];
let kind = "";

/** @param {string} chosen */
function setKind(chosen) {
  kind = chosen;
  successor.textContent = kind || SAME_KIND;
  for (const name of ["Life", "ReplacementCost"]) field(name).placeholder = kind ? "Typical" : "As now";
}

async function askForKind() {
  const why = "Another kind brings its own typical life, price and carbon, unless you give them.";
  setKind(await chooseKind({ title: "What takes its place?", why, current: kind, others: [{ value: "", label: SAME_KIND }] }) ?? kind);
}

/** A second change of one type in one scenario takes the place of the first. @param {SubmitEvent} event */
function add(event) {
  event.preventDefault();
  const key = { Scenario: field("Scenario").value.trim() || "Scenario", Type: typeMenu.value };
  const given = [["TreatAs", kind], ...VALUES.map((name) => [name, field(name).value.trim()])].filter(([, text]) => text);
  if (given.length === 0) return tellFault(form, "Nothing would change. Choose another kind, or give a year, a life, a price or its fuel.");
  clearOutcomes();
  change(`the change to ${key.Scenario}`, (draft) => {
    const rows = rowsOf("scenarios", draft), index = indexOf("scenarios", key, draft);
    const row = { ...key, ...Object.fromEntries(given), ...field("Value").value.trim() ? YEARLY_COST : {} };
    setRows(draft, "scenarios", rows.toSpliced(index < 0 ? rows.length : index, 1, row));
    putCell(draft, { table: "overrides", key: () => ({ Type: key.Type }), column: "Value", along: YEARLY_COST }, field("FuelNow").value.trim());
  });
  for (const name of VALUES) field(name).value = "";
  setKind("");
}

/** Today's fuel bill belongs to the type, and so to the plan as it is. */
function drawFuel() {
  field("FuelNow").value = rowsOf("overrides")[indexOf("overrides", { Type: typeMenu.value })]?.Value ?? "";
}

/** @param {Row} row */
function edit(row) {
  for (const name of ["Scenario", ...VALUES]) field(name).value = row[name] ?? "";
  typeMenu.value = row.Type ?? "";
  drawFuel();
  setKind(row.TreatAs ?? "");
  field("Scenario").focus();
}

/** @param {Row} row @param {number} index */
function changeItem(row, index) {
  const text = described(row), remove = () => {
    field("Scenario").focus();
    change(`removing ${text}`, (draft) => removeRow(draft, "scenarios", index));
  };
  return make("li", "", make("span", "name", text), button("link", "Change", () => edit(row), `Change ${text}`), button("link", "Remove", remove, `Remove ${text}`));
}

const hasScenarios = () => rowsOf("scenarios").length + listed("scenarios").length > 0;

function drawChanges() {
  const [rows, files, list] = [rowsOf("scenarios"), listed("scenarios"), part(".changes", root)];
  compared.hidden = part(".remarks-place", root).hidden = !hasScenarios();
  if (isOutdated(form, String(project.number))) {
    form.reset();
    setKind("");
  }
  if (isOutdated(field("FuelNow"), rowsOf("overrides"))) drawFuel();
  if (isOutdated(list, [rows, files])) list.replaceChildren(...rows.map(changeItem), ...files.map((name) => make("li", "", make("span", "name", `The scenarios of ${name}`))));
}

function drawTypes() {
  const names = known.types.filter(({ components }) => components > 0).map(({ name }) => name), chosen = typeMenu.value;
  if (!isOutdated(typeMenu, names)) return;
  typeMenu.replaceChildren(new Option("Choose a type", ""), ...names.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true })).map((name) => new Option(name, name, false, name === chosen)));
}

/** @param {cobie.ScenariosView} answer */
function draw({ html, remarks: { notes, faults } }) {
  embed(part(".result", root), html);
  const holder = part(".remarks-place", root);
  showRemarks(holder, "about the scenarios", { notes: notes.filter(({ file }) => listed("scenarios").includes(file)), faults: faults.filter(({ table }) => table === "scenarios") });
  holder.querySelector("details")?.setAttribute("open", "");
}

export function startScenarios() {
  form.addEventListener("submit", add);
  successor.addEventListener("click", askForKind);
  typeMenu.addEventListener("change", drawFuel);
  onTypes(drawTypes);
  onChange(drawChanges);
  follow(compared, "Planning the scenarios", () => project.screen === root.id && hasScenarios() && { view: { show: "scenarios", ranges: false } }, draw);
}
