// The line that says what the worker is doing.

import { find, part } from "./dom.js";

const box = part("#progress"), bar = find("progress", HTMLProgressElement, box);

/** @param {string} label */
export function begin(label) {
  part("[role=status]", box).textContent = `${label}…`;
  bar.removeAttribute("value");
  box.hidden = false;
}

/** @param {number} share From 0 to 1. */
export function advance(share) {
  bar.value = share;
}

export function end() {
  box.hidden = true;
}
