// What the user types, as rows of the library's tables.

import { listed, project } from "./project.js";

/** @typedef {Record<string, string>} Row A row's texts by column. An empty cell is left out. */

/** The columns that say what a row is about. */
const NAMING = ["Scenario", "Facility", "Type", "Component", "Asset", "Space", "Date"];

/** The cells that make a row's `Value` a cost of use in each year. */
export const YEARLY_COST = { ImpactType: "Cost", ImpactStage: "Use", Duration: "1" };

/** @param {cobie.EntryTable} table */
export const rowsOf = (table, draft = project.draft) => draft.entries[table] ?? [];

/** A building is named only in an estate, which the project may not always have been. @param {Row} row @param {Row} key */
export const isAbout = (row, key) => NAMING.every((column) => row[column] === key[column] || (column === "Facility" && !(row[column] && key[column])));

/** @param {cobie.EntryTable} table @param {Row} key */
export const indexOf = (table, key, draft = project.draft) => rowsOf(table, draft).findIndex((row) => isAbout(row, key));

/** @param {cobie.Draft} draft @param {cobie.EntryTable} table @param {Row[]} rows */
export function setRows(draft, table, rows) {
  if (rows.length > 0) draft.entries[table] = rows;
  else delete draft.entries[table];
}

/** @param {cobie.Draft} draft @param {cobie.EntryTable} table @param {number} index */
export function removeRow(draft, table, index) {
  setRows(draft, table, rowsOf(table, draft).filter((_, other) => other !== index));
}

/** Sets some cells of the row with this key. A row that is left with no value goes.
 * @param {cobie.Draft} draft @param {cobie.EntryTable} table @param {Row} key @param {Row} cells */
export function setCells(draft, table, key, cells) {
  const rows = rowsOf(table, draft), index = indexOf(table, key, draft);
  const filled = Object.entries({ ...key, ...rows[index], ...cells }).filter(([, text]) => text !== "");
  const kept = filled.some(([column]) => !NAMING.includes(column)) ? [Object.fromEntries(filled)] : [];
  rows.splice(index < 0 ? rows.length : index, 1, ...kept);
  setRows(draft, table, rows);
}

/** Ties the entries for single components to their building, as one that joins it may have the same names.
 * @param {cobie.Draft} draft @param {string | null | undefined} facility */
export function nameFacility(draft, facility) {
  for (const row of Object.values(draft.entries).flat()) if (facility && (row.Asset ?? row.Component)) row.Facility ??= facility;
}

/** What the library says of one cell. A fault of the whole row shows at each cell that has a value.
 * @param {cobie.EntryTable} table @param {number} index @param {string} column */
export function faultsOf(table, index, column, faults = project.status?.remarks.faults ?? []) {
  if (!rowsOf(table)[index]?.[column]) return [];
  return faults.filter((fault) => fault.table === table && fault.row === index
    && (fault.column === column || !fault.column || NAMING.includes(fault.column)));
}

/** The cells that name each component, with no more of them than it takes.
 * @param {cobie.SurveyAsset[]} assets @param {"Asset" | "Component"} column @returns {(asset: cobie.SurveyAsset) => Row} */
export function assetKeys(assets, column) {
  const isEstate = listed("workbooks").length > 1, seen = new Set(), shared = new Set();
  const nameOf = (/** @type {cobie.SurveyAsset} */ { facility, asset }) => `${facility}\n${asset}`;
  for (const name of assets.map(nameOf)) (seen.has(name) ? shared : seen).add(name);
  return (asset) => {
    const place = shared.has(nameOf(asset)) ? { Type: asset.type_name, Space: asset.space } : {};
    const cells = { [column]: asset.asset, Facility: isEstate ? asset.facility : "", ...place };
    return Object.fromEntries(Object.entries(cells).flatMap(([name, text]) => (text ? [[name, text]] : [])));
  };
}

/** @type {Record<string, string>} */
const WORDS = {
  Life: "life", ReplacementCost: "price", TreatAs: "kind", Value: "carbon", InstallationDate: "installed", RenewIn: "renew in", Priority: "priority",
  Exclude: "left out", Date: "on", Condition: "grade", RemainingLife: "years left", By: "by",
};

/** A row in a few words. @param {Row} row */
export function described(row) {
  const subject = [row.Scenario, row.Facility, row.Component ?? row.Asset ?? row.Type].filter(Boolean).join(" · ");
  const words = row.ImpactStage === YEARLY_COST.ImpactStage ? { ...WORDS, Value: "fuel a year" } : WORDS;
  return `${subject}: ${Object.entries(words).flatMap(([column, word]) => (row[column] ? [`${word} ${row[column]}`] : [])).join(", ")}`;
}
