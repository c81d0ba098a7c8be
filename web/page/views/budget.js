// The budget: a slider, the figures and charts that follow it, and one year's renewals.

import { countOf, embed, find, isOutdated, part, readable } from "../dom.js";
import { follow, whileShown } from "../follow.js";
import { showNotes } from "../messages.js";
import { change, onChange, option, project, setOption } from "../project.js";
import { remarksOn } from "../status.js";

const root = part("#budget"), overview = part(".overview", root), slider = find("#slider", HTMLInputElement);
const yearPanel = part("#year"), yearMenu = find("select", HTMLSelectElement, yearPanel);
const PATH = "plan.budget";

/** The latest answer. @type {cobie.BudgetView | null} */
let shown = null;
let isSliding = false, scrollsToYear = false, refreshYear = () => {};

/** @param {number | undefined} amount @param {boolean} [continues] */
const setBudget = (amount, continues) => change("the budget", (draft) => setOption(draft, PATH, amount), continues);

/** The slider reaches half as far again as is needed, in about a hundred round steps. */
function drawSlider() {
  const { needed_budget: needed, currency } = project.status?.values ?? {}, given = option(PATH), file = option("files.budget");
  const amount = typeof given === "number" ? given : given === undefined ? undefined : shown?.budget ?? undefined;
  slider.disabled = find("#needed-budget", HTMLButtonElement).disabled = Boolean(file) || !needed;
  find("#budget-amount", HTMLInputElement).disabled = find("#no-budget", HTMLButtonElement).disabled = Boolean(file);
  slider.ariaValueText = amount === undefined ? "No limit" : `${readable(amount)} ${currency ?? ""} a year`;
  if (isSliding || !needed) return;
  const reach = Math.max(needed * 1.5, amount ?? 0), power = 10 ** Math.floor(Math.log10(reach / 100));
  const step = Math.max(1, ([5, 2, 1].find((digit) => digit * power <= reach / 100) ?? 1) * power), most = Math.ceil(reach / step) * step;
  Object.assign(slider, { min: "0", step: String(step), max: String(most), value: String(amount ?? most) });
}

function drawTerms() {
  const file = option("files.budget"), { currency } = project.status?.values ?? {};
  const money = typeof shown?.budget === "number" ? `${readable(shown.budget)} ${currency ?? ""} a year for renewals` : "No limit: each renewal is paid when it is due";
  const years = shown && ` · ${countOf(shown.years, "year")} from ${shown.first_year} · discount ${option("plan.discount") ?? 0} % · prices rise by ${option("plan.escalation") ?? 0} %`;
  const isPast = shown && shown.first_year < new Date().getFullYear();
  part(".terms", root).textContent = `${file ? `Each year’s budget is in ${file}; remove it under Files to use the slider` : money}${years ?? ""}${isPast ? ". The first year is past: change it under Assumptions." : ""}`;
  showNotes(part(".option-notes", root), remarksOn((name) => name === "" || name === file, []).notes);
}

function markYear() {
  for (const chart of overview.querySelectorAll("svg")) {
    for (const [index, year] of chart.querySelectorAll(".year").entries()) year.classList.toggle("chosen", index === yearMenu.selectedIndex);
  }
}

/** @param {cobie.BudgetView} answer */
function draw(answer) {
  const { html, first_year, years } = shown = answer, isNew = isOutdated(root, html);
  embed(overview, html);
  // A year's lists belong right below the charts.
  if (isNew) part(".gaps", root).replaceChildren(...overview.querySelectorAll(".tiles ~ .banner"));
  if (isOutdated(yearMenu, [project.number, first_year, years])) {
    yearMenu.replaceChildren(...Array.from({ length: years }, (_, index) => new Option(String(first_year + index))));
  }
  yearPanel.hidden = !overview.querySelector(".tiles");
  markYear();
  drawSlider();
  drawTerms();
  refreshYear();
}

/** @param {cobie.Rendered} report */
function drawYear({ html }) {
  embed(part(".result", yearPanel), html);
  if (scrollsToYear) yearPanel.scrollIntoView({ block: "nearest" });
  scrollsToYear = false;
}

/** @param {number} index */
function chooseYear(index) {
  [yearMenu.selectedIndex, scrollsToYear] = [index, true];
  markYear();
  refreshYear();
}

export function startBudget() {
  slider.addEventListener("input", () => {
    const continues = isSliding;
    isSliding = true;
    setBudget(Number(slider.value), continues);
  });
  slider.addEventListener("change", () => (isSliding = false));
  part("#needed-budget").addEventListener("click", () => setBudget(project.status?.values?.needed_budget ?? undefined));
  part("#no-budget").addEventListener("click", () => setBudget(undefined));
  yearMenu.addEventListener("change", () => chooseYear(yearMenu.selectedIndex));
  overview.addEventListener("click", ({ target }) => {
    const year = target instanceof Element ? target.closest(".year") : null;
    if (year) chooseYear([...year.parentElement?.querySelectorAll(".year") ?? []].indexOf(year));
  });
  follow(root, "Planning", whileShown(root, { show: "budget", ranges: false }), draw);
  ({ refresh: refreshYear } = follow(yearPanel, "Planning",
    () => project.screen === root.id && yearMenu.value !== "" && !root.querySelector(":scope > .stale") && { view: { show: "year", year: Number(yearMenu.value) } }, drawYear));
  onChange(() => {
    if (project.screen !== root.id) return;
    drawSlider();
    drawTerms();
  });
}
