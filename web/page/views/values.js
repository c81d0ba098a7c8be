// Lives and prices: how much is known, and the table of types to type into.

import { putCell } from "../cell.js";
import { countOf, find, grouped, isOutdated, make, part, searchFor } from "../dom.js";
import { rowsOf } from "../entries.js";
import { Grid } from "../grid.js";
import { showNotes, showRemarks } from "../messages.js";
import { listed, onChange, project } from "../project.js";
import { remarksOn } from "../status.js";
import { placeOf, typeRow } from "./type-row.js";
import { followTypes, known, onTypes } from "./types.js";

/** @import { PastedColumn } from "../paste.js" */

const root = part("#values"), search = find("[type=search]", HTMLInputElement, root), menu = find(".controls select", HTMLSelectElement, root);

/** The rules whose findings stand beside the currency and the price factor. */
const OF_CURRENCY = ["currency-assumed", "option-not-used", "no-exchange-rate"];

/** @type {[string, (type: cobie.ListedType) => unknown][]} */
const FILTERS = [
  ["All types", () => true],
  ["Without a life", ({ life }) => !life],
  ["Without a price", ({ cost }) => !cost],
  ["Not recognised", ({ kind }) => !kind],
  ["With a doubtful life or price", (type) => type.life_doubt ?? type.cost_doubt],
  ["With typical values", ({ life, cost }) => life?.indicative || cost?.indicative],
  ["With your entries", ({ name }) => [...rowsOf("values"), ...rowsOf("overrides")].some((row) => row.Type === name)],
];

/** @param {string} name @param {RegExp} title @param {string} column @returns {PastedColumn<string>} */
const pasted = (name, title, column) => ({ name, title, put: (draft, type, text) => putCell(draft, placeOf(type, column), text) });

const grid = new Grid(part(".grid", root), {
  noun: "type",
  all: () => known.types.map(({ name }) => name),
  namesOf: (name) => [name],
  rowOf: typeRow,
  columns: [
    pasted("Life", /^(expected|service|useful|design)?life(span|time|expectancy)?(years|yrs)?$/, "Life"),
    pasted("Price", /^(replacement|renewal|unit)?(cost|price)(ofone|each|gbp|usd|eur)?$/, "ReplacementCost"),
    pasted("Kind", /^(kind|treatas|takenfor)$/, "TreatAs"),
  ],
});

function filter() {
  const matches = searchFor(search.value), passes = FILTERS[menu.selectedIndex]?.[1] ?? Boolean;
  grid.show(known.types.filter((type) => passes(type) && matches(`${type.name} ${type.category} ${type.description} ${type.kind?.name ?? ""}`)).map(({ name }) => name));
}

/** The rows are put in order anew for other files or settings, but not for an entry. */
function drawTypes() {
  for (const [index, [label, passes]] of FILTERS.entries()) {
    const choice = menu.options[index] ?? menu.appendChild(new Option());
    choice.text = `${label} (${grouped(known.types.filter(passes).length)})`;
  }
  if (isOutdated(search, String(project.number))) [search.value, menu.selectedIndex] = ["", 0];
  const { files, options } = project.draft;
  if (isOutdated(menu, [project.number, files, options.files, known.types.map(({ name }) => name).sort()])) filter();
  else grid.draw();
}

/** @param {number} count @param {number} typical @param {string} what */
const share = (count, typical, what) => [make("strong", "", grouped(count)), ` ${what}`, typical > 0 ? ` (${grouped(typical)} only typical)` : ""];

function draw() {
  const { values } = project.status ?? {}, line = part(".coverage", root);
  if (project.screen !== root.id) return;
  if (isOutdated(line, values ?? null)) {
    line.replaceChildren(...values ? [`Of ${countOf(values.components, "component")}, `, ...share(values.with_life, values.typical_life, "with a life"),
      ", and ", ...share(values.priced, values.typical_price, "with a price too"), "."] : []);
    if (values?.typical_price) line.append(" ", make("span", "doubt", "Typical prices are only indicative: yours may be several times as high."));
  }
  find("[data-option='settings.currency']", HTMLInputElement, root).placeholder = values?.currency ?? "";
  const ofCondition = [...listed("surveys"), ...listed("history"), ""];
  const { notes, faults } = remarksOn((file) => !ofCondition.includes(file), ["values", "overrides"]);
  const ofCurrency = notes.filter(({ rule }) => OF_CURRENCY.includes(rule));
  showNotes(part(".option-notes", root), ofCurrency);
  showRemarks(part(".remarks-place", root), "about these values", { notes: notes.filter((note) => !ofCurrency.includes(note)), faults });
  grid.draw();
}

export function startValues() {
  search.addEventListener("input", filter);
  menu.addEventListener("change", filter);
  followTypes();
  onTypes(drawTypes);
  onChange(draw);
  onChange(() => isOutdated(root, project.screen) && project.screen === root.id && filter());
}
