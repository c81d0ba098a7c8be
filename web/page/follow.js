// Keeps a view in step with the project.

import { button, make, part } from "./dom.js";
import { show } from "./engine.js";
import { reasonOf } from "./messages.js";
import { isOpen, onChange, project } from "./project.js";

/** @typedef {{ view: cobie.View, draft?: cobie.Draft }} ViewRequest The draft is the project's, unless less of it matters. */

/** Ranges are not begun while the user is still moving a slider. */
const PAUSE_MS = 600;

/**
 * Asks the library whenever the request is new, one request at a time, and draws each answer. Figures that no longer
 * fit the project are dimmed. A view that leaves its ranges out is drawn again with them.
 * @template T
 * @param {HTMLElement} root Holds a `.result` and a `.fault`, and for ranges a `.sampling`.
 * @param {string} label
 * @param {() => ViewRequest | false} request False while there is nothing to show.
 * @param {(result: T) => void} draw
 */
export function follow(root, label, request, draw) {
  const result = part(".result", root), fault = part(".fault", root), sampling = root.querySelector(".sampling");
  let answered = "", shownProject = 0, isRunning = false;

  function wanted() {
    const asked = isOpen() && request();
    if (!asked) return null;
    const { view, draft = project.draft } = asked;
    return { view, draft, number: project.number, key: JSON.stringify([project.number, view, draft]) };
  }

  /** @param {unknown} reason */
  function fail(reason) {
    const again = button("", "Try again", askAgain);
    fault.replaceChildren(make("p", "banner error", make("span", "", reasonOf(reason)), again));
    result.classList.add("stale");
  }

  /** @param {NonNullable<ReturnType<typeof wanted>>} asked */
  async function addRanges({ view, draft, key }) {
    if (!sampling || !("ranges" in view) || view.ranges) return;
    const isWanted = () => wanted()?.key === key;
    sampling.textContent = "Working out the ranges…";
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    try {
      const shown = isWanted() && await show(null, draft, { ...view, ranges: true }, isWanted);
      if (isWanted()) draw(/** @type {T} */ (shown));
      if (isWanted()) sampling.textContent = "";
    } catch (reason) {
      if (isWanted()) sampling.textContent = `There are no ranges. ${reasonOf(reason)}`;
    }
    // The user has gone elsewhere, and gets the ranges on coming back.
    if (!isWanted() && answered === key) answered = "";
  }

  /** @param {NonNullable<ReturnType<typeof wanted>>} asked */
  async function answer(asked) {
    const isWanted = () => wanted()?.key === asked.key;
    try {
      const shown = await show(label, asked.draft, asked.view, isWanted);
      if (asked.number !== project.number) return;
      fault.replaceChildren();
      result.classList.remove("stale");
      [result.hidden, answered] = [false, asked.key];
      draw(/** @type {T} */ (shown));
      addRanges(asked);
    } catch (reason) {
      answered = isWanted() ? asked.key : "";
      if (answered) fail(reason);
    }
  }

  async function refresh() {
    if (shownProject !== project.number) {
      [shownProject, result.hidden] = [project.number, true];
      fault.replaceChildren();
    }
    const asked = wanted();
    if (isRunning || !asked || asked.key === answered) return;
    [isRunning, root.ariaBusy] = [true, "true"];
    await answer(asked);
    [isRunning, root.ariaBusy] = [false, null];
    refresh();
  }

  function askAgain() {
    answered = "";
    refresh();
  }

  onChange(refresh);
  return { refresh, askAgain };
}

/** The usual request: a view of the whole project, while its screen is shown. @param {HTMLElement} screen @param {cobie.View} view */
export const whileShown = (screen, view) => () => project.screen === screen.id && { view };
