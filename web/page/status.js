// Keeps `project.status` up to date, which the navigation, the question and several screens show.

import { part } from "./dom.js";
import { follow } from "./follow.js";
import { changed, edited, project, setOption } from "./project.js";

/** @param {cobie.Status} status */
function draw(status) {
  project.status = status;
  changed();
}

export function startStatus() {
  // It does not depend on the budget, so the slider has the worker to itself.
  const request = () => ({ view: /** @type {const} */ ({ show: "status" }), draft: edited((draft) => setOption(draft, "plan.budget", undefined)) });
  follow(part("#navigation"), "Adding up", request, draw);
}

/** The remarks about some files and tables of entries.
 * @param {(file: string) => boolean} isFile @param {cobie.EntryTable[]} tables @returns {cobie.Remarks} */
export function remarksOn(isFile, tables) {
  const { notes = [], faults = [] } = project.status?.remarks ?? {};
  return { notes: notes.filter(({ file }) => isFile(file)), faults: faults.filter(({ table }) => tables.includes(table)) };
}
