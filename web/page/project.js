// The open project, and the steps that can be undone. Views read it, and change it only through `change`.

import { forgetUnless } from "./engine.js";

/** @typedef {{ label: string, draft: cobie.Draft }} Step */
/** @typedef {"workbooks" | "catalogues" | "overrides" | "surveys" | "grades" | "history" | "requirements" | "scenarios"} FileList */

const STEPS_KEPT = 200;

/** Its first year is set, so that a saved plan does not move at New Year. @returns {cobie.Draft} */
export const emptyDraft = () => ({ options: { plan: { start: new Date().getFullYear() }, catalogue: { all: true } }, files: {}, entries: {} });

export const project = {
  /** Replaced on each change, and never changed in place. */
  draft: emptyDraft(),
  /** Counts the projects that were opened, so that views can tell one from the next. */
  number: 0,
  /** The id of the screen that is shown. */
  screen: "start",
  /** Which workbook of an estate the screens and downloads for one building are about. */
  building: 0,
  /** The library's latest, which may lag behind the draft. @type {cobie.Status | null} */
  status: null,
  /** @type {Step[]} */
  done: [],
  /** @type {Step[]} */
  undone: [],
};

let saved = JSON.stringify(project.draft);
/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

export function changed() {
  if (project.building >= listed("workbooks").length) project.building = 0;
  for (const listener of listeners) listener();
}

/** The names in one list of files, in their rank. @param {FileList} list */
export const listed = (list, draft = project.draft) => draft.options.files?.[list] ?? [];

export const isOpen = () => listed("workbooks").length > 0;

export const isUnsaved = () => JSON.stringify(project.draft) !== saved;

/** @param {cobie.Draft} draft */
export function markSaved(draft) {
  saved = JSON.stringify(draft);
  changed();
}

/** Nothing of the last project carries over. @param {cobie.Draft} draft @param {boolean} isSaved Whether the user has it all on disk. */
export function open(draft, isSaved) {
  Object.assign(project, { draft, number: project.number + 1, building: 0, status: null, done: [], undone: [] });
  project.screen = isOpen() ? "check" : "start";
  saved = isSaved ? JSON.stringify(draft) : "";
  dropUnusedFiles();
  changed();
}

export function dropUnusedFiles() {
  const drafts = [project, ...project.done, ...project.undone].map(({ draft }) => draft);
  const needed = new Set(drafts.flatMap(({ files }) => Object.values(files)));
  forgetUnless((id) => needed.has(id));
}

/** A copy of the draft with a change. @param {(draft: cobie.Draft) => void} edit */
export function edited(edit, from = project.draft) {
  const draft = structuredClone(from);
  edit(draft);
  return draft;
}

/**
 * One step that can be undone.
 * @param {string} label Follows the word "Undo".
 * @param {(draft: cobie.Draft) => void} edit
 * @param {boolean} [continues] Whether it is part of the step before, as while a slider is held.
 */
export function change(label, edit, continues = false) {
  const draft = edited(edit);
  if (JSON.stringify(draft) === JSON.stringify(project.draft)) return;
  if (!(continues && project.done.at(-1)?.label === label)) project.done.push({ label, draft: project.draft });
  Object.assign(project, { draft, done: project.done.slice(-STEPS_KEPT), undone: [] });
  changed();
}

/** @param {Step[]} from @param {Step[]} to */
function travel(from, to) {
  const step = from.pop();
  if (!step) return null;
  to.push({ label: step.label, draft: project.draft });
  project.draft = step.draft;
  changed();
  return step.label;
}

export const undo = () => travel(project.done, project.undone);

export const redo = () => travel(project.undone, project.done);

/** @param {cobie.Draft} draft */
const tablesOf = (draft) => /** @type {Record<string, Record<string, unknown> | undefined>} */ (draft.options);

/** @param {string} path Its heading and key in the project's settings, such as `plan.discount`. */
export function option(path, draft = project.draft) {
  const [heading = "", key = ""] = path.split(".");
  return tablesOf(draft)[heading]?.[key];
}

/** @param {cobie.Draft} draft @param {string} path @param {unknown} value `undefined` for the default. */
export function setOption(draft, path, value) {
  const [heading = "", key = ""] = path.split("."), tables = tablesOf(draft), table = tables[heading] ?? {};
  if (value === undefined || (Array.isArray(value) && value.length === 0)) delete table[key];
  else table[key] = value;
  if (Object.keys(table).length > 0) tables[heading] = table;
  else delete tables[heading];
}
