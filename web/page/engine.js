// The page's side of the worker. A worker that is stopped or crashes is replaced, and the new one
// reads the files again, so that nothing the user has opened or typed is lost.

import { part } from "./dom.js";
import { advance, begin, end } from "./progress.js";

const CRASHED = "The work could not be finished, most likely as the file is too large for the browser's memory. "
  + "Split it by building or by trade, or use the cobie command line.";
const UNSUPPORTED = "This browser cannot run the page, or its settings forbid WebAssembly. Use a current Edge, Chrome or Firefox.";
const STOPPED = "Stopped before it was done.";

class Thread {
  /** The ids of the files that it has read. @type {Set<number>} */
  files = new Set();
  /** @type {(reply: Reply) => void} */
  #listener = () => {};
  #worker = new Worker(URL.createObjectURL(new Blob([part("#worker").textContent], { type: "text/javascript" })));

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => this.#listener(data));
    this.#worker.addEventListener("error", ({ message }) => this.#listener({ crashed: message }));
  }

  /** @param {Order} order @returns {Promise<unknown>} */
  send(order) {
    return new Promise((resolve, reject) => {
      this.#listener = (reply) => {
        if ("share" in reply) advance(reply.share);
        else if ("done" in reply) resolve(reply.done);
        else if ("refused" in reply) reject(new Error(reply.refused));
        else {
          reject(new Error(`${order.do === "start" ? UNSUPPORTED : CRASHED} (${reply.crashed})`));
          this.stop();
        }
      };
      this.#worker.postMessage(order);
    });
  }

  stop() {
    this.#worker.terminate();
    this.#listener({ refused: STOPPED });
    thread = null;
  }
}

/** @type {Thread | null} */
let thread = null;
/** @type {Map<number, Source>} */
const sources = new Map();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let lastId = 0, waiting = 0, stops = 0;

/**
 * Runs a task when those before it are done.
 * @template T
 * @param {string | null} label
 * @param {(thread: Thread) => Promise<T>} task
 */
function inTurn(label, task) {
  const stopsBefore = stops;
  waiting++;
  const result = queue.then(async () => {
    if (stops !== stopsBefore) throw new Error(STOPPED);
    if (label) begin(label);
    const isNew = !thread, current = thread ??= new Thread();
    if (isNew) await current.send({ do: "start", library: part("#library").textContent });
    return task(current);
  });
  queue = result.catch(() => {}).then(() => --waiting || end());
  return result;
}

/** @param {Thread} current @param {Source} source */
async function read(current, source) {
  if (current.files.has(source.id)) return;
  await current.send({ do: "read", source });
  current.files.add(source.id);
}

export const warmUp = () => inTurn(null, async () => {});

export function stop() {
  stops++;
  thread?.stop();
}

/** Takes a copy of a file, which may then change on disk, and has the library read it.
 * @param {File} file @param {Source["kind"]} kind @returns {Promise<Source>} */
export async function load(file, kind) {
  const label = `Reading ${file.name}`, stopsBefore = stops;
  const bytes = await inTurn(label, async (current) => {
    await current.send({ do: "admit", name: file.name, size: file.size });
    return file.arrayBuffer().catch(() => {
      throw new Error(`${file.name}: It cannot be read. It may be a folder, too large for the browser, or held by another program.`);
    });
  });
  if (stops !== stopsBefore) throw new Error(STOPPED);
  const source = { id: ++lastId, kind, name: file.name, bytes };
  await inTurn(label, (current) => read(current, source));
  sources.set(source.id, source);
  return source;
}

/** @param {Source | null} source */
export function forget(source) {
  if (!source) return;
  sources.delete(source.id);
  // A failure means that the worker is gone, and the file with it.
  inTurn(null, (current) => current.send({ do: "forget", id: source.id })).catch(() => {});
}

export async function example() {
  const british = navigator.language === "en-GB";
  const bytes = await inTurn("Making the example", (current) => current.send({ do: "example", british }));
  return new File([/** @type {ArrayBuffer} */ (bytes)], "example.xlsx");
}

/** @param {"show" | "save"} job @param {string} label @param {Wish} wish */
export function ask(job, label, wish) {
  const needed = [wish.workbook, wish.old, wish.new, ...(wish.catalogues ?? [])].flatMap((id) => sources.get(id ?? 0) ?? []);
  return inTurn(label, async (current) => {
    for (const source of needed) await read(current, source);
    return current.send({ do: job, wish: JSON.stringify(wish) });
  });
}
