// The screens that show one of the library's reports as it is: the impact totals, and the whole plan.

import { embed, part } from "../dom.js";
import { follow, whileShown } from "../follow.js";
import { project } from "../project.js";

const totals = part("#totals"), plan = part("#report"), result = part(".result", plan);

/** The breakdown follows its menu, so it comes first here. @param {cobie.Rendered} report */
function drawPlan({ html }) {
  embed(result, html);
  for (const breakdown of result.querySelectorAll("[data-table=Breakdown]")) breakdown.parentElement?.prepend(breakdown);
}

export function startReports() {
  follow(totals, "Adding up the impacts", () => project.screen === totals.id && { view: { show: "totals", building: project.building } },
    (/** @type {cobie.Rendered} */ { html }) => embed(part(".result", totals), html));
  follow(plan, "Planning, with ranges", whileShown(plan, { show: "report", ranges: true }), drawPlan);
}
