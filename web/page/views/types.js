// The project's types and the kinds, as the library last gave them, for the screens that list or choose one.

import { part } from "../dom.js";
import { follow } from "../follow.js";
import { edited, project, setOption } from "../project.js";

export const known = {
  /** The largest money first. @type {cobie.ListedType[]} */
  types: [],
  /** @type {Map<string, cobie.ListedType>} */
  byName: new Map(),
  /** @type {string[]} */
  kinds: [],
};

/** A bare number that is typed over a price per measure is per that measure too, unless it ends in "each".
 * @param {string} type @param {string} text */
export function completePrice(type, text) {
  const measure = known.byName.get(type)?.cost?.unit.split("/")[1];
  if (/\seach$/i.test(text)) return text.replace(/\s+each$/i, "");
  return measure && /[1-9]/.test(text) && !/\/|\bper\b/i.test(text) ? `${text} per ${measure}` : text;
}

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onTypes(listener) {
  listeners.push(listener);
}

/** @param {cobie.Types} answer */
function take({ types, kinds }) {
  Object.assign(known, { types, kinds, byName: new Map(types.map((type) => [type.name, type])) });
  for (const listener of listeners) listener();
}

export function followTypes() {
  const draft = () => edited((less) => {
    setOption(less, "plan.budget", undefined);
    delete less.entries.scenarios;
  });
  follow(part("#values"), "Listing the types", () => ["values", "scenarios"].includes(project.screen) && { view: { show: "types" }, draft: draft() }, take);
}
