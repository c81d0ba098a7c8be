// The examples on the first screen.

import { part } from "../dom.js";
import { example } from "../engine.js";
import { takeFiles } from "../intake.js";
import { tellFault } from "../messages.js";

export function startExamples() {
  for (const control of [part("#try-example"), part("#try-faulty")]) {
    control.addEventListener("click", ({ detail: clicks }) => {
      if (clicks > 1) return;
      example(control.id === "try-faulty").then((file) => takeFiles([file], control), (fault) => tellFault(control, fault));
    });
  }
}
