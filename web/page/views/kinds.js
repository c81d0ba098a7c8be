// The searchable list from which a kind is chosen, or one of some other names.

import { button, find, make, part, searchFor } from "../dom.js";
import { show } from "../engine.js";
import { known } from "./types.js";

/** @typedef {{ title: string, why: string, current?: string, names?: string[], others: { value: string, label: string }[] }} KindQuestion */

const root = find("#kinds", HTMLDialogElement), search = find("input", HTMLInputElement, root), list = part("ul", root);

/** @type {KindQuestion} */
let question;
/** @type {string | null} */
let chosen = null;

const names = () => question.names ?? known.kinds;

function draw() {
  const typed = search.value.trim().toLowerCase(), rank = (/** @type {string} */ name) => Number(name.toLowerCase() === typed) + Number(name.toLowerCase().startsWith(typed));
  const kinds = names().filter(searchFor(typed)).sort((a, b) => rank(b) - rank(a)).map((name) => ({ value: name, label: name }));
  part(".count", root).textContent = kinds.length === 0 ? "Nothing has these words. Try a broader one, such as pump or door." : "";
  list.replaceChildren(...(typed ? [...kinds, ...question.others] : [...question.others, ...kinds]).map(({ value, label }) => {
    const choice = button("", label, () => {
      chosen = value;
      root.close();
    });
    // Hundreds of stops would trap the Tab key, so the arrows go through the list.
    choice.tabIndex = -1;
    choice.ariaCurrent = value === question.current ? "true" : null;
    return make("li", "", choice);
  }));
  list.querySelector("button")?.setAttribute("tabindex", "0");
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const stops = [search, ...list.querySelectorAll("button")], at = stops.findIndex((stop) => stop === event.target);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], takesFirst = event.key === "Enter" && at === 0;
  if (at < 0 || !(step || takesFirst)) return;
  event.preventDefault();
  if (step) stops[at + step]?.focus();
  else if (search.value.trim() && names().some(searchFor(search.value))) stops[1]?.click();
}

/** @param {KindQuestion} asked @returns {Promise<string | null>} Null if the user cancels. */
export function chooseKind(asked) {
  [question, chosen, search.value] = [asked, null, ""];
  part("h2", root).textContent = asked.title;
  part(".why", root).textContent = asked.why;
  search.placeholder = search.ariaLabel = `Search the ${asked.names ? "types" : "kinds"}`;
  draw();
  root.showModal();
  return new Promise((resolve) => root.addEventListener("close", () => resolve(chosen), { once: true }));
}

/** Asks for one of a project's types. @param {cobie.Draft} draft @param {string} title @param {string} why */
export async function chooseType(draft, title, why) {
  const { types } = /** @type {cobie.Types} */ (await show("Listing the types", draft, { show: "types" }));
  return chooseKind({ title, why, names: [...new Set(types.map((type) => type.name))].sort(), others: [] });
}

export function startKinds() {
  search.addEventListener("input", draw);
  root.addEventListener("keydown", onKey);
  part("header button", root).addEventListener("click", () => root.close());
}
