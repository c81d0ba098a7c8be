// What came of an action, shown beside the control that caused it, and the library's notes.

import { button, countOf, grouped, isOutdated, make, part } from "./dom.js";
import { described, rowsOf } from "./entries.js";
import { isFile } from "./inputs.js";

/** @typedef {"good" | "warning" | "error"} Tone */

/** @param {unknown} fault */
export const reasonOf = (fault) => (fault instanceof Error ? fault.message : String(fault));

/** The place below a control's group. The bar's controls and drops have the one at the top of the screen.
 * @param {Element | null} control */
function outcomeOf(control) {
  const place = control?.closest("[data-group]")?.querySelector(":scope > .outcome");
  return place instanceof HTMLElement && place.parentElement?.checkVisibility() ? place : part("#messages");
}

export function clearOutcomes() {
  for (const place of document.querySelectorAll(".outcome")) place.replaceChildren();
}

/** @param {Element | null} control @param {Tone} tone @param {...(Node | false | null)} content */
export function tell(control, tone, ...content) {
  const place = outcomeOf(control);
  const close = button("", "Close", () => {
    place.replaceChildren();
    if (control instanceof HTMLElement) control.focus();
  }, "Close this message");
  place.replaceChildren(make("div", `message is-${tone}`, make("div", "content", ...content), close));
  if (place.id !== "messages") place.scrollIntoView({ block: "nearest" });
}

/** @param {Element | null} control @param {unknown} fault */
export function tellFault(control, fault) {
  tell(control, "error", make("p", "", reasonOf(fault)));
}

/** @param {cobie.Severity} severity @param {...(Node | string)} content */
const noteItem = (severity, ...content) => make("li", "", make("span", `badge ${severity}`, severity), make("div", "", ...content));

/** @param {cobie.Note} note */
function noteOf({ severity, file, title, cases, count }) {
  // The user has never seen the files in which their entries are kept.
  const isEntry = file.startsWith("Your ") && !isFile(file);
  const lines = cases.map(({ place, text }) => make("p", "", text, make("small", "", isEntry ? "One of your entries" : `${file} ${place}`.trim())));
  if (count === 1) return noteItem(severity, ...lines);
  if (count > cases.length) lines.push(make("p", "muted", `And ${grouped(count - cases.length)} more. The Excel plan and the list of findings have all.`));
  return noteItem(severity, make("details", "", make("summary", "", `${title} (${grouped(count)})`), ...lines));
}

/** @param {cobie.Note[]} notes */
export const noteList = (notes) => make("ul", "notes", ...notes.map(noteOf));

/** Lists notes unfolded, beside the controls that they are about. @param {HTMLElement} holder @param {cobie.Note[]} notes */
export function showNotes(holder, notes) {
  if (isOutdated(holder, notes)) holder.replaceChildren(...notes.length > 0 ? [noteList(notes)] : []);
}

/**
 * Folds notes, and the faults of entries, under a line that counts them.
 * @param {HTMLElement} holder @param {string} about Ends that line. @param {cobie.Remarks} remarks
 */
export function showRemarks(holder, about, { notes, faults }) {
  if (!isOutdated(holder, [notes, faults])) return;
  const all = [...faults.map(({ severity }) => ({ severity, count: 1 })), ...notes];
  const count = (/** @type {string} */ severity) => all.reduce((sum, note) => sum + (note.severity === severity ? note.count : 0), 0);
  const counts = ["error", "warning"].filter(count).map((severity) => countOf(count(severity), severity));
  const list = noteList(notes);
  list.prepend(...faults.map(({ table, row, severity, text }) =>
    noteItem(severity, make("p", "", text, make("small", "", `Your entry for ${described(rowsOf(table)[row] ?? {})}`)))));
  const fold = make("details", `remarks ${count("error") ? "error" : "warning"}`, make("summary", "", `${counts.join(" and ")} ${about}`), list);
  fold.open = Boolean(holder.querySelector(":scope > details[open]"));
  holder.replaceChildren(...all.length > 0 ? [fold] : []);
}
