// The project's files: the lists that name them, and their ranks.

import { listed, option, project, setOption } from "./project.js";

/** @import { FileList } from "./project.js" */

export const TYPICAL = "typical";

/** @type {FileList[]} */
const LISTS = ["workbooks", "catalogues", "overrides", "surveys", "grades", "history", "requirements", "scenarios"];
/** The places that hold one file. */
const SLOTS = ["since", "budget", "template"];

/** For each role, its key under `files`, and its name in a sentence. @type {Record<cobie.InputRole, { key: FileList | "budget", noun: string }>} */
export const ROLES = {
  workbook: { key: "workbooks", noun: "a building’s workbook" },
  catalogue: { key: "catalogues", noun: "a price list, which fills gaps in the delivery" },
  overrides: { key: "overrides", noun: "overrides, which go before the delivery’s values" },
  survey: { key: "surveys", noun: "a condition survey" },
  grades: { key: "grades", noun: "a scale of grades" },
  history: { key: "history", noun: "a list of replacements" },
  requirements: { key: "requirements", noun: "requirements for the check" },
  budget: { key: "budget", noun: "each year’s budget" },
  scenarios: { key: "scenarios", noun: "scenarios" },
};

/** Whether a name in a list is that of a file, and not of something built in. @param {string} name */
export const isFile = (name, draft = project.draft) => Object.hasOwn(draft.files, name);

/** The project's file that Windows would take for one of this name. @param {string} name */
export function namesake(name, draft = project.draft) {
  const key = (/** @type {string} */ text) => text.normalize().toLowerCase();
  return Object.keys(draft.files).find((other) => key(other) === key(name));
}

/** The name itself if it is free, or else with a number. @param {string} name */
export function freeName(name, draft = project.draft) {
  // A name without a dot could be taken for that of a built-in catalogue or scale.
  const [, stem = name, ending = ".table"] = /^(.+)(\.[^.]*)$/.exec(name) ?? [];
  let free = stem + ending;
  for (let number = 2; namesake(free, draft); number++) free = `${stem} (${number})${ending}`;
  return free;
}

/** Every name that the options give. */
export const allNamed = (draft = project.draft) => [...LISTS.flatMap((list) => listed(list, draft)), ...SLOTS.map((slot) => option(`files.${slot}`, draft))];

/** @param {cobie.Draft} draft @param {FileList} list @param {string[]} names */
export const setList = (draft, list, names) => setOption(draft, `files.${list}`, names);

/** Takes a name out of one list or slot, and its file out of the project unless it is named elsewhere.
 * @param {cobie.Draft} draft @param {string} key @param {string} name */
export function unlist(draft, key, name) {
  const held = option(`files.${key}`, draft);
  if (Array.isArray(held)) setOption(draft, `files.${key}`, held.filter((other) => other !== name));
  else if (held === name) setOption(draft, `files.${key}`, undefined);
  if (!allNamed(draft).includes(name)) delete draft.files[name];
}

/** @param {cobie.Draft} draft @param {string} name */
export function removeFile(draft, name) {
  for (const key of [...LISTS, ...SLOTS]) unlist(draft, key, name);
}

/** A table goes before those of its kind, so that a correction wins. A slot's earlier file gives way.
 * @param {cobie.Draft} draft @param {string} key @param {KeptFile} file */
export function addFile(draft, key, { id, name }) {
  const held = option(`files.${key}`, draft), others = Array.isArray(held) ? held.filter((other) => other !== name) : [];
  if (typeof held === "string") unlist(draft, key, held);
  draft.files[name] = id;
  const names = key === "workbooks" ? [...others, name] : [name, ...others];
  setOption(draft, `files.${key}`, SLOTS.includes(key) ? name : names);
  if (key === "budget") setOption(draft, "plan.budget", undefined);
}

export const usesTypical = () => listed("catalogues").some((name) => name.toLowerCase() === TYPICAL);

/** @param {cobie.Draft} draft @param {boolean} isUsed */
export function useTypical(draft, isUsed) {
  const others = listed("catalogues", draft).filter((name) => name.toLowerCase() !== TYPICAL);
  setList(draft, "catalogues", isUsed ? [...others, TYPICAL] : others);
}
