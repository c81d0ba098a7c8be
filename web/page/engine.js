// The page's side of the library: the files that it keeps, and the requests.

import { Lane } from "./lane.js";

/** @import { Thread } from "./lane.js" */
/** @typedef {cobie.Receipt & { bytes: Uint8Array<ArrayBuffer> }} Saved */

/** Sampling takes seconds, so it has a worker of its own, and the quick one stays free for the next click. */
const quick = new Lane(), sampling = new Lane();
/** @type {cobie.FileKind[]} */
const SAMPLED_FILES = ["board-report", "plan-workbook"];

/** All that the project or its undoing may need. @type {Map<string, KeptFile>} */
const kept = new Map();
let lastId = 0;

const now = () => Date.now() / 1000;

/** Makes the thread's files the kept ones, as far as a request needs them. @param {Thread} thread @param {string[]} ids */
async function supply(thread, ids) {
  for (const id of thread.files) {
    if (kept.has(id)) continue;
    await thread.send({ do: "forget", id });
    thread.files.delete(id);
  }
  for (const file of ids.flatMap((id) => (thread.files.has(id) ? [] : kept.get(id) ?? []))) {
    await thread.send({ do: "keep", file });
    thread.files.add(file.id);
  }
}

/** @param {Lane} lane @param {string | null} label @param {string[]} ids @param {Command} command @param {() => boolean} [isWanted] */
function ask(lane, label, ids, command, isWanted) {
  return lane.run(label, async (thread) => {
    await supply(thread, ids);
    return thread.send(command);
  }, isWanted);
}

export const warmUp = () => quick.run(null, async () => {});

export function stop() {
  quick.stop();
  sampling.stop();
}

/** @param {string} name @param {ArrayBuffer} bytes @returns {KeptFile} */
export function keep(name, bytes) {
  const file = { id: String(++lastId), name, bytes };
  kept.set(file.id, file);
  return file;
}

/** @param {string | undefined} id */
export const keptFile = (id) => kept.get(id ?? "");

/** @param {(id: string) => boolean} isNeeded */
export function forgetUnless(isNeeded) {
  for (const id of kept.keys()) if (!isNeeded(id)) kept.delete(id);
}

/** Takes a copy of a file, which may then change on disk. @param {File} file */
export async function load(file) {
  // A project file must stay inside its folder when it is unzipped, on every system.
  const name = file.name.replaceAll(/[\\/:\p{Cc}]/gu, "_");
  const bytes = await quick.run(`Reading ${name}`, async (thread) => {
    await thread.send({ do: "check-size", name, size: file.size });
    return file.arrayBuffer().catch(() => {
      throw new Error(`${name}: It cannot be read. It may be held by another program, or be too large for the browser. Choose the files of a folder one by one, or zip it.`);
    });
  });
  return keep(name, bytes);
}

/** @param {KeptFile} file */
export async function recognise({ id, name }) {
  return /** @type {cobie.Recognised} */ (await ask(quick, `Reading ${name}`, [id], { do: "recognise", id }));
}

/** Keeps a project file's files, and gives its draft. @param {KeptFile} file */
export async function unpack({ id, name }) {
  const content = /** @type {ProjectContent} */ (await ask(quick, `Reading ${name}`, [id], { do: "open-project", id }));
  const files = Object.fromEntries(content.files.map(([inner, bytes]) => [inner, keep(inner, bytes).id]));
  return /** @type {cobie.Draft} */ ({ ...JSON.parse(content.draft), files });
}

/** A product declaration as a price list for one type. @param {KeptFile} file @param {string} typeName */
export async function declare({ id, name }, typeName) {
  return /** @type {Saved} */ (await ask(quick, `Reading ${name}`, [id], { do: "declare", id, typeName }));
}

/** @param {boolean} hasFaults */
export async function example(hasFaults) {
  const bytes = await ask(quick, "Making the example", [], { do: "example", isBritish: navigator.language === "en-GB", hasFaults });
  return new File([/** @type {ArrayBuffer} */ (bytes)], hasFaults ? "example-with-faults.xlsx" : "example.xlsx");
}

/** @param {string | null} label @param {cobie.Draft} draft @param {cobie.View} view @param {() => boolean} [isWanted] */
export function show(label, draft, view, isWanted) {
  const isSampled = "ranges" in view && view.ranges;
  /** @type {Command} */
  const command = { do: "show", draft: JSON.stringify(draft), view: JSON.stringify(view), now: now() };
  return ask(isSampled ? sampling : quick, label, Object.values(draft.files), command, isSampled ? isWanted : undefined);
}

/** What is wrong with the values in some of a project's files. @param {cobie.Draft} draft @param {string[]} names */
export async function notesOn(draft, names) {
  const { remarks } = /** @type {cobie.Status} */ (await show("Working it out", draft, { show: "status" }));
  return remarks.notes.filter(({ file }) => names.includes(file));
}

/** @param {cobie.Draft} draft @param {cobie.Wanted} wanted */
export async function save(draft, wanted) {
  const lane = SAMPLED_FILES.includes(wanted.kind) ? sampling : quick;
  /** @type {Command} */
  const command = { do: "save", draft: JSON.stringify(draft), wanted: JSON.stringify(wanted), now: now() };
  return /** @type {Saved} */ (await ask(lane, "Making the file", Object.values(draft.files), command));
}
