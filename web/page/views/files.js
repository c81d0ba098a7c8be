// The project's files and entries in their rank, each with a way to remove it.

import { button, countOf, isOutdated, make, part } from "../dom.js";
import { handOver } from "../downloads.js";
import { keptFile } from "../engine.js";
import { described, removeRow, rowsOf, setRows } from "../entries.js";
import { addFile, allNamed, isFile, setList, TYPICAL, unlist } from "../inputs.js";
import { change, listed, onChange, option, project, setOption } from "../project.js";
import { optionsWithFields } from "../settings.js";
import { useLine } from "./condition.js";
import { DELIVERED, deliveredFiles } from "./documents.js";

/** @import { FileList } from "../project.js" */

const root = part("#files"), groups = part(".groups", root);
const ENTRIES_SHOWN = 500;

/** @param {string} name @param {string} about @param {...(HTMLElement | false | undefined)} actions */
const item = (name, about, ...actions) => make("li", "", make("span", "name", name, make("small", "", about)), ...actions);

/** @param {string} label @param {string} name @param {(draft: cobie.Draft) => void} edit */
const action = (label, name, edit) => button("link", label, () => change(`“${label}” of ${name}`, edit), `${label}: ${name}`);

/** @param {string} key @param {string} name @param {string} role @param {...(HTMLElement | false | undefined)} more */
function fileItem(key, name, role, ...more) {
  const file = isFile(name) ? keptFile(project.draft.files[name]) : undefined, isLast = key === "workbooks" && listed("workbooks").length === 1;
  const use = project.status?.values?.tables.find((table) => table.file === name && key.startsWith(table.table) && !table.is_recorded);
  return item(name === TYPICAL ? "Typical values" : name, [file ? role : "Built in", use && useLine(use)].filter(Boolean).join(" · "), ...more,
    file && button("link", "Download", () => handOver(name, file.bytes), `Download ${name}`),
    !isLast && action("Remove", name, (draft) => unlist(draft, key, name)));
}

/** A price list becomes overrides, or the other way round. @param {FileList} list @param {string} name */
function rerank(list, name) {
  const file = keptFile(project.draft.files[name]), isCatalogue = list === "catalogues";
  return file && action(isCatalogue ? "Put before the delivery’s values" : "Only fill gaps", name, (draft) => {
    addFile(draft, isCatalogue ? "overrides" : "catalogues", file);
    unlist(draft, list, name);
  });
}

/** @param {FileList} list @param {string} role */
function listItems(list, role) {
  const names = listed(list), isRanked = list === "overrides" || list === "catalogues";
  return names.map((name, index) => fileItem(list, name, role,
    isRanked && index > 0 && isFile(name) && action("Move up", name, (draft) => setList(draft, list, names.toSpliced(index, 1).toSpliced(index - 1, 0, name))),
    isRanked && rerank(list, name)));
}

/** @param {string} slot @param {string} role */
function slotItems(slot, role) {
  const name = option(`files.${slot}`);
  return typeof name === "string" ? [fileItem(slot, name, role)] : [];
}

/** @param {cobie.EntryTable} table @param {string} title */
function entryItems(table, title) {
  const rows = rowsOf(table);
  const lines = rows.slice(0, ENTRIES_SHOWN).map((row, index) => item(described(row), "", action("Remove", described(row), (draft) => removeRow(draft, table, index))));
  const fold = make("details", "name", make("summary", "", `${title} (${countOf(rows.length, "row")})`), make("ul", "listing", ...lines));
  fold.dataset.entries = table;
  fold.open = Boolean(groups.querySelector(`[data-entries=${table}][open]`));
  return rows.length > 0 ? [make("li", "", fold, action("Remove all", title.toLowerCase(), (draft) => setRows(draft, table, [])))] : [];
}

function documentItems() {
  const paths = deliveredFiles(), name = "Folder of documents";
  return paths ? [item(name, `The names of ${countOf(paths.length, "file")}`, action("Remove", name, (draft) => setOption(draft, DELIVERED, undefined)))] : [];
}

/** The settings that the page has no control for, which still count, and the files that no job reads. All are saved again. */
function otherItems() {
  const paths = Object.entries(project.draft.options).flatMap(([heading, keys]) => Object.keys(keys).map((key) => `${heading}.${key}`));
  const others = paths.filter((path) => path === "files.documents" || !(path.startsWith("files.") || path === "settings.decimal" || path === DELIVERED || optionsWithFields.has(path)));
  const named = allNamed(), unnamed = Object.keys(project.draft.files).filter((name) => !named.includes(name));
  return [
    ...others.map((path) => item(`${path.replace(".", ": ")} is ${JSON.stringify(option(path))}`, "A setting", action("Remove", path, (draft) => setOption(draft, path, undefined)))),
    ...unnamed.slice(0, ENTRIES_SHOWN).map((name) => fileItem("unnamed", name, "Kept for the record. Removing it changes no result")),
  ];
}

/** @param {string} title @param {string} note @param {HTMLElement[]} items */
const group = (title, note, items) => make("section", "card", make("h2", "", title), note && make("p", "muted", note), items.length > 0 && make("ol", "listing", ...items));

function draw() {
  if (project.screen !== root.id || !isOutdated(groups, [project.draft, project.status?.values?.tables])) return;
  const hadFocus = groups.contains(document.activeElement), focused = document.activeElement?.ariaLabel, others = otherItems();
  const condition = [...entryItems("grades", "Your grades"), ...listItems("surveys", "Survey"), ...listItems("grades", "Scale of grades"),
    ...entryItems("replacements", "Your replacements"), ...listItems("history", "Replacements")];
  const plan = [...slotItems("budget", "Each year’s budget"), ...entryItems("scenarios", "Your scenarios"), ...listItems("scenarios", "Scenarios")];
  const rest = [...listItems("requirements", "Requirements"), ...documentItems(), ...plan, ...slotItems("template", "Import sheet")];
  groups.replaceChildren(
    group("Buildings", "", [...listItems("workbooks", "Workbook"), ...slotItems("since", "Earlier delivery")]),
    group("Lives and prices", "The first that gives a value counts. Among your entries and overrides, a row for one component goes before one for its type.", [
      ...entryItems("overrides", "Your entries for components, dates and priorities"), ...entryItems("values", "Your entries for types"),
      ...listItems("overrides", "Overrides"), item("The delivery’s own values", ""), ...listItems("catalogues", "Price list")]),
    group("Condition", condition.length > 0 ? "A component’s newest survey or replacement counts." : "You have added no survey or replacement. Any that the workbook records still count.", condition),
    group("Requirements, budgets and scenarios", rest.length > 0 ? "" : "None yet.", rest),
    ...others.length > 0 ? [group("Also in the project file", "", others)] : []);
  part("#ifc-options").hidden = !listed("workbooks").some((name) => /\.ifc\w*$/i.test(name)) && !project.draft.options.ifc;
  if (hadFocus) ([...groups.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === focused) ?? part("h1", root)).focus({ preventScroll: true });
}

export function startFiles() {
  onChange(draw);
}
