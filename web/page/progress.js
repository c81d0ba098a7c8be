// The line that says what the workers are doing.

import { find, part } from "./dom.js";

const box = part("#progress"), bar = find("progress", HTMLProgressElement, box);

/** The oldest is shown. @type {Set<{ label: string, share: number | null }>} */
const tasks = new Set();

function draw() {
  const [first] = tasks, line = part("[role=status]", box);
  box.hidden = !first;
  if (!first) return;
  if (line.textContent !== first.label) line.textContent = first.label;
  if (first.share === null) bar.removeAttribute("value");
  else bar.value = first.share;
}

/** @param {string | null} label None for work that nobody waits for. */
export function showProgress(label) {
  /** @type {{ label: string, share: number | null }} */
  const task = { label: `${label}…`, share: null };
  if (label) tasks.add(task);
  draw();
  return {
    /** @param {number} share From 0 to 1. */
    advance(share) {
      task.share = share;
      draw();
    },
    end() {
      tasks.delete(task);
      draw();
    },
  };
}
