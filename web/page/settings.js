// The fields whose `data-option` names one of the project's settings. An impossible value is refused at its field.

import { make } from "./dom.js";
import { show } from "./engine.js";
import { reasonOf } from "./messages.js";
import { change, edited, onChange, option, project, setOption } from "./project.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** How each `data-kind` reads its text, which is not empty. @type {Record<string, (text: string) => unknown>} */
const READERS = {
  text: (text) => text,
  list: (text) => text.split(/[,;]/).map((piece) => piece.trim()).filter(Boolean),
  // The library reads `£50k` and `50,000`.
  money: (text) => (/^\d{1,15}$/.test(text) ? Number(text) : text),
  whole(text) {
    if (!/^\d{1,9}$/.test(text)) throw new Error("Give a whole number, without a comma or a point.");
    return Number(text);
  },
  // No rate or factor reaches 1,000, so a comma is a decimal one.
  number(text) {
    const plain = text.replace(/\s*%$/, "").replace(",", ".");
    if (!/^[+-]?(\d{1,9}\.?\d*|\.\d+)$/.test(plain)) throw new Error("Give a number, such as 3.5.");
    return Number(plain);
  },
};

const fields = /** @type {Field[]} */ ([...document.querySelectorAll("[data-option]")]);
/** What each field was last set to from the project. @type {Map<Field, string>} */
const shown = new Map();
let pending = Promise.resolve();

/** The settings that have a field. */
export const optionsWithFields = new Set(fields.map((field) => field.dataset.option));

/** Takes what is being typed, and waits until each setting is accepted or refused. */
export function settle() {
  if (document.activeElement instanceof HTMLInputElement && document.activeElement.type === "text") {
    document.activeElement.dispatchEvent(new Event("change"));
  }
  return pending;
}

/** @param {Field} field */
function valueOf(field) {
  if (field instanceof HTMLInputElement && field.type === "checkbox") return field.checked ? field.dataset.value ?? true : undefined;
  const text = field.value.trim();
  return text === "" ? undefined : READERS[field.dataset.kind ?? "text"]?.(text);
}

/** @param {Field} field @param {string | null} reason */
function setFault(field, reason) {
  const id = `refused-${fields.indexOf(field)}`, note = make("small", "refused", `Not used. ${reason}`);
  document.getElementById(id)?.remove();
  field.ariaInvalid = reason ? "true" : null;
  field.removeAttribute("aria-describedby");
  if (!reason) return;
  [note.id, note.role] = [id, "alert"];
  field.setAttribute("aria-describedby", id);
  field.closest("label")?.after(note);
}

/** @param {Field} field */
async function take(field) {
  const path = field.dataset.option ?? "", name = field.closest("label")?.querySelector("span")?.textContent, { number } = project;
  try {
    const typed = field.value, value = valueOf(field), edit = (/** @type {cobie.Draft} */ draft) => setOption(draft, path, value);
    await show(null, edited(edit), { show: "settings" });
    setFault(field, null);
    field.dataset.taken = typed;
    if (number === project.number) change(`“${name}”`, edit);
  } catch (reason) {
    setFault(field, reasonOf(reason));
  }
}

/** @param {Field} field */
function draw(field) {
  const value = option(field.dataset.option ?? ""), key = JSON.stringify([project.number, value]);
  if (shown.get(field) === key) return;
  shown.set(field, key);
  setFault(field, null);
  const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
  if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = Boolean(value);
  else field.dataset.taken = field.value = text;
  // A project file may spell out a default, or name a month.
  if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.add(new Option(text, text, true, true));
}

export function startSettings() {
  for (const field of fields) field.addEventListener("change", () => (pending = pending.then(() => take(field))));
  onChange(() => fields.forEach(draw));
}
