// Plan: the command line's report, following the period and the rates.

import { countOf, embed, find, part } from "../dom.js";
import { offerDownloads } from "../downloads.js";
import { follow } from "../follow.js";
import { basis, changedSoon, onChange, sharePeriod, state } from "../state.js";
import { goTo } from "../tabs.js";
import { raise } from "./question.js";

const root = part("#plan"), toolbar = part(".toolbar", root), by = find("[name=by]", HTMLSelectElement, toolbar);
const field = (/** @type {string} */ name) => find(`[name=${name}]`, HTMLInputElement, toolbar);

function wish() {
  const [start, discount, escalation, installed] = ["start", "discount", "escalation", "installed"].map((name) => field(name).value.trim());
  return { ...basis(), start, discount, escalation, installed: installed || null, by: by.value || null };
}

/** @param {Rendered} report */
function draw(report) {
  embed(part(".result", root), report);
  const sources = [
    "the workbook",
    ...state.edits.size > 0 ? [`your entries for ${countOf(state.edits.size, "type")}`] : [],
    ...state.catalogues.map(({ name }) => name),
    ...state.starter ? ["typical lives"] : [],
  ];
  part(".basis span", root).textContent = `Based on ${new Intl.ListFormat("en-GB").format(sources)}.`;
  raise("plan", report.question);
}

export function startPlan() {
  field("start").value = String(new Date().getFullYear());
  sharePeriod(field("period"));
  toolbar.addEventListener("input", changedSoon);
  part(".basis button", root).addEventListener("click", () => goTo("lives"));
  onChange(follow(root, "Planning", () => (state.tab === "plan" ? { view: "plan", ...wish() } : null), draw));
  offerDownloads(root, wish);
}
