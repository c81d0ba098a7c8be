// One type or component: the further values that can be typed over, and each step to its figures.

import { Cell } from "../cell.js";
import { find, make, part } from "../dom.js";
import { assetKeys, YEARLY_COST } from "../entries.js";
import { follow } from "../follow.js";
import { noteList } from "../messages.js";
import { onChange } from "../project.js";
import { namedAssets } from "./assets.js";

/** @import { Row } from "../entries.js" */

const root = find("#details", HTMLDialogElement), menu = find("header select", HTMLSelectElement, root), result = part(".result", root);
const CARBON = { ImpactType: "ClimateChange", ImpactStage: "Production", ImpactUnit: "kgCO2e" };

/** What each line of the menu stands for. @type {{ name: string, facility?: string, key: Row, isType: boolean }[]} */
let subjects = [];
/** @type {Cell[]} */
let cells = [];

function drawFields() {
  const { key = {}, isType = true } = subjects[menu.selectedIndex] ?? {};
  /** @param {cobie.EntryTable} table @param {string} column @param {string} label @param {{ choices?: string[], along?: Row }} [more] */
  const field = (table, column, label, { choices, along } = {}) => new Cell({ table, key: () => key, column, along }, label, choices);
  cells = [
    field(isType ? "values" : "overrides", "Life", "Life (years)"),
    field(isType ? "values" : "overrides", "ReplacementCost", "Price of one"),
    ...isType ? [field("values", "Value", "Carbon (kgCO2e)", { along: CARBON })] : [],
    field("overrides", "Value", "Fuel cost a year", { along: YEARLY_COST }),
    field("overrides", "InstallationDate", "Installed on"),
    field("overrides", "RenewIn", "Renew in year"),
    field("overrides", "Priority", "Priority, 1 first", { choices: ["1", "2", "3", "4", "5"] }),
    field("overrides", "Exclude", "Leave out", { choices: ["yes"] }),
  ];
  part(".entries", root).replaceChildren(...cells.map((cell) =>
    make("div", "", make("label", "", make("span", "", cell.field.ariaLabel), cell.field), cell.note)));
  for (const cell of cells) cell.draw();
  result.replaceChildren();
}

/** @param {cobie.Explanation} explanation */
function draw({ subjects: explained, notes }) {
  result.replaceChildren();
  for (const { title, sections } of explained) {
    result.append(make("h3", "", title));
    for (const section of sections.toSorted((a, b) => Number(b.title === "Kind") - Number(a.title === "Kind"))) {
      const rows = section.steps.map(({ label, text, cells: places }) =>
        make("tr", "", make(label.trim() ? "th" : "td", "", label), make("td", "", text), make("td", "muted", places.join(", "))));
      result.append(make("h4", "", section.title), make("table", "", make("tbody", "", ...rows)));
    }
  }
  if (notes.length > 0) result.append(make("h3", "", "About these cells"), noteList(notes));
}

function request() {
  const subject = subjects[menu.selectedIndex];
  return root.open && subject !== undefined && { view: /** @type {const} */ ({ show: "explain", name: subject.name, facility: subject.facility ?? null, is_type: subject.isType }) };
}

let askAgain = () => {};

/** @param {string} type @param {cobie.SurveyAsset} [component] Without one, the whole type. */
export async function showDetails(type, component) {
  // If the components cannot be listed, the explanation says why.
  const assets = await namedAssets().catch(() => []), keyOf = assetKeys(assets, "Component");
  const members = assets.filter((asset) => asset.type_name.trim().toLowerCase() === type.trim().toLowerCase());
  subjects = [{ name: type, key: { Type: type }, isType: true }, ...members.map((asset) => ({ name: asset.asset, facility: asset.facility, key: keyOf(asset), isType: false }))];
  menu.replaceChildren(new Option("All of this type"), ...members.map((asset) => new Option([asset.name, asset.space, keyOf(asset).Facility].filter(Boolean).join(" · "))));
  menu.selectedIndex = 1 + members.findIndex(({ asset, facility, space }) => asset === component?.asset && facility === component.facility && space === component.space);
  part("h2", root).textContent = type || "Without a type";
  drawFields();
  root.showModal();
  askAgain();
}

export function startDetails() {
  ({ askAgain } = follow(root, "Working it out", request, draw));
  menu.addEventListener("change", () => {
    drawFields();
    askAgain();
  });
  part("header button", root).addEventListener("click", () => root.close());
  onChange(() => root.open && cells.forEach((cell) => cell.draw()));
}
