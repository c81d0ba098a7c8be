// The steps from check to plan, each with how far it has come, and which screen is shown.

import { countOf, grouped, isOutdated, part, readable } from "../dom.js";
import { clearOutcomes } from "../messages.js";
import { changed, isOpen, listed, onChange, project } from "../project.js";

const root = part("#navigation");
let shownProject = project.number;

function focusTitle() {
  scrollTo(0, 0);
  part(`#${project.screen} h1`).focus({ preventScroll: true });
}

/** @param {string} screen */
export function goTo(screen) {
  project.screen = screen;
  clearOutcomes();
  changed();
  focusTitle();
}

/** @param {cobie.Verdict[]} verdicts */
function verdictLine(verdicts) {
  const [passed, errors] = [verdicts.filter((verdict) => verdict.passed).length, verdicts.reduce((sum, verdict) => sum + verdict.errors, 0)];
  if (verdicts.length > 1) return `${passed} of ${verdicts.length} passed`;
  return passed ? "Passed" : `Failed${errors > 0 ? `: ${countOf(errors, "error")}` : ""}`;
}

/** @returns {Record<string, string | false | null | undefined>} */
function statusLines() {
  const { verdicts, values } = project.status ?? {}, needed = values?.needed_budget;
  return {
    check: verdicts && verdictLine(verdicts),
    values: values && `${grouped(values.priced)} of ${grouped(values.components)} priced`,
    condition: values && values.surveyed > 0 && `${grouped(values.surveyed)} surveyed`,
    budget: typeof needed === "number" && values && `Needs ${readable(needed)} a year${values.typical_price || values.typical_life ? ", indicative" : ""}`,
    files: countOf(Object.keys(project.draft.files).length, "file"),
  };
}

/** The menus that choose one building of an estate. */
function drawBuildings() {
  const names = listed("workbooks");
  for (const menu of document.querySelectorAll("select")) {
    if (!("building" in menu.dataset)) continue;
    if (isOutdated(menu, names)) menu.replaceChildren(...names.map((name) => new Option(name)));
    menu.selectedIndex = project.building;
    menu.closest("label")?.toggleAttribute("hidden", names.length < 2);
  }
}

function draw() {
  const lines = statusLines();
  root.hidden = !isOpen();
  for (const screen of document.querySelectorAll(".screen")) screen.toggleAttribute("hidden", screen.id !== project.screen);
  for (const link of root.querySelectorAll("li > button")) {
    const { screen = "" } = /** @type {HTMLElement} */ (link).dataset;
    link.ariaCurrent = screen === project.screen ? "page" : null;
    link.querySelector("small")?.replaceChildren(lines[screen] || "");
  }
  part("[data-screen=check] small", root).className = project.status?.verdicts?.every(({ passed }) => passed) ? "passed" : "failed";
  drawBuildings();
  if (shownProject !== project.number) focusTitle();
  shownProject = project.number;
}

export function startNavigation() {
  addEventListener("click", ({ target }) => {
    const link = target instanceof Element && target.closest("[data-screen]");
    if (link instanceof HTMLElement) goTo(link.dataset.screen ?? "");
  });
  for (const opener of document.querySelectorAll("[aria-expanded]")) {
    opener.addEventListener("click", () => {
      const isFolded = part(`#${opener.getAttribute("aria-controls")}`).toggleAttribute("hidden");
      opener.ariaExpanded = String(!isFolded);
    });
  }
  addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLSelectElement && "building" in target.dataset)) return;
    project.building = target.selectedIndex;
    changed();
  });
  onChange(draw);
}
