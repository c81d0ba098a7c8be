// The controls that put typical values to use.

import { find } from "../dom.js";
import { usesTypical, useTypical } from "../inputs.js";
import { change, onChange } from "../project.js";

const box = find("#use-typical", HTMLInputElement), offers = document.querySelectorAll("[data-offers-typical]");

/** @param {boolean} isUsed */
const choose = (isUsed) => change("“Fill gaps with typical values”", (draft) => useTypical(draft, isUsed));

export function startTypical() {
  box.addEventListener("change", () => choose(box.checked));
  for (const offer of offers) (offer.querySelector("button") ?? offer).addEventListener("click", () => choose(true));
  onChange(() => {
    box.checked = usesTypical();
    for (const offer of offers) offer.toggleAttribute("hidden", usesTypical());
  });
}
