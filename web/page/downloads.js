// The buttons that make a file and hand it to the browser.

import { countOf, embed, grouped, make } from "./dom.js";
import { save } from "./engine.js";
import { noteList, tell, tellFault } from "./messages.js";
import { markSaved, project } from "./project.js";
import { settle } from "./settings.js";

/** Long enough for a "Save as" dialog that is left open. */
const KEPT_MS = 10 * 60_000;

/** @param {string} name @param {BlobPart} bytes */
export function handOver(name, bytes) {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

/** What was done to make a file. What it loses is never folded away. @param {cobie.Receipt} receipt */
export function receiptParts({ summary, counts, html, losses, notes }) {
  const hasErrors = notes.some((note) => note.severity === "error"), report = make("div", "");
  const remarks = make("details", "", make("summary", "", hasErrors ? "Some values could not be used" : countOf(notes.length, "note")), noteList(notes));
  const listing = make("details", "", make("summary", "", "In detail"), report);
  listing.addEventListener("toggle", () => embed(report, html ?? ""));
  remarks.open = hasErrors;
  return [
    summary ? make("p", "", summary) : null,
    counts.length > 0 && make("dl", "", ...counts.flatMap(([label, count]) => [make("dt", "", label), make("dd", "number", grouped(count))])),
    losses.length > 0 && noteList(losses),
    notes.length > 0 && remarks,
    html ? listing : null,
  ];
}

/** Whether the file was handed over. @param {cobie.FileKind} kind @param {Element | null} control */
export async function download(kind, control) {
  try {
    await settle();
    const { draft, building } = project, saved = await save(draft, { kind, building });
    handOver(saved.name, saved.bytes);
    if (kind === "project") markSaved(draft);
    const next = kind === "project" ? " It holds all your files, entries and settings: open it here to go on." : "";
    tell(control, "good", make("p", "", make("strong", "", saved.name), ` is in your downloads.${next}`), ...receiptParts(saved));
    return true;
  } catch (fault) {
    tellFault(control, fault);
    return false;
  }
}

/** @param {HTMLElement} control @param {cobie.FileKind} kind */
export function offerDownload(control, kind) {
  control.addEventListener("click", async ({ detail: clicks }) => {
    // Disabling the button would take the keyboard's focus from it.
    if (control.ariaBusy || clicks > 1) return;
    control.ariaBusy = "true";
    await download(kind, control);
    control.ariaBusy = null;
  });
}

/** Wires each button whose `data-download` names one of the library's files. */
export function startDownloads() {
  for (const control of document.querySelectorAll("button")) {
    if (control.dataset.download) offerDownload(control, /** @type {cobie.FileKind} */ (control.dataset.download));
  }
}
