// The project's workbook beside an earlier delivery of it.

import { embed, part } from "../dom.js";
import { follow } from "../follow.js";
import { setList } from "../inputs.js";
import { change, listed, onChange, project, setOption } from "../project.js";

const root = part("#compare");
const earlier = () => project.draft.options.files?.since;

function swap() {
  const [first, later] = [earlier() ?? "", listed("workbooks")[0]];
  change("swapping the deliveries", (draft) => {
    setList(draft, "workbooks", [first]);
    setOption(draft, "files.since", later);
  });
}

function draw() {
  const [later, ...others] = listed("workbooks");
  const pair = earlier() ? `From ${earlier()} to ${later}, which is the one that is checked and planned.` : "Add an earlier or a later delivery of this building.";
  part(".pair", root).textContent = others.length > 0 ? "Deliveries are compared one building at a time. Open the building as a project of its own." : pair;
  part("[data-choose]", root).hidden = others.length > 0;
  for (const element of root.querySelectorAll(".paired")) element.toggleAttribute("hidden", !earlier());
}

export function startCompare() {
  part("#swap").addEventListener("click", swap);
  onChange(draw);
  follow(root, "Comparing", () => project.screen === root.id && Boolean(earlier()) && { view: { show: "changes" } },
    (/** @type {cobie.Rendered} */ { html }) => embed(part(".result", root), html));
}
