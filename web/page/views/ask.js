// A question that must be answered before the work goes on.

import { button, find, make, part } from "../dom.js";
import { download } from "../downloads.js";
import { isOpen, isUnsaved } from "../project.js";
import { settle } from "../settings.js";

const root = find("#ask", HTMLDialogElement);

/**
 * @template {string} Value
 * @param {string} title @param {string} text @param {{ value: Value, label: string, about: string }[]} answers
 * @returns {Promise<Value | null>} Null if the user cancels.
 */
export function ask(title, text, answers) {
  /** @type {Value | null} */
  let chosen = null;
  part("h2", root).textContent = title;
  part("p", root).textContent = text;
  part(".cancel", root).onclick = () => root.close();
  part(".answers", root).replaceChildren(...answers.map(({ value, label, about }) => {
    const answer = button("answer", "", () => {
      chosen = value;
      root.close();
    });
    answer.append(make("strong", "", label), make("span", "", about));
    return answer;
  }));
  root.showModal();
  return new Promise((resolve) => root.addEventListener("close", () => resolve(chosen), { once: true }));
}

/** Whether the open project may be given up. */
export async function mayLeave() {
  await settle();
  if (!isOpen() || !isUnsaved()) return true;
  const choice = await ask("Some of your work is not saved", "", [
    { value: "save", label: "Save the project first", about: "One file holds your workbooks, entries and settings." },
    { value: "discard", label: "Go on without saving", about: "What you entered or changed is lost." },
  ]);
  return choice === "discard" || (choice === "save" && download("project", null));
}
