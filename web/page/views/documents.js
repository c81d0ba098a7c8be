// The folder of the files that the Document sheet names. The project keeps only their paths.

import { countOf, find, make, part } from "../dom.js";
import { show } from "../engine.js";
import { tell, tellFault } from "../messages.js";
import { change, edited, option, setOption } from "../project.js";

export const DELIVERED = "check.delivered-files";

/** `undefined` if no folder was chosen. */
export const deliveredFiles = () => /** @type {string[] | undefined} */ (option(DELIVERED));

/** @param {File[]} files @param {HTMLElement} control */
async function take(files, control) {
  if (files.length === 0) return tell(control, "error", make("p", "", "That folder has no files. Choose the one with the manuals and certificates."));
  // Each path starts with the chosen folder's own name.
  const paths = files.map((file) => file.webkitRelativePath.replace(/^[^/]*\//, "")).sort();
  const edit = (/** @type {cobie.Draft} */ draft) => {
    setOption(draft, "files.documents", undefined);
    setOption(draft, DELIVERED, paths);
  };
  await show(null, edited(edit), { show: "settings" });
  change("choosing the folder of documents", edit);
  tell(control, "good", make("p", "", `The Document sheet is now held against ${countOf(paths.length, "file")}. Choose the folder again when it changes.`));
}

export function startDocuments() {
  const control = part("#choose-documents"), input = find("#documents", HTMLInputElement);
  control.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const files = [...input.files ?? []];
    input.value = "";
    take(files, control).catch((fault) => tellFault(control, fault));
  });
}
