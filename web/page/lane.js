// A queue of tasks for one worker. A worker that is stopped or crashes is replaced, and the new one
// is given the files again, so that nothing the user has opened or typed is lost.

import { part } from "./dom.js";
import { showProgress } from "./progress.js";

const CRASHED = "The work could not be finished, most likely as the file is too large for the browser's memory. Split it by building or by trade.";
const UNSUPPORTED = "This browser cannot run the page, or its settings forbid WebAssembly. Use a current Edge, Chrome or Firefox.";
const STOPPED = "Stopped before it was done.";
/** After this long, starting anew is likely quicker than waiting for a result that nobody needs. */
const WORTH_STOPPING_MS = 2000;

export class Thread {
  /** The ids of the files that it has. @type {Set<string>} */
  files = new Set();
  isStopped = false;
  /** @type {(share: number) => void} */
  onProgress = () => {};
  /** @type {(reply: Reply) => void} */
  #listener = () => {};
  #worker = new Worker(URL.createObjectURL(new Blob([part("#worker").textContent], { type: "text/javascript" })));

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => this.#listener(data));
    this.#worker.addEventListener("error", ({ message }) => this.#listener({ crashed: message }));
  }

  /** @param {Command} command @returns {Promise<unknown>} */
  send(command) {
    return new Promise((resolve, reject) => {
      this.#listener = (reply) => {
        if ("share" in reply) this.onProgress(reply.share);
        else if ("done" in reply) resolve(reply.done);
        else if ("refused" in reply) reject(new Error(reply.refused));
        else {
          reject(new Error(`${command.do === "start" ? UNSUPPORTED : CRASHED} (${reply.crashed})`));
          this.stop();
        }
      };
      if (this.isStopped) reject(new Error(STOPPED));
      else this.#worker.postMessage(command);
    });
  }

  stop() {
    this.isStopped = true;
    this.#worker.terminate();
    this.#listener({ refused: STOPPED });
  }
}

export class Lane {
  /** @type {Thread | null} */
  #thread = null;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #stops = 0;

  /**
   * Runs a task when those before it are done.
   * @template T
   * @param {string | null} label What the user is told meanwhile.
   * @param {(thread: Thread) => Promise<T>} task
   * @param {() => boolean} [isWanted] Once it is not, the task may be stopped.
   */
  run(label, task, isWanted = () => true) {
    const stopsBefore = this.#stops, progress = showProgress(label);
    const result = this.#queue.then(async () => {
      if (this.#stops !== stopsBefore || !isWanted()) throw new Error(STOPPED);
      const thread = await this.#started();
      thread.onProgress = progress.advance;
      const watch = setInterval(() => isWanted() || thread.stop(), WORTH_STOPPING_MS);
      return task(thread).finally(() => clearInterval(watch));
    });
    this.#queue = result.catch(() => {}).then(progress.end);
    return result;
  }

  /** Ends the running task, and all that wait. */
  stop() {
    this.#stops++;
    this.#thread?.stop();
  }

  async #started() {
    if (this.#thread && !this.#thread.isStopped) return this.#thread;
    const thread = this.#thread = new Thread();
    await thread.send({ do: "start", library: part("#library").textContent });
    return thread;
  }
}
