// What the user has opened and chosen. Views read it, change it, and call `changed`.

export const state = {
  /** @type {Source | null} */
  workbook: null,
  /** @type {Inventory | null} */
  inventory: null,
  /** @type {Tab} */
  tab: "check",
  /** @type {Mark | null} */
  decimal: null,
  period: "60",
  /** @type {Source[]} */
  catalogues: [],
  starter: false,
  /** What is typed into the table, by type. @type {Map<string, Edit>} */
  edits: new Map(),
  /** The edits as they were in the last download that holds them. */
  savedEdits: "[]",
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

export function changed() {
  for (const listener of listeners) listener();
}

let timer = 0;

/** Waits for a pause in typing. */
export function changedSoon() {
  clearTimeout(timer);
  timer = setTimeout(changed, 350);
}

const editList = () => [...state.edits].map(([name, edit]) => ({ name, ...edit }));

export const hasUnsavedEdits = () => state.edits.size > 0 && JSON.stringify(editList()) !== state.savedEdits;

/** The workbook, and all that bears on its figures. */
export function basis() {
  const { workbook, decimal, period, catalogues, starter } = state;
  return { workbook: workbook?.id ?? 0, decimal, period, starter, catalogues: catalogues.map(({ id }) => id), edits: editList() };
}

/** Ties one of the fields for the period to the one value. @param {HTMLInputElement} field */
export function sharePeriod(field) {
  field.addEventListener("input", () => {
    state.period = field.value;
    changedSoon();
  });
  onChange(() => {
    if (field.value !== state.period) field.value = state.period;
  });
}
