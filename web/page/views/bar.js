// The bar at the top: the project's name, undoing, saving and closing.

import { isBeingTyped } from "../cell.js";
import { make, part } from "../dom.js";
import { download, offerDownload } from "../downloads.js";
import { stop } from "../engine.js";
import { clearOutcomes, tell } from "../messages.js";
import { emptyDraft, isOpen, isUnsaved, listed, onChange, open, project, redo, undo } from "../project.js";
import { settle } from "../settings.js";
import { mayLeave } from "./ask.js";

const [undoButton, redoButton, saveButton] = [part("#undo"), part("#redo"), part("#save-project")];

/** The step may be on another screen, so it is named. @param {boolean} isBack */
function travel(isBack) {
  const label = isBack ? undo() : redo();
  if (label) tell(null, "good", make("p", "", `${isBack ? "Undid" : "Redid"} ${label}.`));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.toLowerCase(), isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (key === "escape") clearOutcomes();
  if (!isCommand || !isOpen() || document.querySelector("#ask[open]")) return;
  // While text is being typed, the browser undoes its letters.
  const travels = ["z", "y"].includes(key) && !isBeingTyped(document.activeElement);
  if (key === "s" || travels) event.preventDefault();
  if (key === "s" && !event.repeat) download("project", null);
  if (travels) travel(key === "z" && !event.shiftKey);
}

function draw() {
  const workbooks = listed("workbooks"), [only] = workbooks, facility = project.status?.verdicts?.[0]?.facility;
  const name = workbooks.length > 1 ? `${workbooks.length} buildings` : [facility, only].filter(Boolean).join(" · ");
  part("#project-name").textContent = name;
  document.title = name ? `${name} · cobie` : "cobie";
  [part("#tools").hidden, part("#private").hidden] = [!isOpen(), isOpen()];
  for (const [control, steps] of /** @type {const} */ ([[undoButton, project.done], [redoButton, project.undone]])) {
    // A disabled button would lose the keyboard's focus.
    control.ariaDisabled = steps.length === 0 ? "true" : null;
    control.title = steps.length > 0 ? `${control.textContent} ${steps.at(-1)?.label}` : "";
  }
  saveButton.classList.toggle("unsaved", isUnsaved());
  saveButton.title = isUnsaved() ? "Some of your work is not saved" : "Nothing has changed";
}

export function startBar() {
  undoButton.addEventListener("click", () => travel(true));
  redoButton.addEventListener("click", () => travel(false));
  offerDownload(saveButton, "project");
  part("#close-project").addEventListener("click", async () => {
    if (!await mayLeave()) return;
    clearOutcomes();
    open(emptyDraft(), true);
  });
  part("#progress button").addEventListener("click", stop);
  addEventListener("keydown", onKey);
  addEventListener("beforeunload", (event) => {
    const field = document.activeElement, isTyping = isBeingTyped(field) && field?.matches("[data-taken]");
    settle();
    if (isOpen() && (isUnsaved() || isTyping)) event.preventDefault();
  });
  onChange(draw);
}
