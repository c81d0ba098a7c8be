// Asks which mark is the decimal one, with both readings of all that the answer changes.

import { countOf, find, grouped, isOutdated, make, part } from "../dom.js";
import { change, onChange, option, project, setOption } from "../project.js";

const root = part("#question"), asking = part(".asking", root), answered = part(".answered", root);
const PATH = "settings.decimal";
/** The answer is shown there, and beside the values. */
let answeredOn = "";

/** @param {string | undefined} mark */
function choose(mark) {
  answeredOn = project.screen;
  change("the answer about the comma", (draft) => setOption(draft, PATH, mark));
  part(mark ? "#question .link" : `#${project.screen} h1`).focus();
}

/** @param {cobie.Doubt} doubt */
function rowOf({ place, about, text, point, comma }) {
  const cells = [`${place ?? "Your entry"}${about && ` (${about})`}`, text ?? "", point ?? "no value", comma ?? "no value"];
  return make("tr", "", ...cells.map((cell) => make("td", "", cell)));
}

function draw() {
  const question = project.status?.question, mark = option(PATH);
  root.hidden = mark ? !["values", answeredOn].includes(project.screen) : !question;
  if (!isOutdated(root, [question, mark])) return;
  [asking.hidden, answered.hidden] = [Boolean(mark), !mark];
  if (mark) part("span", answered).textContent = `${part(`[data-mark=${mark}] span`, root).textContent}, as you chose.`;
  if (!question) return;
  const { doubts, count, left_out } = question;
  const meanwhile = left_out > 0 ? `Until you choose, the figures leave out ${countOf(left_out, "value")}.` : doubts.find(({ assumed }) => assumed)?.assumed ?? "";
  const first = doubts.length < count ? `, of which these are the first ${grouped(doubts.length)}` : "";
  part("p", asking).textContent = meanwhile;
  part("summary", asking).textContent = `Your answer decides ${countOf(count, "value")}${first}`;
  // The buttons show the first, and no other may change unseen.
  find("details", HTMLDetailsElement, asking).open = count > 1;
  for (const choice of /** @type {const} */ (["point", "comma"])) {
    part(`[data-mark=${choice}] b`, root).textContent = `: “${doubts[0]?.text}” is ${doubts[0]?.[choice] ?? "no value"}`;
  }
  part("tbody", asking).replaceChildren(...doubts.map(rowOf));
}

export function startQuestion() {
  for (const choice of asking.querySelectorAll("button")) choice.addEventListener("click", () => choose(choice.dataset.mark));
  part("button", answered).addEventListener("click", () => choose(undefined));
  onChange(draw);
}
