// Condition: the components, with a grade and the replacements to enter for each.

import { putCell } from "../cell.js";
import { countOf, find, grouped, isOutdated, part, searchFor } from "../dom.js";
import { assetKeys } from "../entries.js";
import { follow, whileShown } from "../follow.js";
import { Grid } from "../grid.js";
import { isFile, setList } from "../inputs.js";
import { showRemarks } from "../messages.js";
import { change, listed, onChange, project } from "../project.js";
import { remarksOn } from "../status.js";
import { addReplacement, assetRow, gradePlace } from "./asset-row.js";

/** @import { Component } from "./asset-row.js" */

const root = part("#condition"), search = find("[type=search]", HTMLInputElement, root), order = find(".controls select", HTMLSelectElement, root);
const day = find("#survey-day", HTMLInputElement), scale = find("#scale", HTMLSelectElement);

/** For each line of the menu. The library's own order is by floor and space. @type {((a: cobie.SurveyAsset, b: cobie.SurveyAsset) => number)[]} */
const ORDERS = [
  (a, b) => (a.end_of_life ?? 1e9) - (b.end_of_life ?? 1e9) || (b.renewal_cost ?? 0) - (a.renewal_cost ?? 0),
  (a, b) => (b.renewal_cost ?? 0) - (a.renewal_cost ?? 0),
  () => 0,
];

/** @type {Component[]} */
let components = [];

/** The library's day is that of UTC, and it takes no survey from the future. */
function today() {
  const now = new Date(), local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return (local < now ? local : now).toISOString().slice(0, 10);
}

const surveyDay = () => day.value || today();

/** @type {Grid<Component>} */
const grid = new Grid(part(".grid", root), {
  noun: "component",
  all: () => components,
  namesOf: ({ asset }) => [asset.asset, asset.name, asset.tag, asset.bar_code].filter(Boolean),
  rowOf: (component) => assetRow(component, surveyDay),
  columns: [
    { name: "Grade", title: /^(grade|condition|rating)$/, put: (draft, component, text) => putCell(draft, gradePlace(component, "Condition", surveyDay), text) },
    { name: "Years left", title: /^((or)?yearsleft|remaininglife|lifeleft)$/, put: (draft, component, text) => putCell(draft, gradePlace(component, "RemainingLife", surveyDay), text) },
    { name: "Replaced on", title: /^replaced(on)?$/, put: addReplacement },
  ],
});

function filter() {
  const matches = searchFor(search.value), compare = ORDERS[order.selectedIndex];
  const found = components.filter(({ asset }) => matches(`${asset.name} ${asset.asset} ${asset.tag} ${asset.type_name} ${asset.space} ${asset.floor} ${asset.facility}`));
  grid.show(found.sort((a, b) => compare?.(a.asset, b.asset) ?? 0));
}

/** @param {cobie.Assets} answer */
function drawAssets({ assets }) {
  if (isOutdated(search, String(project.number))) [search.value, day.value, day.max] = ["", today(), today()];
  if (isOutdated(order, [project.number, assets.map(({ asset, facility }) => facility + asset)])) {
    const keyOf = assetKeys(assets, "Asset");
    components = assets.map((asset) => ({ asset, key: keyOf(asset) }));
    return filter();
  }
  for (const [index, component] of components.entries()) component.asset = assets[index] ?? component.asset;
  grid.draw();
}

/** @param {cobie.TableUse} use */
export const useLine = ({ used, rows }) => `${grouped(used)} of ${countOf(rows, "row")} used`;

function draw() {
  if (project.screen !== root.id) return;
  const files = [...listed("surveys"), ...listed("history")], uses = project.status?.values?.tables ?? [];
  scale.value = listed("grades").find((name) => !isFile(name))?.toUpperCase() ?? "";
  const lines = uses.filter(({ file, table }) => files.includes(file) && table !== "overrides").map((use) => `${use.file}: ${useLine(use)}.`).join(" ");
  if (isOutdated(part(".coverage", root), lines)) part(".coverage", root).textContent = lines;
  showRemarks(part(".remarks-place", root), "about surveys and replacements", remarksOn((file) => files.includes(file), ["grades", "replacements"]));
  grid.draw();
}

export function startCondition() {
  search.addEventListener("input", filter);
  order.addEventListener("change", filter);
  day.addEventListener("change", () => grid.draw());
  scale.addEventListener("change", () => {
    const names = [...listed("grades").filter((name) => isFile(name)), ...scale.value ? [scale.value] : []];
    change("the scale of grades", (draft) => setList(draft, "grades", names));
  });
  follow(root, "Listing the components", whileShown(root, { show: "assets" }), drawAssets);
  onChange(draw);
}
