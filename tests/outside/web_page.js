// Run in the page by web_page.py: fixes the clock, notes faults, and finds controls by what a user reads.

const NOW = arguments[0] * 1000;
window.Date = class extends Date {
  constructor(...parts) {
    super(...(parts.length > 0 ? parts : [NOW]));
  }

  static now() {
    return NOW;
  }
};

const faults = [];
addEventListener("error", ({ message }) => faults.push(message));
addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
addEventListener("securitypolicyviolation", ({ blockedURI }) => faults.push(`The policy blocked ${blockedURI}`));

// The driver fills the file field itself, and could not close the system's dialog.
const chooser = document.querySelector("#chooser");
let choices = 0;
chooser.addEventListener("click", (event) => event.preventDefault());
chooser.addEventListener("change", () => choices++);

// The page shows no progress while it tries a setting, so requests are followed too. Ranges may come later.
const working = new Set(), { postMessage, terminate } = Worker.prototype;
Worker.prototype.postMessage = function (command) {
  if (!command.view?.includes('"ranges":true')) working.add(this);
  this.onmessage = ({ data }) => "share" in data || setTimeout(() => sent === this.sent && working.delete(this));
  const sent = this.sent = command;
  postMessage.call(this, command);
};
Worker.prototype.terminate = function () {
  working.delete(this);
  terminate.call(this);
};

// A dialog's answer is taken a moment after it has closed.
const unanswered = new Set(), { showModal } = HTMLDialogElement.prototype;
HTMLDialogElement.prototype.showModal = function () {
  unanswered.add(this);
  showModal.call(this);
};
addEventListener("close", ({ target }) => target.open || unanswered.delete(target), { capture: true });

const worker = document.querySelector("#worker").textContent;
const isSettled = () => working.size === 0 && [...unanswered].every(({ open }) => open)
  && !document.querySelector("[aria-busy=true], #progress:not([hidden])");
const shown = (selector, root = document) => [...root.querySelectorAll(selector)].filter((one) => one.checkVisibility());
const nameOf = (control) => control.ariaLabel
  ?? (control.labels?.[0]?.querySelector("span") ?? control.querySelector("strong, span") ?? control).textContent.trim();

window.probe = {
  faults,
  shown,
  nameOf,
  choices: () => choices,
  isReusable: () => isSettled() && !document.querySelector("dialog[open]") && document.querySelector("#worker").textContent === worker,
  settled: (done) => setTimeout(() => (isSettled() ? done() : setTimeout(probe.settled, 10, done))),

  /** The first control that a user can reach, by its name or, after `css:`, by a selector. */
  control(name) {
    const root = document.querySelector("dialog[open]") ?? document;
    const [found] = name.startsWith("css:") ? shown(name.slice(4), root)
      : shown("button, input, select, summary", root).filter((control) => nameOf(control) === name);
    found?.scrollIntoView({ block: "center", inline: "center" });
    return found;
  },

  drop(files) {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([Uint8Array.from(atob(text), (one) => one.charCodeAt(0))], name));
    for (const type of ["dragenter", "drop"]) document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
  },

  copy(text) {
    addEventListener("copy", (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    }, { once: true });
  },

  /** In workers that start from now on, the library traps as it does when memory runs out. */
  setTrap(isSet) {
    const trap = "progress.report = () => { throw new WebAssembly.RuntimeError('unreachable'); };";
    document.querySelector("#worker").textContent = isSet ? `${worker};${trap}` : worker;
  },

  unfold() {
    for (const opener of shown("[aria-expanded=false]")) opener.click();
    for (let folds; (folds = shown("details:not([open])")).length > 0;) for (const fold of folds) fold.open = true;
  },
};
