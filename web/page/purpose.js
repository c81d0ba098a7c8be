// Asks what dropped workbooks are to the project, where that is not plain.

import { ask } from "./views/ask.js";

/** @typedef {"new" | "estate" | "merge" | "later" | "earlier" | "replace"} Purpose */

/** @param {string | undefined} first */
const aboutMerging = (first) => `They are merged into one new workbook. Where they disagree, the value in ${first} is kept, and you get a list.`;

/** @param {KeptFile[]} files @param {string[]} present @param {string | undefined} wish @returns {Promise<Purpose | null>} */
export async function purposeOf(files, present, wish) {
  const [first, ...others] = files, names = files.map(({ name }) => name).join(", ");
  if (present.length === 0 && others.length === 0) return "estate";
  if (present.length === 0) {
    return ask(`What are these ${files.length} workbooks?`, names, [
      { value: "estate", label: "Separate buildings", about: "Each is checked alone. All share one plan and one budget." },
      { value: "merge", label: "Parts of one building, such as several trades’", about: aboutMerging(first?.name) },
    ]);
  }
  const isPair = present.length === 1 && others.length === 0;
  /** @type {{ value: Purpose, label: string, about: string }[]} */
  const deliveries = isPair ? [
    { value: "later", label: "A later delivery of this building", about: `It takes the place of ${present[0]}, and is compared with it. Your entries stay.` },
    { value: "earlier", label: "An earlier delivery of this building", about: "It is only compared with the present one." },
  ] : [];
  if (present.length > 1 && others.length === 0) {
    deliveries.push({ value: "replace", label: "A later delivery of one of its buildings", about: "It takes that one’s place. Your entries stay." });
  }
  return ask(others.length === 0 ? `What is ${first?.name}?` : `What are these ${files.length} workbooks?`, others.length > 0 ? names : "", wish === "delivery" && isPair ? deliveries : [
    { value: "new", label: "The start of a new project", about: "This project is closed. Nothing of it carries over." },
    ...deliveries,
    { value: "estate", label: "More of the same estate", about: "All buildings share this project’s entries, tables and budget." },
    ...present.length === 1 ? [{ value: /** @type {const} */ ("merge"), label: "More of the same building, such as another trade’s", about: aboutMerging(present[0]) }] : [],
  ]);
}
