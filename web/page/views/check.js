// The check's report: the verdict, the root causes, and each finding.

import { embed, part } from "../dom.js";
import { follow, whileShown } from "../follow.js";
import { listed, onChange } from "../project.js";

const root = part("#check"), result = part(".result", root);

/** @param {cobie.Rendered} report */
function draw({ html }) {
  embed(result, html);
  // The checksum, and the lines for a name and a date, belong to the printed letter. Here the verdict comes first.
  for (const line of result.querySelectorAll("article > p")) {
    if (/^SHA-256|_{8}/.test(line.textContent)) line.remove();
    else if (line.matches(".verdict")) line.parentElement?.querySelector(":scope > p")?.before(line);
  }
}

export function startCheck() {
  follow(root, "Checking", whileShown(root, { show: "check" }), draw);
  onChange(() => {
    const names = listed("requirements");
    part(".required", root).textContent = names.length > 0 ? `Held to ${names.join(", ")}` : "";
  });
}
