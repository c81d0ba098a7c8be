// From a dropped product declaration to a price list for one of the project's types.

import { declare, keep, notesOn } from "./engine.js";
import { addFile } from "./inputs.js";
import { ask } from "./views/ask.js";
import { chooseType } from "./views/kinds.js";

/** A list's values go before typical ones even where they cannot be counted, so the totals may fall.
 * @param {cobie.Draft} draft @param {KeptFile} list @param {string} summary What the declaration holds. */
async function isWantedAsItCounts(draft, list, summary) {
  const trial = structuredClone(draft);
  addFile(trial, "catalogues", list);
  const lack = (await notesOn(trial, [list.name])).find(({ rule }) => rule === "missing-quantity");
  return !lack || "use" === await ask("A quantity is missing", `${lack.cases[0]?.text} That is done in the workbook, in Excel. ${summary}`, [
    { value: "leave", label: "Do not use it", about: "Nothing changes. You can work out the carbon of one component, and type it in: open the type’s name under Lives and prices." },
    { value: "use", label: "Use it where the quantity is given", about: "Components without it, which may be all of this type, then have no figure, not even a typical one. The totals fall by that." },
  ]);
}

/** Gives the list with its receipt, or else why there is none. @param {cobie.Draft} draft @param {KeptFile} file @param {string} product */
export async function listFrom(draft, file, product) {
  const typeName = await chooseType(draft, `Which type is ${product}?`, `${file.name} is a product declaration. Its carbon and other impacts then fill that type’s gaps.`);
  if (!typeName) return `${file.name} is not used, as no type was chosen.`;
  const receipt = await declare(file, typeName), list = keep(receipt.name, receipt.bytes.buffer);
  return await isWantedAsItCounts(draft, list, receipt.summary ?? "") ? { list, receipt, typeName } : `${file.name} is not used, as ${typeName} lacks its quantity.`;
}
