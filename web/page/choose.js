// Choosing and dropping files.

import { find, part } from "./dom.js";

/** @typedef {(files: File[], control: HTMLElement | null) => void} FileHandler */

/** Wires the buttons with `data-choose`, and makes the whole window a place to drop on. @param {FileHandler} take */
export function onFiles(take) {
  const input = find("#chooser", HTMLInputElement), overlay = part("#drop-overlay");
  /** @type {HTMLElement | null} */
  let opener = null;
  for (const control of document.querySelectorAll("button[data-choose]")) {
    control.addEventListener("click", () => {
      opener = /** @type {HTMLElement} */ (control);
      input.click();
    });
  }
  input.addEventListener("change", () => {
    const files = [...input.files ?? []];
    // So that the same file can be chosen again, after it was corrected.
    input.value = "";
    if (files.length > 0) take(files, opener);
    opener = null;
  });

  let depth = 0;
  /** @param {"dragenter" | "dragleave" | "dragover" | "drop"} name @param {(files: FileList) => void} handle */
  const listen = (name, handle) => addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // Otherwise the browser would leave the page for the file.
    event.preventDefault();
    handle(event.dataTransfer.files);
    overlay.hidden = depth <= 0;
  });
  listen("dragenter", () => depth++);
  listen("dragover", () => {});
  listen("dragleave", () => depth--);
  listen("drop", (files) => {
    depth = 0;
    take([...files], null);
  });
}
